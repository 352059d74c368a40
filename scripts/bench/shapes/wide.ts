/** Wide types and literals, and many of one kind of thing. */
import { FIELD, mainCalling, repeat } from "./text.js";

/** Every other field is a string. It is built, updated, read, compared, hashed and dropped. */
export function wideStruct(count: number): string {
  const isText = (i: number): boolean => i % 2 === 0;
  const fields = (text: (i: number) => string): string => repeat(count, text, ", ");
  return `type Wide = struct { ${fields((i) => `f${i}: ${isText(i) ? "str" : "int"}`)} }
${FIELD}
fn @make(%n: int) -> Wide
  start:
${repeat(count, (i) => `    %v${i} = ${isText(i) ? `Apply @field(${i})` : `%n + ${i}`}`)}
    %wide = Construct Struct(Wide)(${fields((i) => `%v${i}`)})
    Return %wide
fn @rename(%wide: Wide, %name: str) -> Wide
  start:
${repeat(count, (i) => `    %v${i} = ${i === 0 ? "%name" : `Project %wide.${i}`}`)}
    %renamed = Construct Struct(Wide)(${fields((i) => `%v${i}`)})
    Return %renamed
fn @use(%xs: [str], %n: int) -> int
  start:
    %first = Apply @make(%n)
    %second = Apply @rename(%first, "second")
    %fresh = Apply @make(0)
    %third = Apply @rename(%fresh, "field 0")
    %same = %first == %third
    Apply @print(%same)
    %set = Construct Set(%first, %second, %third)
    %size = Apply @len(%set)
    Return %size
${mainCalling("use")}`;
}

/** A syntax tree with a struct for each kind of node. It is built, walked, compared and dropped. */
export function wideEnum(count: number): string {
  const cases = (arm: string): string => repeat(count, (i) => `${i + 1} => ${arm}${i}`, ", ");
  const wrap = (i: number): string => `  wrap${i}:
    %fields${i} = Construct Struct(Fields${i})(${i}, %child)
    %node${i} = Construct Variant(Node.Kind${i})(%fields${i})
    Return %node${i}`;
  const visit = (i: number): string => `  visit${i}:
    %fields${i} = Project %node.Kind${i}.1
    %line${i} = Project %fields${i}.line
    %child${i} = Project %fields${i}.child
    %below${i} = Apply @lines(%child${i})
    %sum${i} = %below${i} + %line${i}
    Return %sum${i}`;
  return `type Node = enum { Leaf, ${repeat(count, (i) => `Kind${i}(Fields${i})`, ", ")} }
${repeat(count, (i) => `type Fields${i} = struct { line: int, child: Node }`)}
fn @wrap(%kind: int, %child: Node) -> Node
  start:
    Switch %kind [${cases("wrap")}, default => same]
${repeat(count, wrap)}
  same:
    Return %child
fn @lines(%node: Node) -> int
  start:
    %kind = Project %node.0
    Switch %kind [${cases("visit")}, default => leaf]
${repeat(count, visit)}
  leaf:
    Return 0
fn @use(%xs: [str], %n: int) -> int
  start:
    %low = %n + 2
    %high = %n + ${count}
    %inner = Apply @wrap(%low, (Leaf: Node))
    %outer = Apply @wrap(%high, %inner)
    %same = %outer == %inner
    Apply @print(%same)
    %lines = Apply @lines(%outer)
    Return %lines
${mainCalling("use")}`;
}

/** A table of closures of one type, each with its own function. */
export function manyClosures(count: number): string {
  const target = (i: number): string => `fn @handler${i}(%name: str, %x: int) -> int
  start:
    %size = Apply @len(%name)
    %mixed = %x ^ ${i}
    %sum = %mixed + %size
    Return %sum`;
  return `${FIELD}
${repeat(count, target)}
fn @call(%x: int, %handler: (int) -> int) -> int
  start:
    %result = ApplyIndirect %handler(%x)
    Return %result
fn @use(%xs: [str], %n: int) -> int
  start:
    %name = Apply @field(%n)
${repeat(count, (i) => `    %c${i} = PartialApply @handler${i}(%name)`)}
    %handlers = Construct List(${repeat(count, (i) => `%c${i}`, ", ")})
    %call = PartialApply @call()
    %result = Apply @fold(%handlers, %n, %call)
    Return %result
${mainCalling("use")}`;
}

/** A function of three statements, one of them a long literal, with as many calls as that has elements. */
export function calledLiteral(count: number): string {
  return `fn @lookup(%n: int, %i: int) -> int
  start:
    %table = Construct List(%n, ${repeat(count, (i) => `${(i * 7919) % count}`, ", ")})
    %found = Apply @__index(%table, %i)
    Return %found
fn @use(%xs: [str], %v0: int) -> int
  start:
${repeat(count, (i) => `    %v${i + 1} = Apply @lookup(${i % 5}, %v${i})`)}
    Return %v${count}
${mainCalling("use")}`;
}

export function mapLiteral(count: number): string {
  return `fn @table(%xs: [str], %n: int) -> int
  start:
    %table = Construct Map(${repeat(count, (i) => `"key ${i}", ${i % 10 === 0 ? "%n" : i}`, ", ")})
    %size = Apply @len(%table)
    Return %size
${mainCalling("table")}`;
}

/** Each arm of a `Switch` keeps one field of a struct, and is done with all the others. */
export function fieldByNumber(count: number): string {
  return `type Wide = struct { ${repeat(count, (i) => `text${i}: str, flag${i}: bool`, ", ")} }
${FIELD}
fn @make(%flag: bool) -> Wide
  start:
${repeat(count, (i) => `    %v${i} = Apply @field(${i})`)}
    %wide = Construct Struct(Wide)(${repeat(count, (i) => `%v${i}, %flag`, ", ")})
    Return %wide
fn @pick(%wide: Wide, %which: int) -> str
  start:
    Switch %which [${repeat(count, (i) => `${i} => get${i}`, ", ")}, default => other]
${repeat(count, (i) => `  get${i}:\n    %text${i} = Project %wide.text${i}\n    %shown${i} = %text${i} + "!"\n    Return %shown${i}`)}
  other:
    Return ""
fn @use(%xs: [str], %n: int) -> int
  start:
    %flag = %n == 0
    %shared = Apply @make(%flag)
    %first = Apply @pick(%shared, %n)
    Apply @print(%first)
    %which = %n + ${count >> 1}
    %last = Apply @pick(%shared, %which)
    %size = Apply @len(%last)
    Return %size
${mainCalling("use")}`;
}
