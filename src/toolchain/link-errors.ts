/** Turns what the linker could not find into errors at the `extern` functions that need it. */
import { cSymbolOf } from "../ir/c/symbols.js";
import { type Diagnostic, InputError } from "../ir/diagnostics/diagnostics.js";
import type { Module } from "../ir/ir.js";
import { ToolError } from "./tool-error.js";

/** In the words of GNU ld and gold, then of lld. */
const MISSING_SYMBOL = /undefined reference to [`']([^']+)'|undefined symbol: (\S+)/g;
const MISSING_LIBRARY = /(?:cannot find|unable to find library) -l(:?[^\s:]+)/g;

function namesMatching(pattern: RegExp, text: string): Set<string> {
  return new Set(Array.from(text.matchAll(pattern), (match) => match[1] ?? match[2]));
}

/** `error` as it is, unless it is a failed link that can be explained from the `extern` lines of `module`. */
export function explainedByExterns(error: unknown, module: Module): unknown {
  if (!(error instanceof ToolError)) return error;
  const externs = [...module.functions.values()].filter((fn) => fn.linkage === "extern");
  const libraries = namesMatching(MISSING_LIBRARY, error.message);
  const symbols = namesMatching(MISSING_SYMBOL, error.message);
  const hint = "install its development package, or name its folder with -L";
  const aboutLibraries = [...libraries].map((name) => `the library -l${name} was not found`);
  if (libraries.size > 0 && externs.length === 0) return new ToolError(`${aboutLibraries.join("\n")}; ${hint}`);
  const diagnostics: Diagnostic[] = aboutLibraries.map((message) => ({ loc: externs[0].loc, message, hint }));
  // A variadic function comes once for each list of arguments.
  for (const fn of externs.filter((each) => symbols.delete(cSymbolOf(each)))) {
    const { loc } = fn;
    const [name] = fn.name.split("<");
    const symbol = cSymbolOf(fn);
    const message = `@${name} is extern, but nothing that is linked defines ${symbol === name ? "it" : symbol}`;
    diagnostics.push({ loc, message, hint: "name the .c, .o, .a, .so or -l input that does" });
  }
  return diagnostics.length > 0 ? new InputError(diagnostics) : error;
}
