/**
 * Random signatures, as a program and the C that it is linked with. `@main` calls each C function, which calls back an
 * export of the same signature. Every receiver compares what it got with what was sent, and prints its name if they differ.
 */
import { NUMBER_KINDS, NUMBERS, type NumberKind, wrap } from "../../../src/ir/types/numbers.js";

type Scalar = NumberKind | "ptr" | "bool";
interface Struct {
  readonly name: string;
  readonly isTuple: boolean;
  readonly fields: readonly Shape[];
}
type Shape = Scalar | Struct;

/** A value as the two languages write it. `arc` is an operand, defined by the statements that were added for it. */
interface Sample {
  readonly arc: string;
  readonly c: string;
  /** The path to each scalar in C, with its value. */
  readonly leaves: readonly (readonly [string, string])[];
}

const SCALARS: readonly Scalar[] = [...NUMBER_KINDS, "ptr", "bool"];
/** Each class of either convention, at and around the limits of size. */
const CLASSES = `i8|i8 i8 i8|i16 byte i32|int int|i32 i32 i16|ptr bool|f32|f32 f32|f32 f32 f32|f32 f32 f32 f32|f32 f32 f32 f32 f32|float
  |float float|float float float|float float float float|float float float float float|f32 float|f32 i32|float i8|u16 float|f32 f32 u32|int int i8`;

function cType(shape: Shape): string {
  if (typeof shape !== "string") return shape.name;
  if (shape === "ptr" || shape === "bool") return shape === "ptr" ? "Pointer" : "bool";
  const format = NUMBERS[shape];
  return format.isFloat ? (format.bits === 32 ? "float" : "double") : `${format.signed ? "" : "u"}int${format.bits}_t`;
}

function arcType(shape: Shape): string {
  return typeof shape === "string" ? shape : shape.isTuple ? `(${shape.fields.map(arcType).join(", ")})` : shape.name;
}

function promoted(scalar: Scalar): string {
  if (scalar === "f32") return "double";
  return scalar === "bool" || (scalar !== "ptr" && NUMBERS[scalar].bits < 32) ? "int" : cType(scalar);
}

const HELPERS = `fn @expect(%same: bool, %what: str) -> ()
  start:
    Branch %same ? done : wrong
  wrong:
    Apply @print(%what)
    Jump done
  done:
    Return ()`;

export class Signatures {
  private readonly arc = [HELPERS];
  private readonly c = [
    "#include <stdarg.h>",
    "#include <stdbool.h>",
    "#include <stdint.h>",
    "#include <stdio.h>",
    "typedef void *Pointer;",
  ];
  private readonly structs: Struct[] = [];
  private readonly calls: string[] = [];
  private names = 0;

  constructor(
    private state: number,
    count: number,
  ) {
    for (const fields of CLASSES.split("|")) this.addStruct(fields.trim().split(" ") as Scalar[]);
    // One level of nesting, which brings padding inside a struct.
    const flat = this.structs.slice();
    for (let made = 0; made < 20; made++)
      this.addStruct(this.several(1, 3, () => (this.below(3) === 0 ? this.pick(flat) : this.pick(SCALARS))));
    for (let index = 0; index < count; index++) this.addSignature(index);
  }

  /** It prints `done`, and before that each mismatch. */
  get arcText(): string {
    const main = ["fn @main() -> ()", "  start:", ...this.calls, '    Apply @print("done")', "    Return ()"];
    return `${[...this.arc, ...main].join("\n")}\n`;
  }

  get cText(): string {
    return `${this.c.join("\n")}\n`;
  }

  private below(limit: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }

  private pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  private several<T>(least: number, most: number, make: () => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, make);
  }

  private addStruct(fields: readonly Shape[]): void {
    const struct = { name: `S${this.structs.length}`, fields, isTuple: fields.length > 1 && this.below(3) === 0 };
    this.structs.push(struct);
    const members = fields.map((field, index) => `f${index}: ${arcType(field)}`);
    if (!struct.isTuple) this.arc.push(`type ${struct.name} = struct { ${members.join(", ")} }`);
    this.c.push(
      `typedef struct { ${fields.map((field, index) => `${cType(field)} f${index};`).join(" ")} } ${struct.name};`,
    );
  }

  private sample(shape: Shape, statements: string[]): Sample {
    const define = (right: string): string => {
      const name = `%v${this.names++}`;
      statements.push(`    ${name} = ${right}`);
      return name;
    };
    const leaf = (arc: string, c: string): Sample => ({ arc, c, leaves: [["", c]] });
    if (typeof shape !== "string") {
      const fields = shape.fields.map((field) => this.sample(field, statements));
      return {
        arc: define(
          `Construct ${shape.isTuple ? "Tuple" : `Struct(${shape.name})`}(${fields.map(({ arc }) => arc).join(", ")})`,
        ),
        c: `(${shape.name}){${fields.map(({ c }) => c).join(", ")}}`,
        leaves: fields.flatMap(({ leaves }, index) =>
          leaves.map(([path, value]) => [`.f${index}${path}`, value] as const),
        ),
      };
    }
    if (shape === "bool") return this.below(2) === 0 ? leaf("true", "true") : leaf("false", "false");
    const bits = (BigInt(this.below(2 ** 32)) << 32n) | BigInt(this.below(2 ** 16) * 2 ** 16 + this.below(2 ** 16));
    if (shape === "ptr")
      return leaf(define(`Apply @offset(${define("Apply @null()")}, ${bits >> 8n})`), `(Pointer)${bits >> 8n}`);
    const format = NUMBERS[shape];
    const value = format.isFloat ? `${this.below(2000) - 1000}.25` : wrap(bits, format);
    return leaf(`(${value}: ${shape})`, `(${cType(shape)})${format.isFloat ? value : `${bits}u`}`);
  }

  private addSignature(index: number): void {
    // Leaning to one kind of register uses it up.
    const favoured = this.pick<readonly Scalar[]>([SCALARS, ["float", "f32"], ["int", "i8", "u16"]]);
    const shape = (): Shape => (this.below(5) < 2 ? this.pick(this.structs) : this.pick(favoured));
    const isVariadic = index % 4 === 3;
    const params = [...this.several(0, 13, shape), ...(isVariadic ? ["int" as const] : [])];
    const further = isVariadic ? this.several(0, 20, () => this.pick(SCALARS)) : [];
    const result = this.below(4) === 0 ? this.pick(SCALARS) : this.structs[index % this.structs.length];

    const [caller, callee]: string[][] = [[], []];
    const samples = (shapes: readonly Shape[], statements: string[]): Sample[] =>
      shapes.map((each) => this.sample(each, statements));
    const [sent, sentFurther, [returned]] = [params, further, [result]].map((shapes) => samples(shapes, caller));
    const [sentBack, [returnedBack]] = [params, [result]].map((shapes) => samples(shapes, callee));
    const arcCheck = (name: string, { arc }: Sample, place: string): string =>
      `    %same_${name} = %${name} == ${arc}\n    Apply @expect(%same_${name}, "${place}: ${name}")`;
    const cCheck = (name: string, { leaves }: Sample): string =>
      `  if (${leaves.map(([path, value]) => `${name}${path} != ${value}`).join(" || ")}) puts("in_c${index}: ${name}");`;

    this.calls.push(`    Apply @call${index}()`);
    this.arc.push(
      `extern fn @in_c${index}(${[...params.map(arcType), ...(isVariadic ? ["..."] : [])].join(", ")}) -> ${arcType(result)}`,
      `fn @call${index}() -> ()\n  start:`,
      ...caller,
      `    %result = Apply @in_c${index}(${[...sent, ...sentFurther].map(({ arc }) => arc).join(", ")})`,
      arcCheck("result", returned, `call${index}`),
      "    Return ()",
      `export fn @back${index}(${params.map((each, at) => `%p${at}: ${arcType(each)}`).join(", ")}) -> ${arcType(result)}\n  start:`,
      ...callee,
      ...sentBack.map((each, at) => arcCheck(`p${at}`, each, `back${index}`)),
      `    Return ${returnedBack.arc}`,
    );
    const list = params.map((each, at) => `${cType(each)} p${at}`).join(", ") || "void";
    const readFurther = further.map(
      (each, at) =>
        `  ${promoted(each)} more${at} = va_arg(rest, ${promoted(each)});\n${cCheck(`more${at}`, sentFurther[at])}`,
    );
    this.c.push(
      `${cType(result)} back${index}(${list});`,
      `${cType(result)} in_c${index}(${list}${isVariadic ? ", ..." : ""}) {`,
      ...sent.map((each, at) => cCheck(`p${at}`, each)),
      ...(isVariadic
        ? [`  va_list rest;\n  va_start(rest, p${params.length - 1});`, ...readFurther, "  va_end(rest);"]
        : []),
      `  ${cType(result)} result = back${index}(${sentBack.map(({ c }) => c).join(", ")});`,
      cCheck("result", returnedBack),
      `  return ${returned.c};\n}`,
    );
  }
}
