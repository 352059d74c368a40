/** DWARF line tables. */
import { type Loc, sourcePositionOf } from "../../ir/diagnostics/diagnostics.js";
import type { Func } from "../../ir/ir.js";
import { quoted, type Unit } from "./unit.js";

const encoder = new TextEncoder();
/** LLVM keeps a column in 16 bits. */
const MAX_COLUMN = 65535;

function text(value: string): string {
  return quoted(encoder.encode(value));
}

/** The debug information of a function, for when it is cut into several. */
export interface DebugScope {
  readonly subprogram: string;
  /** For an instruction at the function's own place. */
  readonly suffix: string;
  /** A further function needs a subprogram of its own. Gives that, and the text with its places moved there. */
  copyFor(text: string): { subprogram: string; text: string };
}

export class DebugInfo {
  private readonly compileUnit: string;
  private readonly placesBySuffix = new Map<string, Loc>();

  constructor(
    private readonly unit: Unit,
    first: Loc,
  ) {
    this.compileUnit = unit.distinctNode(
      `distinct !DICompileUnit(language: DW_LANG_C99, file: ${this.fileOf(first)}, producer: "oric", isOptimized: true, emissionKind: FullDebug)`,
    );
    unit.nameNodes("llvm.dbg.cu", [this.compileUnit]);
    // valgrind cannot read the DWARF 5 that clang writes by default.
    unit.nameNodes("llvm.module.flags", [
      unit.node('!{i32 7, !"Dwarf Version", i32 4}'),
      unit.node('!{i32 2, !"Debug Info Version", i32 3}'),
    ]);
  }

  subprogram(name: string, { loc }: Func): string {
    const [file, { line }] = [this.fileOf(loc), sourcePositionOf(loc)];
    const type = this.unit.node("!DISubroutineType(types: !{})");
    return this.unit.distinctNode(
      `distinct !DISubprogram(name: ${text(name)}, scope: ${file}, file: ${file}, line: ${line}, type: ${type}, scopeLine: ${line}, spFlags: DISPFlagDefinition | DISPFlagOptimized, unit: ${this.compileUnit})`,
    );
  }

  /** What to append to the instructions of a statement. */
  suffixFor(subprogram: string, loc: Loc): string {
    const { line, column = 0 } = sourcePositionOf(loc);
    const scope = this.unit.node(
      `!DILexicalBlockFile(scope: ${subprogram}, file: ${this.fileOf(loc)}, discriminator: 0)`,
    );
    const suffix = `, !dbg ${this.unit.node(`!DILocation(line: ${line}, column: ${column > MAX_COLUMN ? 0 : column}, scope: ${scope})`)}`;
    this.placesBySuffix.set(suffix, loc);
    return suffix;
  }

  scopeOf(subprogram: string, fn: Func): DebugScope {
    const copyFor: DebugScope["copyFor"] = (body) => {
      const own = this.subprogram(fn.name, fn);
      const moved = (suffix: string): string => this.suffixFor(own, this.placesBySuffix.get(suffix) ?? fn.loc);
      return { subprogram: own, text: body.replace(/, !dbg !\d+/g, moved) };
    };
    return { subprogram, suffix: this.suffixFor(subprogram, fn.loc), copyFor };
  }

  /** Paths stay as they were given, so that the output does not depend on where it is built. */
  private fileOf(loc: Loc): string {
    return this.unit.node(`!DIFile(filename: ${text(sourcePositionOf(loc).path)}, directory: ".")`);
  }
}
