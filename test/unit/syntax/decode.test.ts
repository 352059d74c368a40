import { expect, test } from "vitest";
import { MAX_SOURCE_BYTES } from "../../../src/ir/limits.js";
import { decodeSource } from "../../../src/syntax/decode.js";
import { faultsIn, reprint } from "../../support/reading.js";

const TEXT = 'fn @main() -> ()\n  start:\n    Apply @print("é 😀")\n    Return ()\n';
const utf16 = (text: string) => Buffer.from(text, "utf16le");

test.for(
  Object.entries({
    "a byte-order mark": Buffer.from(`\uFEFF${TEXT}`),
    "UTF-16LE": utf16(`\uFEFF${TEXT}`),
    "UTF-16BE": utf16(`\uFEFF${TEXT}`).swap16(),
    "UTF-16LE with no mark": utf16(TEXT),
    "UTF-16BE with no mark": utf16(TEXT).swap16(),
    CRLF: Buffer.from(TEXT.replaceAll("\n", "\r\n")),
    CR: Buffer.from(TEXT.replaceAll("\n", "\r")),
    "tabs and trailing spaces": Buffer.from(TEXT.replaceAll("  ", "\t").replaceAll("\n", " \t\n")),
    "no final line end": Buffer.from(TEXT.trimEnd()),
    "a mark left by joining files": Buffer.from(`// first\n\uFEFF${TEXT}`),
  }),
)("%s gives the same program", ([, bytes]) => {
  expect(reprint(decodeSource("a.arc", bytes).text)).toBe(TEXT);
});

test.for([
  ["nothing", Buffer.alloc(0), /empty/, 1, 1],
  ["blanks", Buffer.from("\uFEFF \r\n"), /empty/, 1, 1],
  ["Latin-1", Buffer.from("// \uFFFD\r\n// caf").toString("latin1").concat("é\n"), /0xe9.*legacy encoding/, 2, 7],
  ["a lone lead byte", "a\xef\xbf", /0xef/, 1, 2],
  ["UTF-32", "\xff\xfe\0\0f\0\0\0", /UTF-32/, 1, 1],
  ["half a UTF-16 unit", "\xff\xfef\0n", /cut short/, 1, 1],
  ["half a surrogate pair", utf16("\uFEFFab\uD83D"), /surrogate/, 1, 3],
  ["an executable", "\x7fELF\x02\x01", /compiled program/, 1, 1],
  ["a picture", "\x89PNG\r\n\x1a\n\0\0", /binary/, 1, 1],
] as const)("%s is refused by name", ([, content, message, line, column]) => {
  const bytes = typeof content === "string" ? Buffer.from(content, "latin1") : content;
  const found = faultsIn(() => decodeSource("a.arc", bytes));
  expect(found).toMatchObject([{ message: expect.stringMatching(message), loc: { line, column } }]);
});

test("a file past the size limit is refused", () => {
  const found = faultsIn(() => decodeSource("a.arc", new Uint8Array(MAX_SOURCE_BYTES + 1)));
  expect(found.map(({ message }) => message)).toEqual(["the file is too large: the limit is 128 MiB"]);
});
