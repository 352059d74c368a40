/** Writes output files so that a reader, or a failure half way, only ever sees the old file or the whole new one. */
import fs from "node:fs";
import path from "node:path";

const MAX_LINKS = 40;

const ADVICE: Readonly<Record<string, string>> = {
  ENOENT: "its folder does not exist; create the folder or choose another path",
  ENOTDIR: "a part of the path is not a folder; choose another path",
  EISDIR: "it is a folder; name a file",
  EACCES: "permission denied; change the permissions or choose another path",
  EPERM: "permission denied; change the permissions or choose another path",
  EROFS: "the file system is read-only; choose another path",
  ENOSPC: "the disk is full; free some space and try again",
  EDQUOT: "the disk quota is used up; free some space and try again",
  EFBIG: "the file would exceed the size limit; raise it with ulimit -f",
  ELOOP: "its symbolic links form a loop; choose another path",
  ENAMETOOLONG: "the name is too long; choose a shorter one",
};

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error ? (error as NodeJS.ErrnoException).code : undefined;
}

export class OutputError extends Error {
  constructor(
    target: string,
    readonly code: string,
  ) {
    super(`cannot write ${target}: ${ADVICE[code] ?? `the system says ${code}`}`);
  }
}

/** Runs `work`, turning a refusal by the system into an `OutputError` about `target`. */
export function writing<T>(target: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const code = errorCode(error);
    throw code === undefined || error instanceof OutputError ? error : new OutputError(target, code);
  }
}

/** Fails as `writeOutput` would for a bad path, so that a long build need not run first. */
export function checkWritable(target: string): void {
  writing(target, () => {
    const existing = fs.statSync(target, { throwIfNoEntry: false });
    if (existing?.isDirectory() || target.endsWith(path.sep)) throw new OutputError(target, "EISDIR");
    if (existing) fs.accessSync(target, fs.constants.W_OK);
    if (!existing || existing.isFile()) fs.accessSync(path.dirname(followLinks(target)), fs.constants.W_OK);
  });
}

/** A symbolic link is written through. Devices and pipes, such as `/dev/null`, are written to and never replaced. */
export function writeOutput(target: string, data: string | Uint8Array, { executable = false } = {}): void {
  writing(target, () => {
    const existing = fs.statSync(target, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) return fs.writeFileSync(target, data);
    const destination = followLinks(target);
    const temporary = path.join(
      path.dirname(destination),
      `.oric-${process.pid}-${Math.random().toString(36).slice(2)}`,
    );
    try {
      fs.writeFileSync(temporary, data, { flag: "wx", mode: executable ? 0o777 : 0o666 });
      if (existing && !executable) fs.chmodSync(temporary, existing.mode & 0o777);
      fs.renameSync(temporary, destination);
    } catch (error) {
      fs.rmSync(temporary, { force: true });
      throw error;
    }
  });
}

/** Unlike `realpath`, this also follows a link to a file that does not exist yet. */
export function followLinks(target: string): string {
  let current = target;
  for (let followed = 0; followed < MAX_LINKS; followed++) {
    const folder = fs.realpathSync.native(path.dirname(current));
    current = path.join(folder, path.basename(current));
    if (!fs.lstatSync(current, { throwIfNoEntry: false })?.isSymbolicLink()) return current;
    const link = fs.readlinkSync(current);
    current = path.isAbsolute(link) ? link : `${folder}${path.sep}${link}`;
  }
  throw new OutputError(target, "ELOOP");
}
