import { describe, test } from "vitest";
import { casesUnder, FileCase } from "../support/file-case.js";

describe("--sanitize address, with stack-use-after-return on", () => {
  for (const file of ["examples", "test/cases/escape", "test/cases/costs"].flatMap(casesUnder)) {
    test.concurrent(file, () => new FileCase(file).check(["address"]));
  }
});

describe("--sanitize thread", () => {
  for (const file of ["test/valgrind/threads", "test/cases/threads/panic-after-a-task-ended.arc"].flatMap(casesUnder))
    test.concurrent(file, () => new FileCase(file).check(["thread"]));
});
