/** A function's stack slots and arenas. */
import type { Instr } from "../../ir/ir.js";
import type { FramePlan, Region, Storage } from "../../repr/plan.js";
import { callRuntime, zeroBytes } from "../module/runtime.js";
import type { Home } from "../values/storage.js";
import type { GuaranteeScope } from "./checking/guarantees.js";
import type { Code } from "./code.js";

const ARENA_BYTES = 24;

export class Frame {
  private readonly slots = new Map<Instr, string>();
  private readonly arenas = new Map<Region, string>();
  private readonly headStarts = new Map<Region, string>();

  /** Call it in the entry block. */
  constructor(
    private readonly code: Code,
    private readonly plan: FramePlan,
    readonly guarantees: GuaranteeScope,
  ) {
    for (const region of plan.regions) {
      if (region.placement === "stack") {
        for (const [instr, bytes] of region.sites) this.slots.set(instr, code.alloca(bytes, "slot"));
      } else {
        const arena = code.alloca(ARENA_BYTES, "arena");
        zeroBytes(code, arena, ARENA_BYTES);
        this.arenas.set(region, arena);
        if (region.headStart > 0) this.headStarts.set(region, code.alloca(region.headStart, "head_start"));
        this.start(region, arena);
      }
    }
  }

  get hasArenas(): boolean {
    return this.arenas.size > 0;
  }

  /** A slot is unset from here on. The plan says that its last object is dead, there and at each `end`. */
  homeOf(instr: Instr, storage: Storage): Home {
    const region = this.plan.regionOf.get(instr);
    const slot = this.slots.get(instr);
    if (slot) callRuntime(this.code, "llvm.lifetime.start.p0", [region?.sites.get(instr) ?? 0, slot]);
    return { storage, place: slot ?? (region && this.arenas.get(region)) ?? "null" };
  }

  end(regions: readonly Region[] | undefined): void {
    for (const region of regions ?? []) {
      const arena = this.arenas.get(region);
      if (arena) {
        callRuntime(this.code, "ori_bump_free", [arena]);
        this.start(region, arena);
      } else {
        for (const [instr, bytes] of region.sites)
          callRuntime(this.code, "llvm.lifetime.end.p0", [bytes, this.slots.get(instr) ?? ""]);
      }
    }
  }

  endArenas(): void {
    for (const arena of this.arenas.values()) callRuntime(this.code, "ori_bump_free", [arena]);
  }

  private start(region: Region, arena: string): void {
    const bytes = this.headStarts.get(region);
    if (bytes) callRuntime(this.code, "ori_bump_start", [arena, bytes, region.headStart]);
  }
}
