/** Checks the calling conventions against clang. SEED chooses other signatures. */
import { expect } from "vitest";
import { TARGET_NAMES } from "../../../src/ir/c/targets.js";
import { findClang } from "../../../src/toolchain/toolchain.js";
import { launcherFor } from "../../support/emulator.js";
import { test } from "../../support/workspace.js";
import { Signatures } from "./signatures.js";

const { arcText, cText } = new Signatures(Number(process.env.SEED ?? 1), 84);

// The C is compiled apart, so that no call is inlined at the link.
test.for(TARGET_NAMES)("calls agree with clang's both ways on %s", async (target, { space, skip }) => {
  const launcher = launcherFor(target);
  if (launcher.length > 0 && process.arch !== "x64") skip();
  space.write("main.arc", arcText);
  space.write("other.c", cText);
  space.write("header.c", '#include "main.h"\n');
  const clang = `${(await findClang()).path} --target=${target}`;
  const steps = [
    `${clang} -O1 -c other.c`,
    `oric build --target ${target} --debug --verify-each main.arc other.o -o app`,
    `${launcher.join(" ")} ./app`,
    "oric build main.arc -o main.h",
    `${clang} -fsyntax-only -Wall -Werror $(oric flags --cflags) header.c`,
  ];
  expect(await space.shell(steps.join(" && "))).toMatchObject({ stdout: "done\n", stderr: "", exitCode: 0 });
});
