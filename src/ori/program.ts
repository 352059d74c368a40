/** What the steps of the stage know of the program as a whole. */
import type { LibrarySource } from "../check/library/library.js";
import type { Loc, SourceFile } from "../ir/diagnostics/diagnostics.js";
import type { Reporter } from "../ir/diagnostics/reporter.js";
import type { FileSyntax, FunctionSyntax } from "../ir/syntax-tree.js";
import { type Sign, survey } from "./survey.js";

const BANNER = /^[ \t]*===.*\bARC IR\b/m;

export class OriProgram {
  private readonly oriFiles: ReadonlySet<SourceFile>;
  private readonly printedHeaders = new Set<Loc>();
  /** By their headers' places, which stay when a step replaces a function. */
  private readonly signs = new Map<Sign, Set<Loc>>();
  private readonly byName = new Map<string, FunctionSyntax>();
  private readonly declaredTypes: ReadonlySet<string>;

  constructor(
    readonly trees: readonly FileSyntax[],
    readonly library: LibrarySource,
    readonly reporter: Reporter,
    isAllOri: boolean,
  ) {
    const hasBanner = ({ text }: SourceFile): boolean => text.includes("ARC IR") && BANNER.test(text);
    this.oriFiles = new Set(trees.map(({ file }) => file).filter((file) => isAllOri || hasBanner(file)));
    this.declaredTypes = new Set(trees.flatMap((tree) => tree.types.map(({ name }) => name)));
    for (const fn of this.functions) {
      this.byName.set(fn.name, fn);
      if (fn.entry && /^bb\d+$/.test(fn.entry.name)) this.printedHeaders.add(fn.loc);
    }
    for (const fn of this.functions)
      survey(fn, this.declaredTypes, (sign) =>
        this.signs.set(sign, (this.signs.get(sign) ?? new Set<Loc>()).add(fn.loc)),
      );
  }

  get functions(): FunctionSyntax[] {
    return this.trees.flatMap((tree) => tree.functions);
  }

  /** A function that stands for a statement of Ori's, whose place it has. */
  add(fn: FunctionSyntax): void {
    this.trees.find(({ file }) => file === fn.loc.file)?.functions.push(fn);
    this.byName.set(fn.name, fn);
    this.printedHeaders.add(fn.loc);
  }

  functionsWith(sign: Sign): FunctionSyntax[] {
    const headers = this.signs.get(sign);
    return headers ? this.functions.filter(({ loc }) => headers.has(loc)) : [];
  }

  defines(name: string): boolean {
    return this.byName.has(name);
  }

  resultOf(name: string): FunctionSyntax["result"] | undefined {
    const fn = this.byName.get(name);
    return fn?.typeParams.length === 0 ? fn.result : undefined;
  }

  declares(typeName: string): boolean {
    return this.declaredTypes.has(typeName);
  }

  /** Whether Ori's meaning of a builtin holds there, where the manual has another. */
  hasOriMeanings({ file }: Loc): boolean {
    return this.oriFiles.has(file);
  }

  /** Whether the function with that header is Ori's. What would be a slip in a hand-written one is normal there. */
  isPrinted(header: Loc): boolean {
    return this.printedHeaders.has(header) || this.hasOriMeanings(header);
  }
}
