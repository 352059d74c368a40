/**
 * Adds a declaration for each type that a dump only uses. A struct that is built needs none. An instance of a generic
 * enum becomes an enum of its own: `Tree<int>` is `Tree$int`.
 */
import { abridged } from "../../ir/diagnostics/reporter.js";
import type { FileSyntax, TypeSyntax } from "../../ir/syntax-tree.js";
import type { OriProgram } from "../program.js";
import { changeInstructions, changeTypes, namedType, renamed, typeKey } from "../syntax.js";
import { type Evidence, gatherEvidence } from "./evidence.js";
import { findNewtypes, spellOutConversions } from "./newtypes.js";
import {
  declarationHead,
  enumDeclaration,
  enumVariants,
  mayBeEnum,
  mayBeTag,
  mustBeEnum,
  structDeclaration,
  structFields,
} from "./shapes.js";

/** What the declarations that were added do not show. */
export interface Inferred {
  readonly newtypes: Set<string>;
  /** Enums, whose variants' names are made up: by the name that they got, the declaration for a user to fill in. */
  readonly enums: Map<string, string>;
  /** Structs that are never built, and so may have more fields; by `typeKey`. */
  readonly partial: Set<string>;
}

export function declareTypes(program: OriProgram): Inferred {
  const { reporter, trees } = program;
  const inferred: Inferred = { newtypes: new Set(), enums: new Map(), partial: new Set() };
  const findings = gatherEvidence(program);
  const wrapped = findNewtypes(findings);
  spellOutConversions(program, wrapped);
  const enums = enumNames([...findings.types].flatMap(([key, evidence]) => (wrapped.has(key) ? [] : evidence)));
  const byFile = new Map(trees.map((tree) => [tree.file, tree]));
  const instanceNames = new InstanceNames(program, findings.types.values());
  for (const [key, evidence] of findings.types) {
    const { type, loc } = evidence;
    const tree = byFile.get(loc.file) as FileSyntax;
    const inner = wrapped.get(key);
    if (inner) {
      inferred.newtypes.add(type.name);
      tree.instances.push({ loc, type, fields: [inner] });
    } else if (enums.has(type.name)) {
      const fields = enumVariants(evidence, reporter);
      const name = instanceNames.claim(type);
      const variants = fields.map((each, index) => ({ ...namedType(`V${index}`, type), fields: each }));
      inferred.enums.set(name, enumDeclaration(type, fields));
      tree.types.push({ loc, name, params: [], form: "enum", boxed: false, variants });
    } else if (!evidence.isBuiltAsStruct) {
      const fields = structFields(evidence, reporter);
      if (!program.defines("main")) refuseUnbuilt(evidence, fields, program);
      inferred.partial.add(key);
      tree.instances.push({ loc, type, fields });
    }
  }
  instanceNames.apply();
  return inferred;
}

/** All instances of a name have one form. */
function enumNames(all: readonly Evidence[]): Set<string> {
  const structs = new Set(all.filter((evidence) => evidence.isBuiltAsStruct).map(({ type }) => type.name));
  const enums = all.filter((evidence) => mustBeEnum(evidence) || mayBeEnum(evidence));
  return new Set(enums.map(({ type }) => type.name).filter((name) => !structs.has(name)));
}

/** Without `@main` its values come from outside, and fields that the dump does not read would be missing from them. */
function refuseUnbuilt(evidence: Evidence, fields: readonly TypeSyntax[], { reporter }: OriProgram): void {
  const { type, loc } = evidence;
  const struct = structDeclaration(type, fields.map(typeKey), true);
  const [reason, hint] = mayBeTag(evidence)
    ? ["nothing shows whether it is a struct or an enum", `add ${struct} or ${declarationHead(type)} = enum { ... }`]
    : ["it is never built, so only some of its fields are known", `add ${struct}`];
  reporter.report(loc, `undeclared type ${abridged(typeKey(type))}: ${reason}`, { hint });
}

class InstanceNames {
  private readonly byKey = new Map<string, string>();
  private readonly taken: Set<string>;

  constructor(
    private readonly program: OriProgram,
    undeclared: Iterable<Evidence>,
  ) {
    this.taken = new Set(Array.from(undeclared, ({ type }) => type.name));
  }

  claim(type: TypeSyntax): string {
    if (type.args.length === 0) return type.name;
    const key = typeKey(type);
    const plain = key.replace(/\W+/g, "$").replace(/\$$/, "");
    let name = plain;
    for (let suffix = this.taken.size; this.taken.has(name) || this.program.declares(name); suffix++)
      name = `${plain}$${suffix}`;
    this.taken.add(name);
    this.byKey.set(key, name);
    return name;
  }

  apply(): void {
    if (this.byKey.size === 0) return;
    const { program, byKey } = this;
    for (const fn of program.functions) {
      changeInstructions(fn, (statement) => {
        const type = statement.dest?.type;
        const name = type && statement.operation.op === "construct" ? byKey.get(typeKey(type)) : undefined;
        return type && name ? renamed(statement, type.name, name) : statement;
      });
    }
    const rename = (type: TypeSyntax, written: TypeSyntax): TypeSyntax => {
      const name = type.kind === "name" && type.args.length > 0 ? byKey.get(typeKey(written)) : undefined;
      return name ? namedType(name, type) : type;
    };
    for (const tree of program.trees) changeTypes(tree, rename);
  }
}
