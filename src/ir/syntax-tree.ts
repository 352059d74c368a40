/** A file as it is written. `syntax` makes it and `check` turns it into the IR. */
import type { Loc, SourceFile } from "./diagnostics/diagnostics.js";
import type { BinaryOperator, Guarantee, Ownership, UnaryOperator } from "./ir.js";

/** What Ori prints for a type that it could not work out. */
export const ERROR_TYPE = "<error>";

/** A place inside a statement, whose `Loc` has the file. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Without its sigil, except that the `#` of the compiler's own names is kept. A field or variant may be digits. */
export interface Name extends Position {
  readonly name: string;
}

/** `()` is a tuple without `args`. A closure's `args` are its parameters and then its result. */
export interface TypeSyntax extends Name {
  readonly kind: "name" | "list" | "set" | "map" | "tuple" | "option" | "closure";
  readonly args: readonly TypeSyntax[];
  readonly height: number;
  /** The pairs of round brackets around it, if there are any. */
  readonly brackets?: number;
}

export interface CalleeSyntax extends Name {
  /** Absent unless they are written out. */
  readonly typeArgs?: readonly TypeSyntax[];
}

export interface Operand extends Position {
  readonly kind: "var" | "whole" | "decimal" | "quantity" | "text" | "char" | "bool" | "unit" | "variant" | "hole";
  /** A name, a number with its sign and unit, or what stands between quotes, unescaped. */
  readonly text: string;
  /** From the form `(LITERAL: T)`. */
  type: TypeSyntax | undefined;
  tag: Ownership | undefined;
}

export type Constructor =
  | { readonly kind: "Tuple" | "List" | "Set" | "Map" }
  | { readonly kind: "Struct"; readonly type: Name }
  | { readonly kind: "Variant"; readonly type: Name; readonly variant: Name };

/** `.field` or `.Variant.field`. */
export interface FieldPath {
  readonly variant: Name | undefined;
  readonly field: Name;
}

interface Form<Op extends string> {
  readonly op: Op;
  readonly operands: readonly Operand[];
}

/** Without a `callee`, the first operand is a closure. */
export type CallSyntax = Form<"call"> & { readonly callee: CalleeSyntax | undefined; readonly tail: boolean };
export type CountSyntax = Form<"inc" | "dec"> & { readonly tags: readonly Name[]; readonly count: number };
/** The operands are the value and then what is kept of it, one for each of `fields`. */
export type UnpackSyntax = Form<"reset" | "unpack"> & {
  readonly variant: Name | undefined;
  readonly fields: readonly Name[];
};

export type InstructionSyntax =
  | Form<"alias">
  | Form<"select">
  | Form<"isShared">
  | (Form<"binary"> & { readonly operator: BinaryOperator })
  | (Form<"unary"> & { readonly operator: UnaryOperator })
  | CallSyntax
  | (Form<"closure"> & { readonly callee: CalleeSyntax })
  | (Form<"address"> & { readonly target: Name })
  /** The first operand of `reuse` is the token. */
  | (Form<"construct" | "reuse"> & { readonly maker: Constructor })
  | (Form<"project" | "setField"> & { readonly path: FieldPath })
  | (Form<"setTag"> & { readonly variant: Name })
  | CountSyntax
  | UnpackSyntax
  /** A counting line that only Ori's own passes understand. */
  | Form<"foreignCount">;

interface Exit<Op extends string> extends Form<Op> {
  readonly labels: readonly Name[];
}

export type TerminatorSyntax =
  | Exit<"return" | "jump" | "branch" | "resume" | "unreachable">
  /** One label for each of `cases`, then the default's if there is one. */
  | (Exit<"switch"> & { readonly cases: readonly Operand[] })
  | (Exit<"invoke"> & { readonly call: CallSyntax });

/** A destination or a parameter. */
export interface Binding extends Name {
  readonly type: TypeSyntax | undefined;
}

export interface Parameter extends Binding {
  readonly type: TypeSyntax;
  readonly tag: Ownership | undefined;
  /** From a block parameter's `[borrow %lender]`. */
  readonly lender: Operand | undefined;
  /** It is marked `[data]`. */
  readonly isData?: boolean;
}

export interface Statement<Operation> {
  readonly loc: Loc;
  readonly dest: Binding | undefined;
  readonly operation: Operation;
}

export interface BlockSyntax {
  readonly loc: Loc;
  readonly label: string;
  readonly params: readonly Parameter[];
  readonly instructions: Statement<InstructionSyntax>[];
  terminator: Statement<TerminatorSyntax> | undefined;
  /** The first statement after the terminator, which is a fault only if the block can be reached. */
  surplus: Loc | undefined;
}

export interface FunctionSyntax {
  readonly loc: Loc;
  readonly name: string;
  readonly modifier: "extern" | "export" | "internal" | undefined;
  readonly typeParams: readonly Name[];
  readonly params: readonly Parameter[];
  readonly result: TypeSyntax;
  readonly entry: Name | undefined;
  /** From `as "name"`. */
  readonly symbol?: string;
  /** How many parameters come before `...`. */
  readonly fixedCount?: number;
  readonly attributes: Set<Guarantee | "managed" | "once" | "inferred" | "shared">;
  readonly blocks: BlockSyntax[];
  /** The body has a syntax error, so only the signature means anything. */
  damaged: boolean;
}

export interface VariantSyntax extends Name {
  readonly fields: readonly TypeSyntax[];
  readonly fieldNames?: readonly Name[];
}

/** A struct has one variant, of its own name. */
export interface TypeDeclaration {
  readonly loc: Loc;
  readonly name: string;
  readonly params: readonly Name[];
  readonly form: "struct" | "enum";
  readonly boxed: boolean;
  readonly variants: readonly VariantSyntax[];
}

/** `struct Name<A> { B, C }`: what a `Construct Struct` would say of one undeclared struct. */
export interface StructInstance {
  readonly loc: Loc;
  readonly type: TypeSyntax;
  readonly fields: readonly TypeSyntax[];
}

export interface ExternTypeSyntax {
  readonly loc: Loc;
  readonly name: string;
  readonly drop: Name | undefined;
}

export interface FileSyntax {
  readonly file: SourceFile;
  readonly types: TypeDeclaration[];
  readonly instances: StructInstance[];
  readonly externTypes: ExternTypeSyntax[];
  readonly functions: FunctionSyntax[];
  /** A type or a function's header may have been lost to a syntax error. */
  incomplete: boolean;
}
