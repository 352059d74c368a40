/** The runtime functions and LLVM intrinsics that generated code calls. Each is declared when it is first used. */
import { isFloatScalar, SCALAR_BYTES, type Scalar } from "../../ir/types/layout.js";
import type { Code } from "../functions/code.js";

/**
 * The result, then the parameters; after `|`, attributes other than `nounwind`. All are `nounwind`, since the code that
 * the runtime calls back catches its own panics. `noreturn` ones end the process, and `cold` is only a hint.
 */
const SIGNATURES = {
  ori_rc_alloc: "ptr i64 i64",
  ori_rc_free: "void ptr i64 i64",
  ori_rc_resize: "ptr ptr i64 i64 i64",
  ori_rc_inc: "void ptr",
  ori_rc_inc_by: "void ptr i64",
  ori_rc_dec: "void ptr ptr",
  ori_rc_dec_last: "i64 ptr",
  ori_rc_is_unique: "i64 ptr",
  ori_alloc_unique: "ptr i64 i64",
  ori_free_unique: "void ptr i64 i64",
  ori_resize_unique: "ptr ptr i64 i64 i64",
  ori_check_local: "void ptr",
  ori_profile_line: "void ptr",
  ori_note_copy: "void",
  ori_guarantee_enter: "i64 i64 ptr",
  ori_guarantee_leave: "void i64",
  ori_guarantee_hand_over: "void i64",
  ori_guarantee_suspend: "ptr i64",
  ori_guarantee_resume: "void i64 ptr",
  ori_note_bytes_copied: "void i64",
  ori_bump_start: "void ptr ptr i64",
  ori_bump_alloc: "ptr ptr i64",
  ori_bump_resize: "ptr ptr ptr i64 i64",
  ori_bump_free: "void ptr",
  ori_drop_guarded: "void ptr ptr",
  ori_bump_shrink: "ptr ptr i64",
  ori_buffer_size: "i64 i64 i64",
  ori_buffer_free: "void ptr i64 i64",
  ori_buffer_keep: "ptr ptr i64 i64 i64 i64",
  ori_buffer_open_front: "ptr ptr i64 i64 i64 ptr",
  ori_buffer_open_back: "ptr ptr i64 i64 i64 ptr",
  ori_out_of_memory: "void|cold noreturn",
  ori_format_int: "i64 ptr i64",
  ori_format_u64: "i64 ptr i64",
  ori_format_f32: "i64 ptr float",
  ori_format_float: "i64 ptr double",
  ori_format_rounded: "i64 ptr i64 double i64 i64",
  ori_format_bool: "i64 ptr i64",
  ori_format_char: "i64 ptr i64",
  ori_format_byte: "i64 ptr i64",
  ori_print_line: "void ptr i64",
  ori_str_from_c: "ptr ptr",
  ori_text_compare: "i64 ptr i64 ptr i64",
  ori_text_equal: "i64 ptr ptr i64",
  ori_text_copy: "void ptr ptr i64",
  ori_text_find: "i64 ptr i64 ptr i64 i64",
  ori_text_next: "i64 ptr i64",
  ori_text_repeat: "void ptr ptr i64 i64",
  ori_parse_int: "i64 ptr i64 ptr",
  ori_parse_float: "i64 ptr i64 ptr",
  ori_text_is_valid: "i64 ptr i64",
  ori_write: "void ptr i64",
  ori_print_error: "void ptr i64",
  ori_exit: "void i64|noreturn",
  ori_read_all: "i64",
  ori_take_input: "void ptr",
  ori_read_line: "ptr ptr",
  ori_arg_count: "i64",
  ori_arg: "ptr i64 ptr",
  ori_sort_int: "void ptr i64",
  ori_sort_byte: "void ptr i64",
  ori_sort_char: "void ptr i64",
  ori_sort_i8: "void ptr i64",
  ori_sort_i16: "void ptr i64",
  ori_sort_i32: "void ptr i64",
  ori_sort_u16: "void ptr i64",
  ori_sort_u64: "void ptr i64",
  ori_sort_str: "void ptr i64",
  ori_list_reverse: "void ptr i64 i64",
  ori_walk_defer: "void ptr ptr ptr ptr|cold",
  ori_walk_all: "i64 ptr i64",
  ori_walk_while: "i64 ptr i64",
  ori_hash_seed: "i64",
  ori_hash_word: "i64 i64 i64",
  ori_hash_bytes: "i64 i64 ptr i64",
  ori_map_bytes: "i64 i64 i64",
  ori_map_find: "ptr ptr i64 ptr i64 ptr",
  ori_map_next_capacity: "i64 ptr",
  ori_map_rebuild: "void ptr i64 i64",
  ori_map_compact: "void ptr i64 i64",
  ori_map_start: "i64 ptr i64",
  ori_map_append: "ptr ptr i64 i64",
  ori_map_erase: "void ptr ptr i64",
  ori_panic_message: "void ptr i64|cold",
  ori_panic_index: "void i64 i64|cold",
  ori_panic_place: "void ptr i64 i64|cold",
  ori_panic_caller: "void ptr i64 i64|cold",
  ori_panic_save: "ptr ptr",
  ori_panic_restore: "void ptr i64|cold",
  ori_panic_text: "ptr ptr",
  ori_panic_exit: "void|cold noreturn",
  ori_bug: "void ptr|cold noreturn",
  ori_start: "void i64 ptr",
  ori_frees_at_exit: "i64",
  ori_finish: "i64 i64",
  ori_task_spawn: "ptr ptr ptr i64 ptr",
  ori_task_join: "ptr ptr",
  ori_task_drop: "void ptr",
  ori_chan_new: "ptr i64 ptr",
  ori_chan_send: "i64 ptr ptr",
  ori_chan_recv: "i64 ptr ptr",
  ori_chan_close: "void ptr",
  ori_chan_drop: "void ptr",
  ori_chan_clear: "void ptr",
  ori_chan_trace: "void ptr ptr ptr",
  ori_task_trace: "void ptr ptr ptr",
  ori_cell_lock: "void ptr",
  ori_cell_unlock: "void ptr",
  ori_once_begin: "i64 ptr|cold",
  ori_once_end: "void ptr ptr ptr|cold",
  ori_cycles_add: "void ptr ptr",
  ori_cycles_remove: "void ptr",
  ori_cycles_poll: "void i64",
  ori_trace_object: "void ptr ptr i64 i64 ptr ptr",
  ori_trace_anchor: "void ptr ptr",
  ori_trace_effort: "void ptr i64",
  "llvm.memcpy.p0.p0.i64": "void ptr ptr i64 i1",
  "llvm.memmove.p0.p0.i64": "void ptr ptr i64 i1",
  "llvm.memset.p0.i64": "void ptr i8 i64 i1",
  "llvm.lifetime.start.p0": "void i64 ptr",
  "llvm.lifetime.end.p0": "void i64 ptr",
  "llvm.fshl.i64": "i64 i64 i64 i64",
  "llvm.smax.i64": "i64 i64 i64",
  "llvm.smin.i64": "i64 i64 i64",
};

export type RuntimeName = keyof typeof SIGNATURES;

interface Signature {
  readonly result: string;
  readonly params: readonly string[];
  readonly attributes: string;
}

const PARSED = new Map(
  Object.entries(SIGNATURES).map(([name, text]): [string, Signature] => {
    const [types, attributes] = text.split("|");
    const [result, ...params] = types.split(" ");
    return [name, { result, params, attributes: attributes ? `nounwind ${attributes}` : "nounwind" }];
  }),
);

/** `symbol` is the variant of `name` for one width and mode, where it has variants. */
export function runtimeSymbol(code: Code, name: RuntimeName, symbol: string = name): string {
  return code.unit.declare(symbol, () => {
    const { result, params, attributes } = PARSED.get(name) as Signature;
    return `declare ${result} @${symbol}(${params.join(", ")}) ${attributes}`;
  });
}

/** Gives the call's result, or "" if it has none. */
export function callRuntime(
  code: Code,
  name: RuntimeName,
  args: readonly (string | number)[],
  symbol: string = name,
): string {
  const { result, params } = PARSED.get(name) as Signature;
  let list = "";
  for (let index = 0; index < params.length; index++) list += `${index > 0 ? ", " : ""}${params[index]} ${args[index]}`;
  const call = `call ${result} ${runtimeSymbol(code, name, symbol)}(${list})${code.callAttributes}`;
  if (result !== "void") return code.value(call);
  code.emit(call);
  return "";
}

/** For the runtime's answers of 0 or 1. */
export function askRuntime(
  code: Code,
  name: RuntimeName,
  args: readonly (string | number)[],
  symbol: string = name,
): string {
  return code.value(`icmp ne i64 ${callRuntime(code, name, args, symbol)}, 0`);
}

export function noteBytesCopied(code: Code, bytes: string | number): void {
  if (code.unit.options.checked) callRuntime(code, "ori_note_bytes_copied", [bytes]);
}

export function copyBytes(code: Code, to: string, from: string, bytes: string | number): void {
  callRuntime(code, "llvm.memcpy.p0.p0.i64", [to, from, bytes, "false"]);
}

export function zeroBytes(code: Code, pointer: string, bytes: number): void {
  callRuntime(code, "llvm.memset.p0.i64", [pointer, 0, bytes, "false"]);
}

export function larger(code: Code, left: string, right: string | number): string {
  return callRuntime(code, "llvm.smax.i64", [left, right]);
}

export function clamp(code: Code, value: string, low: string | number, high: string): string {
  return callRuntime(code, "llvm.smin.i64", [larger(code, value, low), high]);
}

/** One that LLVM has for every number type. Its operands and result have that type, but for a last `flag`. */
export function callIntrinsic(code: Code, name: string, type: Scalar, args: readonly string[], flag?: string): string {
  const full = `llvm.${name}.${isFloatScalar(type) ? `f${8 * SCALAR_BYTES[type]}` : type}`;
  const operands = [...args.map((arg) => [type, arg]), ...(flag ? [["i1", flag]] : [])];
  const symbol = code.unit.declare(
    full,
    () => `declare ${type} @${full}(${operands.map(([each]) => each).join(", ")})`,
  );
  return code.value(`call ${type} ${symbol}(${operands.map((operand) => operand.join(" ")).join(", ")})`);
}

/** Gives the result, and whether it overflowed. */
export function withOverflow(
  code: Code,
  operation: string,
  type: string,
  left: string,
  right: string,
): [string, string] {
  const name = `llvm.${operation}.with.overflow.${type}`;
  const pairType = `{ ${type}, i1 }`;
  const symbol = code.unit.declare(name, () => `declare ${pairType} @${name}(${type}, ${type})`);
  const pair = code.value(`call ${pairType} ${symbol}(${type} ${left}, ${type} ${right})`);
  return [code.value(`extractvalue ${pairType} ${pair}, 0`), code.value(`extractvalue ${pairType} ${pair}, 1`)];
}

/** Ends the program if a size has overflowed. */
export function outOfMemoryIf(code: Code, overflowed: string): void {
  const giveUp = (): void => {
    callRuntime(code, "ori_out_of_memory", []);
    code.end("unreachable");
  };
  code.when(overflowed, giveUp, true);
}

/** Leaves the function with the thread's panic. */
export function unwind(code: Code): void {
  code.emit(`call void ${code.unit.declare("ori_unwind", () => "declare void @ori_unwind() cold noreturn")}()`);
  code.end("unreachable");
}
