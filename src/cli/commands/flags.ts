import { linkOptionsFor } from "../../toolchain/native.js";
import { compileFlags, findClang, linkFlags } from "../../toolchain/toolchain.js";
import { compileOptionsFrom, type Invocation, type Options } from "../options.js";
import { deliver } from "../outputs.js";

async function wordsFor(options: Options): Promise<string[]> {
  if (options.cflags) return compileFlags();
  if (options.clang) return [(await findClang(options.sanitize)).path];
  return linkFlags(options.obj ? "obj" : "ll", linkOptionsFor(compileOptionsFrom(options)));
}

/** As pkg-config does it, which suits both make and the shell's `eval`. */
function escaped(word: string): string {
  return word.replace(/[\s"'\\$`&;|<>()*?[\]#]/g, "\\$&");
}

export async function flags({ options }: Invocation): Promise<number> {
  deliver("-", `${(await wordsFor(options)).map(escaped).join(" ")}\n`);
  return 0;
}
