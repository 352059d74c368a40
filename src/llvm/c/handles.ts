/**
 * Values of extern types, to and from the addresses that C knows. A handle is an object of one word, the address, in
 * the default storage. That word is read and emptied atomically, since threads may share the handle.
 */
import { externTypeOf } from "../../ir/c/crossing.js";
import { present } from "../../ir/diagnostics/diagnostics.js";
import { type HandleType, SOME, type Type, TypeTable } from "../../ir/types/types.js";
import type { Repr } from "../../repr/plan.js";
import type { Code, Value } from "../functions/code.js";
import { textView } from "../module/constants.js";
import { callRuntime, copyBytes, outOfMemoryIf } from "../module/runtime.js";
import { allocate, free } from "../values/storage.js";
import { inlineField, isNotNull, optionValue, tagOf } from "../values/values.js";
import { callC, toPointer } from "./calls.js";

export const NULL_FROM_C = "null pointer from C";
export const GIVEN_AWAY = "handle was given away";

/** For the signatures that C sees, which need no type of the program's. */
export const C_TYPES = new TypeTable();
export const POINTER = C_TYPES.primitive("ptr");
export const MALLOC = { symbol: "malloc", params: [C_TYPES.int], result: POINTER };
export const FREE = { symbol: "free", params: [POINTER], result: C_TYPES.unit };

const HANDLE_BYTES = 8;

export function isNull(code: Code, address: string): string {
  return code.value(`icmp eq i64 ${address}, 0`);
}

export function recordPanic(code: Code, message: string): void {
  callRuntime(code, "ori_panic_message", textView(code, message));
}

/** A `Name` or `Name?` that owns the address. For a `Name`, the caller has refused null. */
export function fromAddress(code: Code, type: Type, reprOf: () => Repr, address: string): Value {
  const wrap = (): Value => {
    if (externTypeOf(type)?.kind !== "handle") return [address];
    const { storage } = type.kind === "data" ? reprOf().part(0) : reprOf();
    const handle = allocate(code, { storage, place: "null" }, HANDLE_BYTES, HANDLE_BYTES);
    code.emit(`store i64 ${address}, ptr ${handle}`);
    return [handle];
  };
  return type.kind === "data" ? optionValue(code, type, code.value(`icmp ne i64 ${address}, 0`), wrap) : wrap();
}

export function refill(code: Code, handle: string, address: string): void {
  code.emit(`store atomic i64 ${address}, ptr ${handle} monotonic, align 8`);
}

/** `given` empties a handle. `isEmpty` is the condition that it was empty before, for the types that can be. */
export function addressIn(code: Code, type: Type, value: Value, given: boolean): { address: string; isEmpty?: string } {
  if (externTypeOf(type)?.kind !== "handle") {
    if (type.kind !== "data") return { address: value[0] };
    const isSome = code.value(`icmp eq i64 ${tagOf(code, type, value)}, ${SOME}`);
    return { address: code.value(`select i1 ${isSome}, i64 ${inlineField(code, type, value, SOME, 0)[0]}, i64 0`) };
  }
  const [handle] = value;
  const read = (): Value => {
    const held = code.value(
      given ? `atomicrmw xchg ptr ${handle}, i64 0 acq_rel` : `load atomic i64, ptr ${handle} monotonic, align 8`,
    );
    return [held, isNull(code, held)];
  };
  const [address, isEmpty] =
    type.kind === "data" ? code.choose(isNotNull(code, handle), ["i64", "i1"], read, () => ["0", "0"]) : read();
  return { address, isEmpty };
}

export function dropHandle(code: Code, { storage }: Repr, type: HandleType, handle: string): void {
  const { symbol, result, isExport } = present(type.drop, `drop of ${type.name}`);
  const address = code.value(`load i64, ptr ${handle}`);
  free(code, storage, handle, HANDLE_BYTES, HANDLE_BYTES);
  const fn = { symbol, params: [POINTER], result: externTypeOf(result) || isOptional(result) ? POINTER : result };
  const call = (): Value => callC(code, fn, [[address]]);
  code.when(code.value(`icmp ne i64 ${address}, 0`), isExport ? () => keepingPanic(code, call) : call);
}

/** A drop may run while a panic unwinds, and one of its own that it catches must not replace that. */
function keepingPanic(code: Code, work: () => void): void {
  const lengthAt = code.scratch(8);
  const saved = callRuntime(code, "ori_panic_save", [lengthAt]);
  const length = code.value(`load i64, ptr ${lengthAt}`);
  const [address] = callC(code, MALLOC, [[length]]);
  outOfMemoryIf(code, isNull(code, address));
  const copy = toPointer(code, address);
  copyBytes(code, copy, saved, length);
  work();
  callRuntime(code, "ori_panic_restore", [copy, length]);
  callC(code, FREE, [[address]]);
}

function isOptional(type: Type): boolean {
  return type.kind === "data" && type.form === "option";
}
