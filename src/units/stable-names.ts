/**
 * The emitter numbers its constants and helpers in the order that it meets them, so one edit renames all that follow.
 * Here each is named for its content instead, and those that are then alike become one.
 */
import { createHash } from "node:crypto";
import { stronglyConnected } from "../ir/graph.js";
import type { Entity } from "./entities.js";

/** The program's functions and the state of its `#once` functions. */
const NAMED_BY_PROGRAM = /^@"?(?:arc|once)\./;
/** 96 bits, since a collision would join two different functions. */
const DIGITS = 24;

export function digestOf(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, DIGITS);
}

/** Gives those of `definitions` that remain. */
export function nameByContent(definitions: readonly Entity[]): Entity[] {
  const numbered = new Set(definitions.filter((entity) => entity.isLocal && !NAMED_BY_PROGRAM.test(entity.name)));
  const digests = contentDigests(numbered, comparedIn(definitions));
  const named = new Map<string, Entity>();
  return definitions.filter((entity) => {
    const digest = digests.get(entity);
    if (digest === undefined) return true;
    const twin = named.get(digest);
    if (twin) entity.replaceWith(twin);
    else named.set(digest, entity);
    entity.name = `@${stemOf(entity)}.${digest}`;
    return !twin;
  });
}

/** The words before the first number, as `drop.list`, so that a profile still says what a helper does. */
function stemOf({ name }: Entity): string {
  return /[a-z_]+(?:\.[a-z_]+(?=\.))?/i.exec(name)?.[0] ?? "local";
}

/** The code tells closures apart by the addresses of their entries. */
function comparedIn(definitions: readonly Entity[]): Set<Entity> {
  const compared = new Set<Entity>();
  for (const entity of definitions) {
    if (entity.kind !== "function") continue;
    for (const line of entity.text.match(/ = icmp \w+ ptr [^\n@]*@[^\n]*/g) ?? []) {
      entity.respell(line, (operand) => {
        if (operand.kind === "function") compared.add(operand);
        return "";
      });
    }
  }
  return compared;
}

/** Equal for two entities only if either can stand for the other. */
function contentDigests(numbered: ReadonlySet<Entity>, compared: ReadonlySet<Entity>): Map<Entity, string> {
  const digests = new Map<Entity, string>();
  const turns = new Map<string, number>();
  const isNumbered = (entity: Entity): boolean => numbered.has(entity) || entity.name[0] !== "@";
  for (const group of stronglyConnected(numbered, (entity) => entity.uses.filter(isNumbered))) {
    const positions = new Map(group.map((entity, position) => [entity, `<${position}>`]));
    const spell = (entity: Entity): string => positions.get(entity) ?? digests.get(entity) ?? entity.name;
    let digest = digestOf(group.map((entity) => stemOf(entity) + entity.respell(entity.text, spell)).join("\n"));
    if (group.some((entity) => entity.kind === "variable" || compared.has(entity))) {
      const turn = turns.get(digest) ?? 0;
      turns.set(digest, turn + 1);
      digest = digestOf(`${digest} ${turn}`);
    }
    for (const [entity, position] of positions)
      digests.set(entity, group.length > 1 ? digestOf(digest + position) : digest);
  }
  return digests;
}
