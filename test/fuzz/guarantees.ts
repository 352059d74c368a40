/** Puts each guarantee on every function for which the build accepts it. */
import { InputError } from "../../src/ir/diagnostics/diagnostics.js";
import type { Guarantee } from "../../src/ir/ir.js";
import { type CompileOptions, compileModule } from "../../src/pipeline.js";
import { read } from "./reference.js";

const GUARANTEES: readonly Guarantee[] = ["fbip", "noalloc", "nocopy", "noatomic"];
const HEADER = /^(?:export |internal )?fn @([\w$]+).*\n/gm;
const ATTRIBUTE = new RegExp(`^ *#(${GUARANTEES.join("|")})\\n`, "gm");
const REFUSAL = /^@([\w$]+).*? is #(\w+), but/;

/** The function in the source that `name` is, or is a copy of. */
function originalOf(name: string, written: readonly string[]): string | undefined {
  const candidates = written.filter((original) => name === original || name.startsWith(`${original}$`));
  return candidates.sort((a, b) => b.length - a.length)[0];
}

/**
 * Starts with all of them everywhere, and takes back what is refused. That takes several rounds, since a function
 * answers for its callee only once the callee has stopped promising the same.
 */
export function withGuarantees(source: string, options: CompileOptions): string {
  const written = Array.from(source.matchAll(HEADER), ([, name]) => name);
  const bare = source.replace(ATTRIBUTE, "");
  const refused = new Set<string>();
  for (;;) {
    const text = bare.replace(HEADER, (header, name: string) => {
      const kept = GUARANTEES.filter((guarantee) => !refused.has(`${name} ${guarantee}`));
      return header + kept.map((guarantee) => `  #${guarantee}\n`).join("");
    });
    const before = refused.size;
    try {
      compileModule(read(text), options);
      return text;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const { message } of error.diagnostics) {
        const match = REFUSAL.exec(message);
        if (match) refused.add(`${originalOf(match[1], written)} ${match[2]}`);
      }
      if (refused.size === before) throw error;
    }
  }
}
