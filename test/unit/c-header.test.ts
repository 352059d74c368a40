import { expect, test } from "vitest";
import { emitHeader } from "../../src/llvm/c/header.js";
import { read } from "../support/managed.js";

function headerOf(...signatures: string[]): string {
  return emitHeader(read(signatures.map((signature) => `${signature}\n  start:\n    Unreachable\n`).join("\n")));
}

test("numbers take their C types, and () is left out", () => {
  const header = headerOf("export fn @f(%a: int, %b: float, %u: (), %c: bool, %d: char, %e: byte) -> ()");
  expect(header).toContain("void f(int64_t a, double b, bool c, uint32_t d, uint8_t e);");
});

test("comments say who releases what", () => {
  const header = headerOf("export fn @f(%kept: str [borrow], %given: [int]) -> str");
  expect(header).toContain("OriStr *f(OriStr *kept, OriList *given);");
  expect(header).toMatch(/kept is borrowed.*\n.*given is consumed.*\n.*caller releases the result/);
});

test("other pointers are handles, and a returned one has a release function", () => {
  const header = headerOf("export fn @make() -> {str: int}", "export fn @size(%m: {str: int} [borrow]) -> int");
  expect(header.match(/typedef struct Ori_map_str_int Ori_map_str_int;/g)).toHaveLength(1);
  expect(header).toContain("Ori_map_str_int *make(void);\nvoid make_release_result(Ori_map_str_int *result);");
  expect(header).not.toContain("size_release_result");
});

test("parameters whose names C cannot take are renamed", () => {
  const header = headerOf("export fn @f(%0: int, %class: int, %arg0: int, %int64_t: int, %NULL: int) -> ()");
  expect(header).toContain("f(int64_t arg0, int64_t arg1, int64_t arg2, int64_t arg3, int64_t arg4);");
});

test("only exports are declared", () => {
  expect(headerOf("export fn @shown() -> int", "fn @hidden() -> int")).not.toContain("hidden");
});

test("an export that C cannot spell is refused", () => {
  expect(() => headerOf("export fn @f() -> (int, str)")).toThrow(/:1:\d+: .*\(int, str\)/);
  expect(() => headerOf("export fn @double() -> int")).toThrow(/:1:\d+: .*double/);
});

test("without exports, every function that C can spell is declared under a prefix", () => {
  const header = headerOf("fn @f(%n: int) -> int", "fn @pair() -> (int, int)");
  expect(header).toContain("int64_t _ori_f(int64_t n);");
  expect(header).toMatch(/@pair.*\n\/\/ is not declared/);
});

test("structs are defined before their users, and an extern type is a pointer to a struct of its name", () => {
  const types = "extern type File\ntype Point = struct { x: f32, long: ptr }";
  const header = headerOf(`${types}\nexport fn @f(%at: (Point, i8), %file: File?) -> Point as "g"`);
  expect(header).toMatch(/typedef struct Ori_Point \{\n {2}float x;\n {2}void \*field1;\n.* {2}Ori_Point field0;/s);
  expect(header).toContain("struct File;");
  expect(header).toContain("Ori_Point g(Ori_tuple_Point_i8 at, struct File *file);");
});
