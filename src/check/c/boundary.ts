/** What C asks of the headers of `extern` and `export` functions, and of `extern type`s. */
import { externTypeOf, isCScalar, isCStruct } from "../../ir/c/crossing.js";
import { cSymbolOf } from "../../ir/c/symbols.js";
import { abridged, locAt, type Reporter } from "../../ir/diagnostics/reporter.js";
import type { CSignature, CView, Func } from "../../ir/ir.js";
import type { FunctionSyntax, TypeSyntax } from "../../ir/syntax-tree.js";
import { isIterator } from "../../ir/types/iterators.js";
import { numberFormatOf } from "../../ir/types/numbers.js";
import { holdsReference } from "../../ir/types/type-facts.js";
import type { Type } from "../../ir/types/types.js";
import type { TypeScope } from "../types/scope.js";
import { isPointer, shown } from "../types/traits.js";

/** The header as the program sees it, with `str` for each `cstr`; and what that leaves out. */
export function splitHeader(syntax: FunctionSyntax, types: TypeScope): { plain: FunctionSyntax; c?: CSignature } {
  const { modifier, symbol, fixedCount } = syntax;
  if (modifier !== "extern" && modifier !== "export") return { plain: syntax };
  const isCstr = ({ kind, name, args }: TypeSyntax): boolean =>
    kind === "name" && args.length === 0 && (name === "#cstr" || (name === "cstr" && !types.isOwn(name)));
  const views: (CView | undefined)[] = [];
  const seen = (written: TypeSyntax, isData = false): TypeSyntax => {
    const inner = written.kind === "option" ? written.args[0] : written;
    const isText = modifier === "extern" && isCstr(inner);
    views.push(isText ? "cstr" : isData ? "data" : undefined);
    if (!isText) return written;
    return inner === written ? { ...written, name: "str" } : { ...written, args: [{ ...inner, name: "str" }] };
  };
  const params = syntax.params.map((param, index) => {
    const type = seen(param.type, param.isData);
    return { ...param, type, tag: views[index] ? ("borrow" as const) : param.tag };
  });
  return {
    plain: { ...syntax, params, result: seen(syntax.result) },
    c: { symbol, views, fixedCount, isNamed: false },
  };
}

export function isSameInC(one: Func, other: Func): boolean {
  const text = (fn: Func): string => JSON.stringify([cSymbolOf(fn), fn.c?.views, fn.c?.fixedCount]);
  return text(one) === text(other);
}

function crosses(type: Type): boolean {
  if (isPointer(type) || isIterator(type) || isCStruct(type) || externTypeOf(type)) return true;
  return type.kind !== "data" && !holdsReference(type);
}

function hasData(type: Type): boolean {
  return type.kind === "str" || (type.kind === "list" && numberFormatOf(type.element) !== undefined);
}

function holdsIterator(type: Type): boolean {
  return isIterator(type) || (type.kind === "list" && holdsIterator(type.element));
}

/** Call it once every type has its fields. */
export function checkCrossings(fn: Func, syntax: FunctionSyntax, reporter: Reporter): void {
  const { views = [], fixedCount } = fn.c ?? {};
  const written = [...syntax.params.map(({ type }) => type), syntax.result];
  [...fn.params.map((param) => fn.vars[param].type), fn.result].forEach((type, index) => {
    const refuse = (message: string, hint?: string): void => {
      reporter.report(locAt(fn.loc, written[index]), message, { hint });
    };
    const isFurther = fixedCount !== undefined && index >= fixedCount && index < fn.params.length;
    if (syntax.params[index]?.isData) {
      if (views[index] === "cstr") refuse("a cstr cannot be [data]", "write cstr, or str [data] for no NUL after it");
      else if (!hasData(type)) refuse(`[data] is for a str or a list of numbers, and not for ${shown(type)}`);
    } else if (views[index]) return;
    else if (isFurther && !isCScalar(type)) refuse(`${shown(type)} cannot come after ...: only numbers, ptr and cstr`);
    else if (fixedCount !== undefined && holdsIterator(type))
      refuse("a function with ... cannot take or give an iterator", "use a list");
    else if (!crosses(type)) {
      const message = `${shown(type)} cannot cross to C, so it cannot be in the signature of an ${fn.linkage} function`;
      refuse(message, "C sees numbers, pointers and structs of those: pass the fields one by one, or use a boxed type");
    }
  });
}

/** Gives each counted `extern type` its `drop`. `headers` has no function for a name whose header is at fault. */
export function bindDrops(
  types: TypeScope,
  headers: ReadonlyMap<string, { readonly fn: Func | undefined }>,
  reporter: Reporter,
): void {
  for (const { loc, name, drop } of types.externTypes.values()) {
    if (!drop) continue;
    const type = types.table.external("handle", name);
    const header = headers.get(drop.name);
    const refuse = (reason: string): void => {
      reporter.report(locAt(loc, drop), `@${abridged(drop.name)} cannot drop ${abridged(name)}: ${reason}`);
    };
    if (!header) refuse("there is no such function");
    const fn = header?.fn;
    if (!fn || type.kind !== "handle") continue;
    const given = fn.params.length === 1 ? fn.vars[fn.params[0]].type : undefined;
    // An export that took the type would drop it again.
    const fits =
      given === types.table.primitive("ptr") || (fn.linkage === "extern" && given && externTypeOf(given) === type);
    if (!fn.c || fn.name === "main") refuse("it is not an extern function");
    else if (!fits || fn.c.fixedCount !== undefined)
      refuse(`it must take one ${fn.linkage === "extern" ? `${abridged(name)} or ` : ""}ptr, and nothing else`);
    else {
      fn.c.isNamed = true;
      type.drop = { symbol: cSymbolOf(fn), result: fn.result, isExport: fn.linkage === "export" };
    }
  }
}
