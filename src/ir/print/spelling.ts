/** How literals, positions and declarations are written, for the printer and the builder alike. */
import type { Origin } from "../diagnostics/diagnostics.js";
import type { TypeDeclaration, TypeSyntax } from "../syntax-tree.js";

const ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\t": "\\t", "\r": "\\r", "\0": "\\0", "\\": "\\\\" };

/** What cannot be seen is escaped, so that a dump is safe on a terminal and survives an editor. */
export function quote(text: string, mark: '"' | "'" = '"'): string {
  const escaped = text.replace(/["'\\\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, (char) => {
    if (char === '"' || char === "'") return char === mark ? `\\${char}` : char;
    return ESCAPES[char] ?? `\\u{${char.codePointAt(0)?.toString(16)}}`;
  });
  return mark + escaped + mark;
}

/** Never looks like a whole number, so it is a `float` wherever it stands. */
export function floatText(value: number): string {
  if (Object.is(value, -0)) return "-0.0";
  const text = String(value).replace("Infinity", "inf");
  return /^-?\d+$/.test(text) ? `${text}.0` : text;
}

/** The annotation that ends a statement, with the space before it. */
export function originText(origin: Origin | undefined): string {
  if (!origin) return "";
  return ` at ${quote(origin.path)}:${origin.line}${origin.column === undefined ? "" : `:${origin.column}`}`;
}

/** A function's name with each character of its type arguments that no name may hold as `mark` and two hex digits. */
export function spellName(name: string, mark: string): string {
  return name.replace(/[^\w$]/g, (char) => mark + char.charCodeAt(0).toString(16));
}

function typeSyntaxText({ kind, name, args }: TypeSyntax): string {
  const parts = args.map(typeSyntaxText);
  switch (kind) {
    case "name":
      return parts.length > 0 ? `${name}<${parts.join(", ")}>` : name;
    case "list":
      return `[${parts[0]}]`;
    case "set":
    case "map":
      return `{${parts.join(": ")}}`;
    case "tuple":
      return `(${parts.join(", ")})`;
    case "option":
      return args[0].kind === "closure" ? `(${parts[0]})?` : `${parts[0]}?`;
    case "closure":
      return `(${parts.slice(0, -1).join(", ")}) -> ${parts[parts.length - 1]}`;
  }
}

export function braced(members: readonly string[]): string {
  return members.length > 0 ? `{ ${members.join(", ")} }` : "{}";
}

export function declarationText({ name, params, form, boxed, variants }: TypeDeclaration): string {
  const members = variants.flatMap((variant) => {
    const fields = variant.fields.map(typeSyntaxText);
    if (variant.fieldNames) return variant.fieldNames.map((field, index) => `${field.name}: ${fields[index]}`);
    return fields.length > 0 ? `${variant.name}(${fields.join(", ")})` : variant.name;
  });
  const generics = params.length > 0 ? `<${params.map((param) => param.name).join(", ")}>` : "";
  return `type ${name}${generics} = ${boxed ? "boxed " : ""}${form} ${braced(members)}`;
}
