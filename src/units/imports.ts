/** The definitions of other units that a unit gets to see, so that LLVM can still inline and fold them. */
import type { Entity } from "./entities.js";

/** Well above what LLVM inlines, since it judges a function once that is simplified. */
const IMPORTED_LINES = 100;
const HINTED_LINES = 250;
const CONSTANT_LINES = 4;

export function importsOf(members: readonly Entity[], isElsewhere: (entity: Entity) => boolean): Set<Entity> {
  // What is left for an import's own callees, which would be inlined along with it.
  const room = new Map<Entity, number>();
  const pending = members.map((member): [Entity, number] => [member, IMPORTED_LINES]);
  for (const [user, lines] of pending) {
    for (const used of user.uses) {
      if (!isElsewhere(used) || !used.isLocal) continue;
      const left = roomAfter(used, lines);
      if (left <= (room.get(used) ?? -1)) continue;
      room.set(used, left);
      pending.push([used, left]);
    }
  }
  return new Set(room.keys());
}

/** Negative if it does not fit. */
function roomAfter(entity: Entity, lines: number): number {
  if (entity.kind === "variable") return -1;
  // A chain of constants is followed for a few links only.
  if (entity.kind === "constant") return entity.lines <= CONSTANT_LINES ? lines - IMPORTED_LINES / 4 : -1;
  const { head } = entity;
  if (/ (?:noinline|cold) /.test(head)) return -1;
  if (head.includes(" alwaysinline ") || (head.includes(" inlinehint ") && entity.lines <= HINTED_LINES))
    return Math.max(lines, IMPORTED_LINES / 2);
  return lines - entity.lines;
}
