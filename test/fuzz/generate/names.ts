/** Names for functions, variables and labels: mostly plain, but in some programs those that a back end might trip on. */
import { readProgram } from "../../../src/input/read.js";
import { InputError } from "../../../src/ir/diagnostics/diagnostics.js";
import type { Random } from "../random.js";

/** Those of libc, the unwinder, the runtime and LLVM, and ones like the compiler's own for its copies. */
const FUNCTIONS = [
  ...["malloc", "free", "memcpy", "memcmp", "memset", "strlen", "abort", "fmod", "fwrite", "pthread_create"],
  ...["_start", "_Unwind_Resume", "__gcc_personality_v0", "ori_start", "ori_finish", "ori_alloc", "_ori_main"],
  ...["llvm", "define", "0", "17", "$", "main$1", "main$body", "drop", "drop$1", "equal$0", "Main"],
];
/** C functions that LLVM knows the meaning of, or brings in by itself. */
const EXPORTS = [
  "floor",
  "trunc",
  "fabs",
  "sqrt",
  "ldexp",
  "bcmp",
  "memchr",
  "puts",
  "putchar",
  "labs",
  "ffs",
  "isascii",
];
const VARIABLES = ["argc", "argv", "value", "entry", "result", "out", "0", "1", "007", "$", "_", "t1", "start", "a$1"];
const LABELS = ["entry", "panicked", "unwind_", "cleanup", "exit", "_", "$", "L1", "bb0", "value", "t1", "a$1"];
/** LLVM cuts local names at 1024 characters. */
const LONG = "n".repeat(1030);

/** An export must work under any name that is not refused. */
function mayBeExported(name: string): boolean {
  try {
    readProgram([{ path: "export.arc", text: `export fn @${name}() -> ()\nstart:\nReturn ()\n` }]);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

export class Names {
  private readonly style: "plain" | "borrowed" | "long";
  private readonly functions: string[];
  private readonly exports: string[];
  private readonly variables: string[];
  private readonly labels: string[];
  private count = 0;

  constructor(private readonly random: Random) {
    this.style = random.weighted([
      [85, "plain"],
      [12, "borrowed"],
      [3, "long"],
    ] as const);
    const borrowed = (names: readonly string[]): string[] => (this.style === "borrowed" ? random.shuffled(names) : []);
    this.functions = borrowed(FUNCTIONS);
    this.exports = borrowed(EXPORTS).filter(mayBeExported);
    this.variables = borrowed(VARIABLES);
    this.labels = borrowed(LABELS);
  }

  /** Whether an export may have the name of a builtin on floats, or of a C function that one calls. */
  get mayHideMathematics(): boolean {
    return this.style === "borrowed";
  }

  /** Only names with the stems `f` and `export` are ever odd, since other stems say what a function is for. */
  ofFunction(stem: string): string {
    const plain = `${stem}${this.count++}`;
    if (stem === "export") return this.exports.pop() ?? plain;
    if (stem !== "f") return plain;
    return this.style === "long" && this.random.chance(30) ? LONG + plain : (this.functions.pop() ?? plain);
  }

  /** `index` is different for each variable and label of a function. */
  ofVariable(index: number): string {
    return this.variables.at(index) ?? `${this.style === "long" && index < 4 ? LONG : "v"}${index}`;
  }

  ofLabel(index: number): string {
    return this.labels.at(index) ?? `${this.style === "long" && index < 8 ? LONG : "b"}${index}`;
  }
}
