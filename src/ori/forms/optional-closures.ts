/**
 * Ori prints an optional closure without brackets: `(int) -> int?`. That is what such a type means in a program that
 * uses it as an option, and never makes or calls a closure of it.
 */
import type { TypeSyntax } from "../../ir/syntax-tree.js";
import type { OriProgram } from "../program.js";
import { callIn, changeTypes, forEachStatement, namedType, typeKey, WrittenTypes } from "../syntax.js";

const OPTION_METHOD = /^(?:unwrap|unwrap_or|expect|and_then|ok_or|or|or_else)$/;

function isAmbiguous(type: TypeSyntax | undefined): type is TypeSyntax {
  return type?.kind === "closure" && type.args.at(-1)?.kind === "option";
}

export function bracketOptionalClosures(program: OriProgram): void {
  if (!program.functionsWith("optional closure").some(({ loc }) => program.isPrinted(loc))) return;
  const [options, closures] = [new Set<string>(), new Set<string>()];
  const note = (keys: Set<string>, type: TypeSyntax | undefined): unknown =>
    isAmbiguous(type) && keys.add(typeKey(type));
  for (const fn of program.functions) {
    const types = new WrittenTypes(fn, fn.blocks, program);
    forEachStatement(fn.blocks, ({ dest, operation }) => {
      const call = callIn(operation);
      const [first] = (call ?? operation).operands;
      const subject = first && types.of(first);
      const name = call?.callee?.name ?? "";
      if (operation.op === "closure") note(closures, dest?.type);
      else if (call && !call.callee) note(closures, subject);
      else if (operation.op === "construct") note(options, dest?.type);
      else if (operation.op === "project" || (OPTION_METHOD.test(name) && !program.defines(name)))
        note(options, subject);
    });
  }
  for (const key of closures) options.delete(key);
  if (options.size === 0) return;
  const bracketed = (type: TypeSyntax, written: TypeSyntax): TypeSyntax => {
    if (!isAmbiguous(type) || !options.has(typeKey(written))) return type;
    const args = type.args.with(-1, type.args[type.args.length - 1].args[0]);
    const closure: TypeSyntax = { ...namedType("", type, args), kind: "closure" };
    return { ...namedType("", type, [closure]), kind: "option" };
  };
  for (const tree of program.trees) changeTypes(tree, bracketed);
}
