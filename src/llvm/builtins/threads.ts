/** Tasks and channels. The runtime moves their values as bytes, and is given a function to release one. */

import { elementLayoutOf } from "../../ir/types/layout.js";
import type { ClosureType, DataType } from "../../ir/types/types.js";
import { addAnchor } from "../cells/anchors.js";
import { closureCallee } from "../closures/calls.js";
import { emitCall } from "../functions/calls.js";
import type { Value } from "../functions/code.js";
import { defineHelper } from "../functions/helpers.js";
import type { BuiltinEmitters } from "../functions/step.js";
import { askRuntime, callRuntime } from "../module/runtime.js";
import { elementReleaser, nameOf, release, retain } from "../values/counting.js";
import { loadElement, spill, storeElement } from "../values/memory.js";
import { optionValue } from "../values/values.js";

export const THREAD_BUILTINS: BuiltinEmitters = {
  spawn(step): Value {
    const { code } = step;
    const job = step.argRepr(0);
    const type = job.type as ClosureType;
    const run = defineHelper(code.unit, `task.run.${nameOf(job)}`, {
      params: ["ptr", "ptr"],
      result: "i64",
      body(inner, [closure, result]): string {
        const value = emitCall(inner, closureCallee(inner, type, closure), [[closure]], "panicked");
        storeElement(inner, type.result, value, result);
        release(inner, job, [closure]);
        inner.end("ret i64 1");
        inner.landingPad("panicked");
        release(inner, job, [closure]);
        return "0";
      },
    });
    const releaser = elementReleaser(code, step.resultRepr.part(0));
    return [callRuntime(code, "ori_task_spawn", [run, step.args[0][0], elementLayoutOf(type.result).size, releaser])];
  },
  "task.join"(step): Value {
    const { code } = step;
    const result = callRuntime(code, "ori_task_join", step.args[0]);
    // The runtime has recorded the task's message.
    step.passOnPanicIf(code.value(`icmp eq ptr ${result}, null`));
    const value = loadElement(code, step.resultType, result, step.name);
    retain(code, step.resultRepr, value);
    return value;
  },
  channel({ code, resultRepr }): Value {
    const element = resultRepr.part(0);
    const channel = callRuntime(code, "ori_chan_new", [
      elementLayoutOf(element.type).size,
      elementReleaser(code, element),
    ]);
    addAnchor(code, resultRepr, channel);
    return [channel];
  },
  "chan.send"(step): Value {
    const { code, args } = step;
    const sent = callRuntime(code, "ori_chan_send", [args[0][0], spill(code, step.argType(1), args[1])]);
    step.panicIf(code.value(`icmp eq i64 ${sent}, 0`), "send on a closed channel");
    return [];
  },
  "chan.recv"({ code, args, resultType }): Value {
    const option = resultType as DataType;
    const slot = code.alloca(elementLayoutOf(option.args[0]).size, "received");
    return optionValue(code, option, askRuntime(code, "ori_chan_recv", [args[0][0], slot]), () =>
      loadElement(code, option.args[0], slot),
    );
  },
  "chan.close"({ code, args }): Value {
    callRuntime(code, "ori_chan_close", args[0]);
    return [];
  },
};
