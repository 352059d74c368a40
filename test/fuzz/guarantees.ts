/** Puts each guarantee on every function for which the build accepts it. */
import type { Guarantee } from "../../src/ir/ir.js";
import { type CompileOptions, compileModule } from "../../src/pipeline.js";
import { read } from "./reference.js";

const GUARANTEES: readonly Guarantee[] = ["fbip", "noalloc", "nocopy", "noatomic"];
const HEADER = /^(?:export |internal )?fn @([\w$]+).*\n/gm;
const ATTRIBUTE = new RegExp(`^ *#(${GUARANTEES.join("|")})\\n`, "gm");

/** The function in the source that `name` is, or is a copy of. */
function originalOf(name: string, written: readonly string[]): string | undefined {
  const candidates = written.filter(
    (original) => name === original || (/^[$<]/.test(name.slice(original.length)) && name.startsWith(original)),
  );
  return candidates.sort((a, b) => b.length - a.length)[0];
}

/**
 * Starts with all of them everywhere, and takes back what is refused. That may take a few rounds, since a function
 * that is left with none may be inlined, which changes its callers.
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
    const onBrokenGuarantee = (name: string, guarantee: Guarantee): void => {
      refused.add(`${originalOf(name, written)} ${guarantee}`);
    };
    compileModule(read(text), { ...options, onBrokenGuarantee });
    if (refused.size === before) return text;
  }
}
