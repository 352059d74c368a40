/** Types and their declarations. */
import { MAX_TYPE_DEPTH } from "../ir/limits.js";
import type {
  ExternTypeSyntax,
  Name,
  Position,
  StructInstance,
  TypeDeclaration,
  TypeSyntax,
  VariantSyntax,
} from "../ir/syntax-tree.js";
import type { Cursor } from "./cursor.js";

const NO_ARGS: readonly TypeSyntax[] = [];
const TOO_DEEP = `this type is nested too deeply: the limit is ${MAX_TYPE_DEPTH} levels`;

export function parseType(cursor: Cursor): TypeSyntax {
  return nestedType(cursor, 1);
}

function nestedType(cursor: Cursor, level: number): TypeSyntax {
  // An optional closure takes a pair of brackets that is no level of the type.
  if (level > 2 * MAX_TYPE_DEPTH) cursor.fail(cursor, TOO_DEEP);
  let type = plainType(cursor, level);
  while (cursor.accept("?")) type = compound(cursor, "option", type, [type]);
  return type;
}

function plainType(cursor: Cursor, level: number): TypeSyntax {
  const { line, column, text: name } = cursor;
  const isNamed = cursor.accept("word") || cursor.accept("own");
  if (isNamed && !cursor.at("<")) return { kind: "name", name, args: NO_ARGS, height: 1, line, column };
  const start = { line, column };
  const inner = (): TypeSyntax => nestedType(cursor, level + 1);
  if (isNamed) return compound(cursor, "name", start, cursor.list("<", ">", inner), name);
  if (cursor.accept("[")) {
    const element = inner();
    cursor.expect("]");
    return compound(cursor, "list", start, [element]);
  }
  if (cursor.accept("{")) {
    const args = [inner()];
    if (cursor.accept(":")) args.push(inner());
    cursor.expect("}");
    return compound(cursor, args.length === 1 ? "set" : "map", start, args);
  }
  if (!cursor.at("(")) cursor.unexpected("a type");
  let endsInComma = false;
  const members = cursor.list("(", ")", () => {
    const member = inner();
    endsInComma = cursor.at(",");
    return member;
  });
  if (cursor.accept("->")) return compound(cursor, "closure", start, [...members, inner()]);
  if (members.length !== 1) return compound(cursor, "tuple", start, members);
  if (endsInComma) cursor.fail(start, "a tuple has two fields or more");
  return { ...members[0], brackets: (members[0].brackets ?? 0) + 1 };
}

function compound(cursor: Cursor, kind: TypeSyntax["kind"], at: Position, args: TypeSyntax[], name = ""): TypeSyntax {
  const height = 1 + args.reduce((highest, arg) => Math.max(highest, arg.height), 0);
  if (height > MAX_TYPE_DEPTH) cursor.fail(at, TOO_DEEP);
  return { kind, name, args, height, line: at.line, column: at.column };
}

export function parseTypeParameters(cursor: Cursor): Name[] {
  return cursor.at("<") ? cursor.list("<", ">", () => cursor.takeName("word", "a type parameter")) : [];
}

/** After `type`. */
export function parseTypeDeclaration(cursor: Cursor): TypeDeclaration {
  const head = cursor.takeName("word", "the type's name");
  const params = parseTypeParameters(cursor);
  cursor.expect("=");
  const first = cursor.keyword(["struct", "enum", "boxed"]);
  const form = first === "boxed" ? cursor.keyword(["struct", "enum"]) : first;
  const variants = form === "enum" ? cursor.list("{", "}", parseVariant) : [parseStructBody(cursor, head)];
  return { loc: cursor.endStatement(), name: head.name, params, form, boxed: first === "boxed", variants };
}

function parseVariant(cursor: Cursor): VariantSyntax {
  const name = cursor.takeName("word", "a variant's name");
  return { ...name, fields: cursor.at("(") ? cursor.list("(", ")", parseType) : [] };
}

function parseStructBody(cursor: Cursor, head: Name): VariantSyntax {
  const fieldNames: Name[] = [];
  const fields = cursor.list("{", "}", () => {
    fieldNames.push(cursor.takeName("word", "a field's name"));
    cursor.expect(":");
    return parseType(cursor);
  });
  return { ...head, fields, fieldNames };
}

/** After `struct`. */
export function parseStructInstance(cursor: Cursor): StructInstance {
  const type = parseType(cursor);
  const fields = cursor.list("{", "}", () => {
    const field = parseType(cursor);
    if (!cursor.at(":")) return field;
    return cursor.fail(field, "a struct with named fields is declared as: type Name = struct { field: T }");
  });
  return { loc: cursor.endStatement(), type, fields };
}

/** After `extern type`. */
export function parseExternType(cursor: Cursor): ExternTypeSyntax {
  const name = cursor.take("word", "the type's name");
  const drop = cursor.acceptWord("drop") ? cursor.takeName("function", "a @function") : undefined;
  return { loc: cursor.endStatement(), name, drop };
}
