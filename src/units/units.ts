/** Splits a program's LLVM IR into modules that clang can compile side by side, and that stay the same under most edits. */
import { type Entity, type LlvmModule, readLlvm } from "./entities.js";
import { linkFastPaths } from "./fast-paths.js";
import { importsOf } from "./imports.js";
import { partition } from "./partition.js";
import { PlaceTable } from "./places.js";
import { preambleOf, printUnit, type Role } from "./print.js";
import { digestOf, nameByContent } from "./stable-names.js";

/** About a second of clang's time. Smaller units would repeat more of each other's inlined functions. */
export const UNIT_LINES = 12_000;

const COPIED_BYTES = 400;

export interface SplitOptions {
  /** The runtime's fast paths as LLVM IR. Without them the build is taken to be one that does not inline. */
  readonly fastPaths?: string;
  /** The most lines of LLVM IR in a unit, unless one function has more. */
  readonly unitLines?: number;
  /** The units will be linked with those of other programs, so the symbols that they share need a mark of their own. */
  readonly amongOthers?: boolean;
}

export interface CodeUnit {
  readonly name: string;
  readonly llvm: string;
}

export function splitIntoUnits(llvm: string, options: SplitOptions = {}): CodeUnit[] {
  const { fastPaths, unitLines = UNIT_LINES } = options;
  const program = readLlvm(llvm);
  const definitions = [...program.scope.values()].filter((entity) => entity.isDefinition);
  const modules = [program];
  if (fastPaths !== undefined) {
    modules.push(readLlvm(fastPaths));
    linkFastPaths(program, modules[1]);
  }
  if (definitions.reduce((sum, { lines }) => sum + lines, 0) > unitLines)
    return severalUnits(modules, definitions, options);
  const name = "unit-all";
  return [{ name, llvm: printUnit(modules, { name, members: definitions, roleOf: () => "verbatim" }) }];
}

function severalUnits(modules: readonly LlvmModule[], all: readonly Entity[], options: SplitOptions): CodeUnit[] {
  const definitions = nameByContent(all).filter((entity) => !isCopied(entity));
  const units = [...partition(definitions, options.unitLines ?? UNIT_LINES)];
  const homes = new Map(units.flatMap(([name, members]) => members.map((member): [Entity, string] => [member, name])));
  const shared = new Set<Entity>();
  const contents = units.map(([name, members]) => {
    const isElsewhere = (entity: Entity): boolean => (homes.get(entity) ?? name) !== name;
    const imports = options.fastPaths === undefined ? new Set<Entity>() : importsOf(members, isElsewhere);
    for (const user of [...members, ...imports])
      for (const used of user.uses) if (isElsewhere(used) && used.isLocal) shared.add(used);
    const roleOf = (entity: Entity): Role => {
      if (isElsewhere(entity)) return imports.has(entity) ? "imported" : "external";
      return shared.has(entity) ? "shared" : "verbatim";
    };
    return { name, members, roleOf };
  });

  const mark = options.amongOthers ? markOf(definitions) : "";
  for (const entity of shared) entity.name = entity.name.replace(/"?$/, `${mark}$&`);
  const tables = contents.map(({ name }) => new PlaceTable(`@places.${name}${mark}`));
  const code = contents.map((content, index) => ({
    name: content.name,
    llvm: printUnit(modules, { ...content, places: tables[index] }),
  }));
  const data = [preambleOf(modules, "unit-places"), ...tables.flatMap((table) => table.definition())];
  return [...code, { name: "unit-places", llvm: `${data.join("\n")}\n` }];
}

/** Each unit has its own short texts, whose addresses mean nothing. */
function isCopied(entity: Entity): boolean {
  return entity.kind === "constant" && entity.isLocal && entity.text.length <= COPIED_BYTES && entity.uses.length === 0;
}

/** Two programs that are linked together cannot export one name. */
function markOf(definitions: readonly Entity[]): string {
  const [first = ""] = definitions.flatMap((entity) => (entity.isLocal ? [] : entity.name)).sort();
  return `.${digestOf(first).slice(0, 12)}`;
}
