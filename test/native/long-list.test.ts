import { test } from "vitest";
import { FileCase } from "../support/file-case.js";

// This is not among the file tests, since those also run at -O0, where the recursion does use the stack.
test("mapping ten million cells needs no stack", () => new FileCase("test/native/long-list.arc").check(["release"]));
