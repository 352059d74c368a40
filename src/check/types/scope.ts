/**
 * From written types to interned ones. A named type has no variants while its fields are unknown or at fault;
 * whoever meets such a type gives up quietly, since the cause is reported where it lies.
 */
import { compose, typeArguments } from "../../ir/builtins/patterns.js";
import type { Loc } from "../../ir/diagnostics/diagnostics.js";
import { abandon, abridged, attempt, counted, locAt, type Reporter } from "../../ir/diagnostics/reporter.js";
import { braced, declarationText } from "../../ir/print/spelling.js";
import {
  ERROR_TYPE,
  type ExternTypeSyntax,
  type FileSyntax,
  type Name,
  type Parameter,
  type StructInstance,
  type TypeDeclaration,
  type TypeSyntax,
} from "../../ir/syntax-tree.js";
import {
  type ContainerKind,
  type DataType,
  type Type,
  TypeTable,
  typeTextHiding,
  type Variant,
} from "../../ir/types/types.js";
import { refuseEndlessExpansion, TypeLimits } from "./limits.js";
import { BUILT_IN_TYPES, isReserved, undeclaredTypeHint } from "./names.js";
import { mentionsParameter, shown } from "./traits.js";

/** By the parameter's name. */
export type TypeArguments = ReadonlyMap<string, Type>;

/** Where a type is written: its statement and, among the fields of a generic type, the use that asked for it. */
interface Site {
  readonly loc: Loc;
  readonly args?: TypeArguments;
  readonly use?: Loc;
}

export class TypeScope {
  readonly table = new TypeTable();
  readonly declarations = new Map<string, TypeDeclaration>();
  readonly externTypes = new Map<string, ExternTypeSyntax>();
  /** The undeclared structs that have their fields, in the order that they got them. */
  readonly inferredStructs: DataType[] = [];
  /** Called when the fields of a type are asked for and are not known. */
  onUnknownFields: ((type: DataType) => void) | undefined;
  private readonly limits: TypeLimits;
  private readonly structNames = new Set<string>();
  private readonly instances = new Map<DataType, TypeDeclaration>();
  private readonly unfilled: { type: DataType; declaration: TypeDeclaration; use: Loc }[] = [];
  /** The first use of each unknown name, and of each undeclared struct. */
  private readonly firstUses = new Map<string | DataType, Loc>();

  constructor(
    private readonly reporter: Reporter,
    private readonly libraryType: (name: string) => TypeDeclaration | undefined,
  ) {
    this.limits = new TypeLimits(reporter);
  }

  /** `constructed` has every name that follows a `Construct Struct`. */
  declare(trees: readonly FileSyntax[], constructed: Iterable<string>): void {
    for (const declaration of trees.flatMap((tree) => tree.types)) this.addDeclaration(declaration);
    for (const declaration of trees.flatMap((tree) => tree.externTypes)) this.addExternType(declaration);
    const instances = trees.flatMap((tree) => tree.instances);
    for (const name of [...constructed, ...instances.map(({ type }) => type.name)]) {
      if (!this.isOwn(name) && !isReserved(name) && /^[\w$]/.test(name)) this.structNames.add(name);
    }
    refuseEndlessExpansion(this.declarations, this.reporter);
    // A generic type is tried on `int`, which fits anywhere, so that it is checked even if it is never used.
    for (const declaration of this.declarations.values()) {
      const args = declaration.params.map(() => this.table.int);
      this.admit(this.instance(declaration, args, declaration.loc), declaration.loc);
    }
    this.fillInstances();
    for (const instance of instances) attempt(() => this.addStructInstance(instance));
  }

  private addDeclaration(declaration: TypeDeclaration): void {
    const { loc, name, params, variants } = declaration;
    const earlier = this.declarations.get(name);
    if (earlier) this.reporter.duplicate(`type ${name}`, earlier.loc, loc);
    else if (isReserved(name)) this.reporter.report(loc, `${name} is a built-in type and cannot be declared`);
    else this.declarations.set(name, declaration);
    if (variants.length === 0) this.reporter.report(loc, "an enum needs at least one variant");
    this.checkDistinct(params, "type parameter", loc);
    this.checkDistinct(variants, "variant", loc);
    this.checkDistinct(variants[0]?.fieldNames ?? [], "field", loc);
  }

  /** Each file of a program may declare the C types that it uses. */
  private addExternType(declaration: ExternTypeSyntax): void {
    const { loc, name, drop } = declaration;
    const twin = this.externTypes.get(name);
    if (twin && twin.loc.file !== loc.file && twin.drop?.name === drop?.name) return;
    const earlier = twin ?? this.declarations.get(name);
    if (earlier) this.reporter.duplicate(`type ${name}`, earlier.loc, loc);
    else if (isReserved(name)) this.reporter.report(loc, `${name} is a built-in type and cannot be declared`);
    else this.externTypes.set(name, declaration);
  }

  /** Whether the program has a type of that name. */
  isOwn(name: string): boolean {
    return this.declarations.has(name) || this.structNames.has(name) || this.externTypes.has(name);
  }

  checkDistinct(names: readonly Name[], what: string, loc: Loc): void {
    const seen = new Map<string, Name>();
    for (const name of names) {
      const earlier = seen.get(name.name);
      if (earlier) this.reporter.duplicate(`${what} ${name.name}`, locAt(loc, earlier), locAt(loc, name));
      else seen.set(name.name, name);
    }
  }

  private addStructInstance({ loc, type: written, fields }: StructInstance): void {
    const type = this.resolve(written, loc);
    if (type.kind !== "data" || !this.isUndeclaredStruct(written.name) || type.variants.length > 0) {
      this.reporter.fail(loc, `${shown(type)} is already defined, so it cannot be given fields here`);
    }
    this.inferStruct(
      type,
      fields.map((field) => this.resolve(field, loc)),
    );
  }

  isUndeclaredStruct(name: string): boolean {
    return this.structNames.has(name);
  }

  /** The library sees only its own types. A program sees its own first, and the library's too as `#Name`. */
  declarationOf(name: string, loc: Loc): TypeDeclaration | undefined {
    if (!loc.file.library && this.isOwn(name)) return this.declarations.get(name);
    const bare = name.replace("#", "").replace(/^DoubleEnded(?=Iterator$)/, "");
    return BUILT_IN_TYPES.has(bare) || bare === "Option" || bare === "Result" ? undefined : this.libraryType(bare);
  }

  inferStruct(type: DataType, fields: readonly Type[]): void {
    // Its fields are those of whichever instance of the function builds it.
    if (!mentionsParameter(type) && fields.some(mentionsParameter)) abandon();
    type.variants = [{ name: type.name, fields }];
    this.inferredStructs.push(type);
  }

  variantsOf(type: DataType): readonly Variant[] {
    if (type.variants.length > 0) return type.variants;
    this.onUnknownFields?.(type);
    abandon();
  }

  resolve(written: TypeSyntax, loc: Loc, args?: TypeArguments): Type {
    const type = this.build(written, { loc, args });
    if (written.height > 1) this.admit(type, locAt(loc, written));
    this.fillInstances();
    return type;
  }

  /** Nothing if any of them is at fault. */
  resolveAll(params: readonly Parameter[], loc: Loc, args: TypeArguments): Type[] | undefined {
    const types = params.map((param) => attempt(() => this.resolve(param.type, loc, args)));
    return types.every((type) => type !== undefined) ? types : undefined;
  }

  instantiate(declaration: TypeDeclaration, args: readonly Type[], use: Loc): DataType {
    const type = this.instance(declaration, args, use);
    this.admit(type, use);
    this.fillInstances();
    return type;
  }

  /** A parameter that has no argument stays. */
  substitute(open: Type, args: TypeArguments, loc: Loc): Type {
    const filled = new Map<Type, Type>();
    const fill = (type: Type): Type => {
      if (type.kind === "parameter") return args.get(type.name) ?? type;
      if (!mentionsParameter(type)) return type;
      const closed = filled.get(type) ?? this.withArguments(type, typeArguments(type).map(fill), loc);
      filled.set(type, closed);
      return closed;
    };
    const type = fill(open);
    this.admit(type, loc);
    this.fillInstances();
    return type;
  }

  private withArguments(type: Type, args: readonly Type[], use: Loc): Type {
    if (type.kind !== "data") return compose(type.kind as ContainerKind | "map" | "closure", args, this.table);
    if (type.form === "result") return this.table.result(args[0], args[1]);
    if (type.form === "option" || type.form === "tuple") return compose(type.form, args, this.table);
    const declaration = this.instances.get(type);
    return declaration ? this.instance(declaration, args, use) : this.undeclaredStruct(type.name, args, use);
  }

  admit(type: Type, loc: Loc): void {
    this.limits.admit(type, loc);
  }

  private build(written: TypeSyntax, site: Site): Type {
    const { table } = this;
    if (site.use) this.limits.countExpandedPart(site.use);
    const args = written.args.map((arg) => this.build(arg, site));
    switch (written.kind) {
      case "name":
        return this.named(written, args, site);
      case "list":
      case "set":
        return table.container(written.kind, args[0]);
      case "map":
        return table.map(args[0], args[1]);
      case "tuple":
        return args.length === 0 ? table.unit : table.tuple(args);
      case "option":
        return table.option(args[0]);
      case "closure":
        return table.closure(args.slice(0, -1), args[args.length - 1]);
    }
  }

  private named(written: TypeSyntax, args: readonly Type[], { loc, args: given, use }: Site): Type {
    const { name } = written;
    const argument = given?.get(name);
    const declaration = argument ? undefined : this.declarationOf(name, loc);
    const external = loc.file.library ? undefined : this.externTypes.get(name);
    if (argument || declaration || external) this.checkArity(written, declaration?.params.length ?? 0, loc);
    if (argument) return argument;
    if (external) return this.table.external(external.drop ? "handle" : "ptr", name);
    if (declaration) return this.instance(declaration, args, use ?? locAt(loc, written));
    if (this.structNames.has(name) && !loc.file.library) return this.undeclaredStruct(name, args, locAt(loc, written));
    const builtIn = BUILT_IN_TYPES.get(name) ?? (name[0] === "#" ? BUILT_IN_TYPES.get(name.slice(1)) : undefined);
    if (!builtIn) this.undeclared(name, locAt(loc, written));
    this.checkArity(written, builtIn.arity, loc);
    if (builtIn === RANGE && args[0] !== this.table.int) {
      this.reporter.fail(locAt(loc, written), "the only range type is range<int>");
    }
    return builtIn.make(this.table, args);
  }

  private undeclaredStruct(name: string, args: readonly Type[], use: Loc): DataType {
    const struct = this.table.named("struct", name, args);
    if (struct.variants.length === 0 && !mentionsParameter(struct)) this.noteUse(struct, use);
    return struct;
  }

  private checkArity(written: TypeSyntax, arity: number, loc: Loc): void {
    if (written.args.length === arity) return;
    const message = `${written.name} takes ${counted(arity, "type argument")}, but is given ${written.args.length}`;
    this.reporter.fail(locAt(loc, written), message);
  }

  /** Reported by `finish`, once, at the use that comes first in the text. */
  undeclared(name: string, loc: Loc): never {
    this.noteUse(name, loc);
    abandon();
  }

  private noteUse(subject: string | DataType, loc: Loc): void {
    const first = this.firstUses.get(subject);
    if (!first || this.reporter.compare(loc, first) < 0) this.firstUses.set(subject, loc);
  }

  private instance(declaration: TypeDeclaration, args: readonly Type[], use: Loc): DataType {
    const type = this.table.named(declaration.form, declaration.name, args, declaration.loc.file.library);
    if (!this.instances.has(type)) {
      this.instances.set(type, declaration);
      type.markedBoxed = declaration.boxed;
      this.unfilled.push({ type, declaration, use });
    }
    return type;
  }

  private fillInstances(): void {
    for (let next = this.unfilled.pop(); next; next = this.unfilled.pop()) {
      const { type, declaration, use } = next;
      const { loc, params } = declaration;
      const args = new Map(params.map((param, index) => [param.name, type.args[index]]));
      const site: Site = params.length > 0 ? { loc, args, use } : { loc };
      let isSound = true;
      const fieldType = (written: TypeSyntax): Type[] => {
        const field = attempt(() => this.build(written, site));
        if (field) this.admit(field, site.use ?? locAt(loc, written));
        else isSound = false;
        return field ? [field] : [];
      };
      const variants = declaration.variants.map(({ name, fields, fieldNames }) => {
        if (site.use) this.limits.countExpandedPart(use);
        return { name, fields: fields.flatMap(fieldType), fieldNames: fieldNames?.map((field) => field.name) };
      });
      if (isSound) type.variants = variants;
    }
  }

  /** Reports what had to wait for the whole program, and gives the declarations for the printer. */
  finish(mayLackConstructs: boolean): string[] {
    for (const [subject, loc] of this.firstUses) {
      if (subject === ERROR_TYPE) {
        const hint = "the front end failed to type this value; fix its errors first";
        this.reporter.report(loc, "the type <error> cannot be compiled", { hint });
      } else if (typeof subject === "string" && !mayLackConstructs) {
        const hint = (): string => undeclaredTypeHint(subject, this.declarations.keys());
        this.reporter.report(loc, `undeclared type ${abridged(subject)}`, { hint });
      }
    }
    // Any other fault may be what kept a `Construct` from giving its fields.
    for (const [subject, loc] of this.reporter.hasErrors ? [] : this.firstUses) {
      if (typeof subject === "string" || subject.variants.length > 0) continue;
      const hint = "declare it, or build one with Construct Struct from values of known types";
      this.reporter.report(loc, `undeclared type ${shown(subject)}: no Construct Struct gives its fields`, { hint });
    }
    this.limits.finish();
    return this.reporter.hasErrors ? [] : this.declarationTexts();
  }

  private declarationTexts(): string[] {
    const hidden = new Set([...this.declarations.keys(), ...this.structNames, ...this.externTypes.keys()]);
    const text = (type: Type): string => typeTextHiding(type, hidden);
    const structText = (type: DataType): string => `struct ${text(type)} ${braced(type.variants[0].fields.map(text))}`;
    const structs = this.inferredStructs.filter((type) => !mentionsParameter(type));
    const externs = Array.from(
      this.externTypes.values(),
      ({ name, drop }) => `extern type ${name}${drop ? ` drop @${drop.name}` : ""}`,
    );
    return externs.concat([...this.declarations.values()].map(declarationText), structs.map(structText));
  }
}

const RANGE = BUILT_IN_TYPES.get("range");
