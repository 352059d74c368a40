/**
 * Ori's dialect. The steps here rewrite its forms in the syntax trees, and leave a program that has none as it is.
 * What depends on types that need not be written is left to the `Dialect`, which the checker asks as it goes.
 */
import type { Dialect } from "../check/body/statement.js";
import { nameBuiltInTypes } from "./forms/built-in-types.js";
import { retypeEarlyReturns } from "./forms/early-returns.js";
import { wrapFunctionValues } from "./forms/function-values.js";
import { wrapOneTuples } from "./forms/one-tuples.js";
import { bracketOptionalClosures } from "./forms/optional-closures.js";
import { spellOutQuantities } from "./forms/quantities.js";
import { countRanges } from "./forms/ranges.js";
import { rewriteLoops } from "./loops/loops.js";
import { rewriteCall } from "./methods/calls.js";
import { deriveMethod } from "./methods/derive.js";
import { rewriteOperator } from "./methods/operators.js";
import { UserTypes } from "./methods/user-types.js";
import type { OriProgram } from "./program.js";
import { declareTypes } from "./types/declare.js";

export function rewriteOri(program: OriProgram): Dialect {
  bracketOptionalClosures(program);
  wrapFunctionValues(program);
  for (const fn of program.functionsWith("loop")) rewriteLoops(fn, program);
  for (const fn of program.functionsWith("quantity")) spellOutQuantities(fn, program.reporter);
  for (const fn of program.functionsWith("failure")) retypeEarlyReturns(fn);
  for (const fn of program.functionsWith("range")) countRanges(fn, program);
  wrapOneTuples(program);
  nameBuiltInTypes(program);
  const users = new UserTypes(program, declareTypes(program));
  return {
    rewrite(checker, operation) {
      if (operation.op === "call") return rewriteCall(checker, operation, users);
      return operation.op === "binary" || operation.op === "unary"
        ? rewriteOperator(checker, operation, users)
        : undefined;
    },
    derive: (call) => deriveMethod(call, users),
  };
}
