/**
 * The checked IR, as plain data. Passes change it in place.
 *
 * Every operand is a `Var`, an index into its function's `vars`. A literal is a var with no defining instruction.
 * Block 0 is the entry, and every block can be reached from it.
 */
import type { BuiltinId } from "./builtins/builtins.js";
import type { Loc } from "./diagnostics/diagnostics.js";
import type { Id, IdTable } from "./ids.js";
import type { Type, TypeTable } from "./types/types.js";

export type Var = Id<"Var">;
export type BlockId = Id<"BlockId">;

export const ENTRY = 0 as BlockId;
export const NO_BLOCK = -1 as BlockId;

/** The `dest` of an instruction that defines nothing. */
export const NO_VAR = -1 as Var;
/** The `variant` of a `Project` or `Reset` that takes whichever variant the value holds. */
export const ANY_VARIANT = -1;

export type Literal =
  /** An integer, `char` (its scalar value) or `bool` (0 or 1), as the var's type says. */
  | { readonly kind: "integer"; readonly value: bigint }
  | { readonly kind: "float"; readonly value: number }
  | { readonly kind: "text"; readonly value: string }
  /** A constructor without fields, `()` among them. */
  | { readonly kind: "variant"; readonly variant: number }
  /** A stand-in of any type that may be stored and released but is never read. */
  | { readonly kind: "hole" };

export interface VarInfo {
  /** Without the `%`. Names may repeat, or be empty; the printer makes them distinct. */
  readonly name: string;
  readonly type: Type;
  readonly literal?: Literal;
}

export type Ownership = "own" | "borrow";
export type Strategy = "HeapPtr" | "FatPtr" | "Closure" | "AggFields" | "InlineEnum";

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "div" | "&" | "|" | "^" | "<<" | ">>" | "&&" | "||";
export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=";
export type BinaryOperator = ArithmeticOperator | ComparisonOperator;
export type UnaryOperator = "-" | "!" | "~";

interface Statement<Op extends string> {
  readonly op: Op;
  /** Everything that the statement reads. */
  args: Var[];
  loc: Loc;
}

interface Instruction<Op extends string> extends Statement<Op> {
  dest: Var;
  /** Set by `checks`: its index is in range, or its result fits. That holds only where it stands. */
  cannotFail?: boolean;
  /** Also set by `checks`, on a store or removal that cannot fail: its slot holds a hole, so it releases nothing. */
  fillsHole?: boolean;
}

/** Calls always have a `dest`, even where the text leaves it out. */
interface CallLike<Op extends string> extends Instruction<Op> {
  /**
   * How each of `args` is passed. Absent in an ordinary function. In a managed one it is as written (`undefined` for
   * an untagged argument) until the `settle` pass completes it and makes it agree with the callee.
   */
  passing?: (Ownership | undefined)[];
}

export type Alias = Instruction<"alias">;
export type Binary = Instruction<"binary"> & {
  operator: BinaryOperator;
  /** Set by `checks` on a division: where it stands, neither operand is negative. */
  isUnsigned?: boolean;
};
export type Unary = Instruction<"unary"> & { operator: UnaryOperator };
/** `args`: the condition, then the two choices. */
export type Select = Instruction<"select">;
/** To a defined or extern function. A `tail` call ends its block, whose `Return` gives its result; it uses no stack. */
export type Call = CallLike<"call"> & { callee: string; tail?: boolean };
export type BuiltinCall = CallLike<"builtin"> & { builtin: BuiltinId };
/** `args`: the closure, then its arguments. The closure is borrowed, unless a `tail` call has to hand it over. */
export type IndirectCall = CallLike<"callIndirect"> & { tail?: boolean };
/**
 * `PartialApply`. `args` are the captures. `onTailCycle`: a tail call through it must use no stack. `givesCaptures`:
 * a call that consumes it, unshared, moves the captures to the target, which keeps or updates one.
 */
export type MakeClosure = CallLike<"closure"> & { callee: string; onTailCycle?: boolean; givesCaptures?: boolean };
/** Makes a value of `dest`'s type: a variant (0 for tuples and structs), or a list, set or map (`variant` is 0). */
export type Construct = Instruction<"construct"> & {
  variant: number;
  /** Set by `unbox`: it allocates only if its fields do not fit in the pointer word. */
  immediate?: boolean;
};
/** `field` counts from 0 for every type. A list's or string's `.0` is the `len` builtin instead. */
export type Project = Instruction<"project"> & { variant: number; field: number };
/** `Project %e.0` on an enum. */
export type Tag = Instruction<"tag">;
export type Inc = Instruction<"inc"> & { strategy: Strategy; count: number };
export type Dec = Instruction<"dec"> & {
  strategy: Strategy;
  /** Set by `exit`: the program needs no more memory after it, so only a leak checker would miss it. */
  atExit?: boolean;
};
export type IsShared = Instruction<"isShared">;
/**
 * Releases `args[0]` and makes each further `args[i]`, a projection of its field `fields[i - 1]`, owned: the same as
 * an `RcInc` of each and then an `RcDec`, but with no counting when `args[0]` is unshared. No field is named twice.
 * With a `dest` it is `Reset`, which keeps the memory of a boxed value as a token; without, it is `Unpack`.
 */
export type Unpack = Instruction<"unpack"> & { variant: number; fields: number[] };
/** `Construct` of a boxed value in the memory of the token `args[0]`, if it has any that fits. */
export type Reuse = Instruction<"reuse"> & { variant: number };
/** `Set`: `args[0]` from here on has `args[1]`, which is consumed, in `field`. The old field is released. */
export type SetField = Instruction<"setField"> & { variant: number; field: number };
export type SetTag = Instruction<"setTag"> & { variant: number };

export type AnyCall = Call | BuiltinCall | IndirectCall;
export type Instr =
  | Alias
  | Binary
  | Unary
  | Select
  | AnyCall
  | MakeClosure
  | Construct
  | Project
  | Tag
  | Inc
  | Dec
  | IsShared
  | Unpack
  | Reuse
  | SetField
  | SetTag;

interface Exit<Op extends string> extends Statement<Op> {
  targets: BlockId[];
}

export type Return = Exit<"return">;
export type Jump = Exit<"jump">;
/** `targets`: then, else. */
export type Branch = Exit<"branch">;
/** `targets[i]` is for `cases[i]` (in the range of the operand's type); one more target is the default. */
export type Switch = Exit<"switch"> & { cases: bigint[] };
/** `targets`: normal, unwind. Its own `args` are empty: the operands are the call's. */
export type Invoke = Exit<"invoke"> & { call: AnyCall };
export type Terminator = Return | Jump | Branch | Switch | Invoke | Exit<"resume"> | Exit<"unreachable">;

/** The lender of a block parameter that borrows from the function's borrowed parameters. */
export const CALLER = -2 as Var;

export interface Block {
  /** Labels may repeat; the printer makes them distinct. */
  label: string;
  params: Var[];
  /**
   * Managed functions only. A parameter is owned (`NO_VAR`, or no array at all) or borrowed: from `CALLER`, or from a
   * var that every argument is, or is part of. A `Jump` consumes only what it passes to owned parameters.
   */
  lenders?: Var[];
  instrs: Instr[];
  terminator: Terminator;
}

export type Guarantee = "fbip" | "noalloc" | "nocopy" | "noatomic";

/** What C gets of a string or list in place of the object: its text with a NUL after it, or its elements. */
export type CView = "cstr" | "data";

/** What the header of an `extern` or `export` function says besides its types. */
export interface CSignature {
  /** From `as "name"`. */
  readonly symbol: string | undefined;
  /** For each parameter, and then the result. */
  readonly views: readonly (CView | undefined)[];
  /** How many parameters come before `...`. Each list of further types that is used gets a function of its own. */
  readonly fixedCount: number | undefined;
  /** An `Address` or a `drop` names it, so it stays though nothing calls it. */
  isNamed: boolean;
}

export interface Func {
  /** An instance of a generic function has its type arguments in it, as in `single<str>`: see `spellName`. */
  name: string;
  loc: Loc;
  params: Var[];
  /** As written on extern, exported and managed functions. On the others, "own" until borrow inference has run. */
  ownership: Ownership[];
  result: Type;
  /** `export`: a C symbol of its own name. `library`: `_ori_NAME`, in a program with no `@main` and no `export`. */
  linkage: "internal" | "extern" | "export" | "library";
  c?: CSignature;
  /** The function does its own counting: it was written `#managed`, or counts have been inserted. */
  managed: boolean;
  /** Set by `settle`: the counts are the author's, so they may guard a uniqueness test. */
  handCounted?: boolean;
  /** Set on the functions of `Module.library` and on their copies. `name` is how a program calls it. */
  builtin?: { readonly name: string; readonly shared: boolean };
  /** Only its first call runs it. `lower` spells that out. */
  once?: boolean;
  /** It stays a call until the counts are placed, or for good. */
  inlining?: "late" | "never";
  /** Set for `-g`: what is inlined into it remembers the call, for a backtrace. */
  tracksInlining?: boolean;
  guarantees: Guarantee[];
  vars: IdTable<Var, VarInfo>;
  /** Empty for an extern function. */
  blocks: IdTable<BlockId, Block>;
}

export interface Module {
  readonly types: TypeTable;
  /** The text of each type declaration, for the printer. */
  readonly declarations: string[];
  readonly functions: Map<string, Func>;
  /** The instances of library functions that the program uses, until `lower` has copied them into it. */
  readonly library: Map<string, Func>;
}
