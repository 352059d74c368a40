import { expect } from "vitest";
import { ORIC, test } from "../support/workspace.js";

const PROGRAM = `fn @pick(%xs: [int], %i: int) -> int
  start:
    %x = Apply @__index(%xs, %i) at "app.ml":2:5
    Return %x

fn @sum(%xs: [int], %i: int) -> int
  start:
    %x = Apply @pick(%xs, %i) at "app.ml":6
    %next = %i + 1
    %rest = Apply @sum(%xs, %next) at "app.ml":7:9
    %total = %x + %rest
    Return %total

fn @main(%args: [str]) -> int
  start:
    %n = Apply @len(%args)
    %length = %n * 1000
    %longer = %length + 2
    %xs = Apply @filled(%longer, 1)
    %total = Apply @sum(%xs, 0) at "app.ml":11:3
    Return %total
`;

test("with -g, ORI_BACKTRACE adds the callers of a panic, inlined ones too, up to a limit", async ({ space }) => {
  space.write("app.arc", PROGRAM);
  await space.run(ORIC, ["build", "app.arc", "-g", "-o", "app"]);
  const placesOf = async (args, ORI_BACKTRACE) => {
    const { stderr } = await space.run(space.path("app"), args, { env: { ORI_BACKTRACE } });
    return stderr
      .trim()
      .split(/\n +(?:at )?/)
      .slice(1);
  };
  expect(await placesOf([], "0")).toEqual(["app.ml:2:5"]);
  expect(await placesOf([], "1")).toEqual(["app.ml:2:5", "app.ml:6", "app.ml:7:9", "app.ml:7:9", "app.ml:11:3"]);
  expect((await placesOf(["deep"], "1")).slice(100)).toEqual(["app.ml:7:9", "..."]);
});
