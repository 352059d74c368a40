import { expect, test } from "vitest";
import { HELGRIND, MEMCHECK, program } from "./program.js";

const { run, passes, aborts } = program("tasks");

test.each(["many_to_many 500", "panic_reaches_the_joiner"])("%s is clean under every checker", async (scenario) => {
  for (const mode of ["release", "debug"] as const) {
    for (const under of [MEMCHECK, HELGRIND]) await passes(mode, scenario, { under });
  }
  await passes("thread", scenario);
});

test("every value sent is received once", () => passes("release", "many_to_many 200000"));

test("a channel keeps order, and releases what is left in it", () => passes("debug", "channel_keeps_order"));

test("deep structures are dropped in a small stack", () => passes("debug", "deep_drops", { stack: "256" }));

test("the program waits for its tasks, unless it panics", async () => {
  expect(await passes("debug", "leave_a_task_running 0")).toBe("main\ntask\n");
  expect(await run("debug", "leave_a_task_running 1")).toEqual({
    stdout: "main\n",
    stderr: "ori panic: boom\n",
    code: 1,
  });
});

test.each([
  ["the main thread", 0],
  ["a task", 1],
])("%s has the process's stack limit, and reports an overflow", async (_, inTask) => {
  await passes("release", `recursion 7500 ${inTask}`);
  expect(await aborts("release", `recursion 9000 ${inTask}`, /^ori: stack overflow\n/)).toBe("before\n");
  await passes("release", `recursion 60000 ${inTask}`, { stack: "65536" });
  await aborts("release", `recursion 70000 ${inTask}`, /^ori: stack overflow\n/, { stack: "65536" });
  await passes("release", `recursion 100000 ${inTask}`, { stack: "unlimited" });
});

test("another fault is not called a stack overflow", async () => {
  const { stderr, code } = await run("release", "wild_pointer 8");
  expect([stderr.includes("stack overflow"), code]).toEqual([false, 139]);
});
