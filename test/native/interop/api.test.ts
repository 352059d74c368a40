import { expect } from "vitest";
import {
  borrowed,
  buildExecutable,
  buildSharedLibrary,
  compile,
  data,
  interpret,
  ModuleBuilder,
  types,
} from "../../../src/index.js";
import { formatSource } from "../../../src/syntax/format.js";
import { test } from "../../support/workspace.js";

function noteWriter(): ModuleBuilder {
  const module = new ModuleBuilder();
  const file = module.externType("File", "close");
  module.extern("close", [file], types.i32, { symbol: "fclose" });
  const open = module.extern("fopen", [types.cstr, types.cstr], file);
  const printf = module.extern("fprintf", [borrowed(file), types.cstr], types.i32, { variadic: true });
  const write = module.extern("fwrite", [data(types.str), types.u64, types.u64, borrowed(file)], types.u64);
  const note = module.function("note", { n: types.int }, types.ptr, { export: true, symbol: "write_note" });
  const opened = note.call(open, ["note.txt", "w"]);
  note.call(printf, [opened, "%s %ld", "number", note.params.n]);
  note.call(write, ["!?", 1, 1, opened]);
  note.return(note.address(note));
  return module;
}

test("the builder says all that an extern line can, and its program becomes a shared library", async ({ space }) => {
  expect(await buildSharedLibrary(noteWriter(), space.path("libnote.so"), { debug: true })).toEqual({ ok: true });
  const host = [
    "from ctypes import *",
    "note = CDLL('./libnote.so').write_note",
    "note.restype = c_void_p",
    "print(note(c_int64(7)) == cast(note, c_void_p).value, open('note.txt').read())",
  ];
  expect(await space.run("python3", ["-c", host.join("\n")])).toMatchObject({ stdout: "True number 7!\n", stderr: "" });
});

test("a dump keeps C's forms, reads back as itself, and is formatted", () => {
  const dumpOf = (text: string): string => {
    const compiled = compile(text);
    return compiled.ok ? compiled.arc : expect.fail(compiled.message);
  };
  const dump = dumpOf(noteWriter().text);
  expect(dump).toContain('(File [borrow], cstr, ..., cstr, int) -> i32 as "fprintf"');
  const externs = (text: string): string[] => text.split("\n").filter((line) => /^ex|Address/.test(line));
  expect(externs(dumpOf(dump))).toEqual(externs(dump));
  expect(formatSource({ path: "dump.arc", text: dump })).toBe(dump);
});

test("the interpreter computes addresses, and refuses to follow one", () => {
  const lines = ["%null = Apply @null()", "%p = Apply @offset(%null, 8)", "%same = %p == %null", "Apply @print(%same)"];
  const ran = interpret(`fn @main() -> ()\n start:\n${lines.join("\n")}\nApply @poke(%p, 1)\nReturn ()`);
  expect(ran).toMatchObject({ stdout: "false\n", stderr: expect.stringContaining("no C memory for @poke") });
});

test("a missing symbol is reported once, by its C name", async ({ space }) => {
  const source = `extern fn @log(cstr, ...) -> () as "absent_log"
fn @main() -> ()
  start:
    Apply @log("a", 1)
    Apply @log("b", 2.5)
    Return ()`;
  const built = await buildExecutable(source, space.path("app"), { debug: true });
  const message = "@log is extern, but nothing that is linked defines absent_log";
  expect(built).toMatchObject({ diagnostics: [{ line: 1, message }] });
});
