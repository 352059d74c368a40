import { describe, expect, test } from "vitest";
import { HELGRIND, MEMCHECK, program } from "./program.js";

describe("counts", () => {
  const { run, passes, aborts } = program("counts");
  const families = [0, 1, 2, 3, 4, 5, 6, 7];

  test("every width, size and alignment is laid out soundly", async () => {
    await passes("release", "layout 1");
    await passes("debug", "layout 41", { under: MEMCHECK });
  });

  test("a slot is the object and its count, and no more", () => passes("release", "exact_slots"));

  test.each(["counting", "read_only_constant", "contention 2000"])("%s", async (scenario) => {
    for (const mode of ["release", "debug"] as const) await passes(mode, scenario);
  });

  test("overflow makes an object immortal, and traps when checking", async () => {
    await passes("release", "contended_overflow");
    for (const family of families) {
      await passes("release", `overflow ${family}`);
      await aborts("debug", `overflow ${family}`, /count overflow/);
    }
  });

  test("underflow aborts in every build", async () => {
    for (const family of families) {
      for (const mode of ["release", "debug"] as const) await aborts(mode, `underflow ${family}`, /count underflow/);
    }
  });

  test("exhausted memory aborts in every build", async () => {
    for (const size of [2 ** 47, -1, -8]) {
      for (const mode of ["release", "debug"] as const) await aborts(mode, `exhaustion ${size}`, /ori: out of memory/);
    }
  });

  test.each([
    ["wrong_width", /has an 8-bit count, but is used as having a 16-bit count/],
    ["counts_headerless", /has no count/],
    ["wrong_mode 3 7", /has an atomic count, but is counted non-atomically/],
    ["wrong_mode 7 3", /has a non-atomic count, but is counted atomically/],
    ["wrong_thread", /non-atomic count, but is used by a second thread/],
    ["wrong_size", /has 16 bytes, but is said to have 24/],
  ])("the guard fires on %s", (scenario, message) => aborts("debug", scenario, message));

  test("statistics, the trace and the leak check", async () => {
    const { stderr, code } = await run("debug", "figures", { under: "ORI_STATS=1 ORI_TRACE_RC=1" });
    expect(stderr.match(/(?<=^ori rc: )\w+/gm)).toEqual(["alloc", "alloc", "inc", "inc", "dec", "resize", "free"]);
    expect(stderr).toContain(
      "ori stats: allocs=2 frees=1 incs=2 decs=1 atomic=2 copies=1 peak_bytes=121 copied_bytes=",
    );
    expect(stderr).toContain("ori: 1 RC allocation(s) not freed (memory leak)\n");
    expect(code).toBe(2);
  });

  test("race detectors see the order that an atomic count gives", async () => {
    await passes("release", "last_one_frees", { under: HELGRIND });
    await passes("debug", "last_one_frees", { under: HELGRIND });
    await passes("thread", "last_one_frees");
  });

  test("statistics do not hide a race", async () => {
    expect((await run("debug", "race", { under: `ORI_STATS=1 ${HELGRIND}` })).stderr).toContain("Possible data race");
    expect((await run("thread", "race", { under: "ORI_STATS=1" })).stderr).toContain("ThreadSanitizer: data race");
  });
});

describe("pools", () => {
  const { passes, aborts } = program("pools");

  test("live objects never overlap, whichever thread frees them", async () => {
    await passes("release", "model 40000");
    await passes("release", "model 400", { under: HELGRIND });
    await passes("release", "model 400", { under: MEMCHECK });
  });

  test.each([
    "small_program_stays_small",
    "little_overhead",
    "other_sizes_reuse",
    "gaps_of_a_finished_thread_are_filled",
    "memory_of_a_waiting_thread_is_reused",
    "host_threads_pass_ten_million_objects",
    "ten_thousand_tasks 1",
    "ten_thousand_tasks 0",
  ])("peak memory: %s", (scenario) => passes("release", scenario));

  test.each([4000, 800_000])("a loop's %i-byte blocks are not faulted in again at each turn", (size) =>
    passes("release", `freed_blocks_stay_resident ${size}`),
  );

  test("huge pages are asked for a large heap, block or stack, and not for small ones", () =>
    passes("release", "only_large_memory_wants_huge_pages", { stack: "65536" }));

  test.each([32, 4096])("running out of %i-byte blocks aborts", (size) =>
    aborts("release", `address_space_runs_out ${size}`, /ori: out of memory/),
  );
});

describe("arenas", () => {
  const { run, passes } = program("arenas");

  test("blocks keep their contents through any mix of allocating, resizing and freeing", async () => {
    await passes("release", "model 3000");
    await passes("release", "model 60", { under: MEMCHECK });
    await passes("address", "model 300");
  });

  test.each(["newest_grows_in_place", "waste_is_bounded"])("%s", (scenario) => passes("release", scenario));

  test("an arena counts as a leak and in the peak, but not as an allocation", async () => {
    const { stderr, code } = await run("debug", "leak", { under: "ORI_STATS=1" });
    expect(stderr).toMatch(/allocs=0 .* peak_bytes=4096 copied_bytes=0\nori: 1 RC allocation/);
    expect(code).toBe(2);
  });

  test.each([0, 1, 2])("valgrind and ASan see a read of dead memory (%i)", async (when) => {
    expect((await run("debug", `read_dead_memory ${when}`, { under: MEMCHECK })).stderr).toContain("Invalid read");
    const under = "ASAN_OPTIONS=symbolize=0";
    expect((await run("address", `read_dead_memory ${when}`, { under })).stderr).toContain("AddressSanitizer");
  });
});
