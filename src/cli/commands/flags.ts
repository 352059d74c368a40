import { linkOptionsFor } from "../../toolchain/native.js";
import { asShellWord } from "../../toolchain/private-folder.js";
import { findClang, includeFlags, linkFlags } from "../../toolchain/toolchain.js";
import { compileOptionsFrom, type Invocation, type Options } from "../options.js";
import { deliver } from "../outputs.js";

async function wordsFor(options: Options): Promise<string[]> {
  if (options.cflags) return includeFlags();
  if (options.clang) return [(await findClang(options.sanitize)).path];
  return linkFlags(options.obj ? "obj" : "ll", linkOptionsFor(compileOptionsFrom(options)));
}

export async function flags({ options }: Invocation): Promise<number> {
  deliver("-", `${(await wordsFor(options)).map(asShellWord).join(" ")}\n`);
  return 0;
}
