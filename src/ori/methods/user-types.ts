/** The program's own types, and their methods. Ori names a method after its type, but may call it by its bare name. */
import { bind } from "../../check/generics/matching.js";
import { type Declared, isDeclared, isGeneric, type Signature } from "../../check/signatures.js";
import { reachable } from "../../ir/graph.js";
import { containedTypes, type DataType, type Type } from "../../ir/types/types.js";
import type { OriProgram } from "../program.js";
import { callIn, forEachStatement, WrittenTypes } from "../syntax.js";
import type { Inferred } from "../types/declare.js";

type Signatures = ReadonlyMap<string, Signature>;

/** `__impl_212_area`, `eq$derived$0`, `swap$m$3_int4_Lstr` and `get$m$8_ABox_int3_int$im$`. */
const DECORATION = /^__impl_\d+_|\$(?:derived|m)\$.*/g;

export function isUserType(type: Type | undefined): type is DataType {
  return type?.kind === "data" && !type.builtIn && (type.form === "struct" || type.form === "enum");
}

/** An instance of a generic function, which may well call the method that it is named after. */
export function isFunctionInstance(name: string): boolean {
  return name.includes("$m$") && !name.includes("$im$");
}

export class UserTypes {
  private methods: Map<string, Declared[]> | undefined;
  private callees: Set<string> | undefined;
  private printable: Set<string> | undefined;
  private readonly equalities = new Map<Type, readonly string[]>();

  constructor(
    readonly program: OriProgram,
    readonly inferred: Inferred,
  ) {}

  /** The function with that bare name which takes the `args` and gives the `result`, where they are known. */
  method(
    signatures: Signatures,
    name: string,
    args: readonly (Type | undefined)[],
    result: Type | undefined,
  ): string | undefined {
    const fitting = this.named(signatures, name, args[0]).filter((signature) => fits(signature, args, result));
    return (fitting.find(({ fn }) => !isFunctionInstance(fn.name)) ?? fitting[0])?.fn.name;
  }

  ownEquality(signatures: Signatures, type: Type): string | undefined {
    const methods = isUserType(type) ? ["eq", "equals"].flatMap((name) => this.named(signatures, name, type)) : [];
    const isHandWritten = ({ fn }: Declared): boolean => !fn.name.includes("$derived$") && !isFunctionInstance(fn.name);
    return methods.find((each) => isHandWritten(each) && fits(each, [type, type]) && each.fn.result.kind === "bool")?.fn
      .name;
  }

  /** Whether `==`, which goes by structure, would pass over an `eq` of some type inside. */
  holdsOwnEquality(signatures: Signatures, type: Type): boolean {
    return this.equalitiesIn(signatures, type).length > 0;
  }

  /** Whether one of those is named as a method. A plain `@eq` leaves `==` alone, and may well be written with it. */
  overridesEquality(signatures: Signatures, type: Type): boolean {
    return this.equalitiesIn(signatures, type).some((name) => name !== "eq" && name !== "equals");
  }

  private equalitiesIn(signatures: Signatures, type: Type): readonly string[] {
    if (this.named(signatures, "eq").length + this.named(signatures, "equals").length === 0) return [];
    const names =
      this.equalities.get(type) ??
      [...reachable([type], containedTypes)].flatMap((inner) => this.ownEquality(signatures, inner) ?? []);
    // In a trial run, some structs still lack their fields.
    if (!this.program.reporter.muted) this.equalities.set(type, names);
    return names;
  }

  /** A dump that calls a function by its full name means something else by the bare one. */
  isCalledInFull(name: string): boolean {
    if (!this.callees) {
      const callees = new Set<string>();
      for (const { blocks } of this.program.functions) {
        forEachStatement(blocks, ({ operation }) => {
          const callee = operation.op === "closure" ? operation.callee : callIn(operation)?.callee;
          if (callee) callees.add(callee.name);
        });
      }
      this.callees = callees;
    }
    return this.callees.has(name);
  }

  /** Whether the program calls `to_str` on the type itself, which shows that it derives one. */
  isPrintable({ name }: DataType): boolean {
    if (!this.printable) {
      const printable = new Set<string>();
      for (const fn of this.program.functions) {
        const types = new WrittenTypes(fn, fn.blocks, this.program);
        forEachStatement(fn.blocks, ({ operation }) => {
          const { callee, operands } = callIn(operation) ?? {};
          if (callee?.name === "to_str" && operands?.length === 1) printable.add(types.of(operands[0])?.name ?? "");
        });
      }
      this.printable = printable;
    }
    return this.printable.has(name);
  }

  /** With a `receiver`, only those that take it first: many types have a method of one name. */
  private named(signatures: Signatures, name: string, receiver?: Type): readonly Declared[] {
    if (!this.methods) {
      this.methods = new Map();
      for (const [full, signature] of signatures) {
        if (!isDeclared(signature) || isGeneric(signature.syntax)) continue;
        const bare = full.replace(DECORATION, "");
        for (const key of [bare, `${bare} ${signature.params[0]?.id}`]) {
          if (!this.methods.get(key)?.push(signature)) this.methods.set(key, [signature]);
        }
      }
    }
    return this.methods.get(receiver ? `${name} ${receiver.id}` : name) ?? [];
  }
}

/** An argument without a type fits anywhere, and so does a result of `never`. */
export function fits({ params, fn }: Signature, args: readonly (Type | undefined)[], result?: Type): boolean {
  const bound = new Map<string, Type>();
  if (params.length !== args.length || args.some((type, index) => type && !bind(params[index], type, bound)))
    return false;
  return !result || !fn || fn.result.kind === "never" || bind(fn.result, result, bound);
}
