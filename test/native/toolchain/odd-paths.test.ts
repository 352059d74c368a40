import { expect } from "vitest";
import { HELLO_OUTPUT, test } from "../../support/workspace.js";

/** Root is bound by permissions only if it gives up the right to ignore them. */
const BOUND = process.getuid?.() === 0 ? "setpriv --bounding-set=-dac_override" : "";

test("odd folders serve as the cache and for temporary files", async ({ space }) => {
  const odd = "100% a,b=$c [é]";
  space.write(`${odd}/empty.c`, "");
  const env = { TMPDIR: space.path(odd), ORI_CACHE: space.path(`${odd}/my cache`) };
  const printsHello = async (script: string) =>
    expect(await space.shell(script, { env }), script).toMatchObject({ stdout: HELLO_OUTPUT, stderr: "" });

  await printsHello('oric run hello.arc "$TMPDIR/empty.c"');
  await printsHello("oric build hello.arc -o a.ll && TMPDIR=. $(oric flags --clang) a.ll $(oric flags) -o a && ./a");
  await printsHello("oric build hello.arc -o b.o && cc b.o $(oric flags --obj) -o b && ./b");

  await space.shell('chmod -R a-w "$ORI_CACHE"', { env });
  await printsHello(`${BOUND} "$0" run hello.arc`);
  const unbuilt = await space.shell(`${BOUND} "$0" run --debug hello.arc`, { env });
  await space.shell('chmod -R u+w "$ORI_CACHE"', { env });
  expect(unbuilt.stderr).toContain("set ORI_CACHE to a writable folder");
});
