/** From a file's bytes, however an editor saved them, to text with `\n` line ends. */
import { isUtf8 } from "node:buffer";
import { InputError, type SourceFile } from "../ir/diagnostics/diagnostics.js";
import { MAX_SOURCE_BYTES } from "../ir/limits.js";

export { MAX_SOURCE_BYTES };

const RESAVE = "save it as UTF-8";
const WANTED = "oric reads .arc text";

/** By their first bytes. UTF-32's mark starts like UTF-16's, so these are tried first. */
const FOREIGN_FORMATS: readonly (readonly [magic: string, what: string, hint: string])[] = [
  ["\xff\xfe\0\0", "in UTF-32", RESAVE],
  ["\0\0\xfe\xff", "in UTF-32", RESAVE],
  ["\x7fELF", "a binary: a compiled program or object", WANTED],
  ["BC\xc0\xde", "binary LLVM bitcode", WANTED],
  ["\x1f\x8b", "a binary: compressed with gzip", "unpack it first"],
  ["PK\x03\x04", "a binary: a zip archive or an office document", WANTED],
  ["{\\rtf", "rich text (RTF)", "save it as plain text"],
];

export function decodeSource(path: string, bytes: Uint8Array): SourceFile {
  checkSize(path, bytes.length);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const start = buffer.toString("latin1", 0, 8);
  for (const [magic, what, hint] of FOREIGN_FORMATS) {
    if (start.startsWith(magic)) refuse({ path, text: "" }, 0, `the file is ${what}`, hint);
  }
  if (start.startsWith("\xff\xfe") || /^[^\0]\0[^\0]\0/.test(start)) return decodeUtf16(path, buffer, false);
  if (start.startsWith("\xfe\xff") || /^\0[^\0]\0[^\0]/.test(start)) return decodeUtf16(path, buffer, true);
  if (!isUtf8(buffer)) refuseEncoding(path, buffer);
  return sourceFromText(path, buffer.toString("utf8"));
}

/** For text that is already decoded. */
export function sourceFromText(path: string, text: string): SourceFile {
  checkSize(path, text.length);
  const file = { path, text: normalize(text) };
  if (!/\S/.test(file.text)) refuse({ path, text: "" }, 0, "the file is empty");
  const unpaired = file.text.search(/\p{Cs}/u);
  if (unpaired >= 0) refuse(file, unpaired, "the text is damaged: it has half of a UTF-16 surrogate pair", RESAVE);
  return file;
}

function checkSize(path: string, size: number): void {
  if (size <= MAX_SOURCE_BYTES) return;
  const message = `the file is too large: the limit is ${MAX_SOURCE_BYTES / 2 ** 20} MiB`;
  refuse({ path, text: "" }, 0, message, "split it; the files on one command line form one program");
}

function normalize(text: string): string {
  return text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
}

function decodeUtf16(path: string, buffer: Buffer, bigEndian: boolean): SourceFile {
  if (buffer.length % 2 === 1) refuse({ path, text: "" }, 0, "the file is UTF-16 that is cut short", RESAVE);
  return sourceFromText(path, (bigEndian ? Buffer.from(buffer).swap16() : buffer).toString("utf16le"));
}

function refuseEncoding(path: string, buffer: Buffer): never {
  if (buffer.includes(0)) refuse({ path, text: "" }, 0, "the file is binary, not text", WANTED);
  const text = buffer.toString("utf8");
  const repaired = Buffer.from(text);
  let offset = 0;
  while (offset < buffer.length && buffer[offset] === repaired[offset]) offset++;
  // A bad sequence may start with the same bytes as the U+FFFD that replaces it.
  while ((repaired[offset] & 0xc0) === 0x80) offset--;
  const message = `the file is not UTF-8: byte 0x${buffer[offset].toString(16)} suggests a legacy encoding such as Latin-1 or Windows-1252`;
  refuse({ path, text: normalize(text) }, normalize(buffer.toString("utf8", 0, offset)).length, message, RESAVE);
}

function refuse(file: SourceFile, offset: number, message: string, hint?: string): never {
  const before = file.text.slice(0, offset);
  let line = 1;
  for (let end = before.indexOf("\n"); end >= 0; end = before.indexOf("\n", end + 1)) line++;
  throw new InputError([{ loc: { file, line, column: offset - before.lastIndexOf("\n") }, message, hint }]);
}
