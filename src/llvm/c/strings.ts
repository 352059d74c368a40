/** `cstr`. A literal has its NUL from the start; other text is copied, into the frame if it is short. */
import { viewAt } from "../../ir/c/crossing.js";
import type { Func } from "../../ir/ir.js";
import type { Code, Value } from "../functions/code.js";
import { callHelper } from "../functions/helpers.js";
import type { Step } from "../functions/step.js";
import { textView } from "../module/constants.js";
import { callRuntime, copyBytes, outOfMemoryIf } from "../module/runtime.js";
import { dataOf, lengthOf } from "../values/memory.js";
import { isNotNull } from "../values/values.js";
import { callC, toAddress, toPointer } from "./calls.js";
import { C_TYPES, FREE, isNull, MALLOC, POINTER } from "./handles.js";

/** For each string of a call. */
const FRAME_BYTES = 128;

const MEMCHR = { symbol: "memchr", params: [POINTER, C_TYPES.primitive("i32"), C_TYPES.int], result: POINTER };

/** Null stays null, which is `None`. */
export function stringFromC(code: Code, address: string): Value {
  const copy = (): Value => [callRuntime(code, "ori_str_from_c", [toPointer(code, address)])];
  return code.choose(isNull(code, address), ["ptr"], () => ["null"], copy);
}

/** The `cstr` arguments of one call. */
export class CStrings {
  private readonly copied: number[];
  private readonly copies: { text: string; room: string }[] = [];

  constructor(
    private readonly step: Step,
    fn: Func,
  ) {
    this.copied = [...step.args.keys()].filter(
      (index) => viewAt(fn, index) === "cstr" && this.literal(index) === undefined,
    );
  }

  check(): void {
    const { step } = this;
    for (const index of this.copied) step.panicIf(holdsNul(step.code, step.args[index][0]), "NUL in a C string");
  }

  lend(index: number): string {
    const { code, args } = this.step;
    const literal = this.literal(index);
    if (literal !== undefined) return textView(code, `${literal}\0`)[0];
    // The odd byte gives it a size, and so a scratch area, that no struct argument has.
    const room = code.offset(code.scratch(FRAME_BYTES * this.copied.length + 1), FRAME_BYTES * this.copies.length);
    const text = terminated(code, args[index][0], room);
    this.copies.push({ text, room });
    return text;
  }

  free(): void {
    const { code } = this.step;
    for (const { text, room } of this.copies)
      code.when(code.value(`icmp ne ptr ${text}, ${room}`), () => callC(code, FREE, [[toAddress(code, text)]]));
  }

  private literal(index: number): string | undefined {
    const literal = this.step.argLiteral(index);
    return literal?.kind === "text" && !literal.value.includes("\0") ? literal.value : undefined;
  }
}

function holdsNul(outer: Code, string: string): string {
  return callHelper(outer, "cstr.holds_nul", [string], {
    params: ["ptr"],
    result: "i1",
    body(code, [text]): string {
      code.when(code.value(`icmp eq ptr ${text}, null`), () => code.end("ret i1 0"));
      const [found] = callC(code, MEMCHR, [[toAddress(code, dataOf(code, text))], ["0"], [lengthOf(code, text)]]);
      return code.value(`icmp ne i64 ${found}, 0`);
    },
  });
}

/** A copy with a NUL after it: in `room`, or else from `malloc`. `None` gives null. */
function terminated(outer: Code, string: string, frame: string): string {
  return callHelper(outer, "cstr.terminated", [string, frame], {
    params: ["ptr", "ptr"],
    result: "ptr",
    body(code, [text, room]): string {
      code.when(code.value(`xor i1 ${isNotNull(code, text)}, true`), () => code.end("ret ptr null"));
      const length = lengthOf(code, text);
      const onHeap = (): Value => {
        const [address] = callC(code, MALLOC, [[code.value(`add i64 ${length}, 1`)]]);
        outOfMemoryIf(code, isNull(code, address));
        return [toPointer(code, address)];
      };
      const [copy] = code.choose(code.value(`icmp ult i64 ${length}, ${FRAME_BYTES}`), ["ptr"], () => [room], onHeap);
      copyBytes(code, copy, dataOf(code, text), length);
      code.emit(`store i8 0, ptr ${code.offset(copy, length)}`);
      return copy;
    },
  });
}
