/** The user's own folder among the temporary files, and the links in it that give odd paths a plain name. */
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";

/** What a shell or make would split a word at, or expand. */
const SPECIAL = /[\s"'\\$`&;|<>()*?[\]#]/;

/** What is in it gets linked into programs, so in a shared place it must be ours alone. */
export function privateTemporaryFolder(parent: string = tmpdir()): string {
  const user = process.getuid?.();
  const folder = resolve(parent, `oric-cache-${user}`);
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  const { uid, mode } = fs.lstatSync(folder);
  if (uid !== user || (mode & 0o022) !== 0) throw new Error(`others can write to ${folder}`);
  return folder;
}

function linkTo(folder: string): string {
  const name = `link-${createHash("sha256").update(folder).digest("hex").slice(0, 16)}`;
  const link = join(privateTemporaryFolder(SPECIAL.test(resolve(tmpdir())) ? "/tmp" : tmpdir()), name);
  try {
    fs.symlinkSync(folder, link);
  } catch (error) {
    if (fs.readlinkSync(link) !== folder) throw error;
  }
  return link;
}

/**
 * A flag as one word for `$(...)`, which splits at spaces whatever is quoted. So a path in an odd folder is given by
 * way of a link. Failing that it is escaped as pkg-config does it, which suits make and the shell's `eval`.
 */
export function asShellWord(flag: string): string {
  const option = flag.startsWith("-I") ? "-I" : "";
  const path = flag.slice(option.length);
  let word = flag;
  try {
    if (isAbsolute(path) && SPECIAL.test(dirname(path))) word = option + join(linkTo(dirname(path)), basename(path));
  } catch {}
  return word.replace(new RegExp(SPECIAL, "g"), "\\$&");
}
