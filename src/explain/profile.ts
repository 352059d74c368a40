/** Reads what a program printed under `ORI_PROFILE`, and puts each line's figures into the report. */
import type { SourceFile } from "../ir/diagnostics/diagnostics.js";
import type { Explanation } from "./explain.js";
import type { FunctionReport, ProfileEntry, Report } from "./report.js";

const TITLE = /^ori profile: by /m;
const ROW = /^ {2}copied_bytes=(\d+) allocs=(\d+) counts=(\d+) at (.*?):(\d+)(?:, from (.*):(\d+))?\r?$/gm;

export function isProfile(text: string): boolean {
  return TITLE.test(text);
}

/** What the program itself wrote before the profile. */
export function beforeProfile(text: string): string {
  return text.slice(0, TITLE.exec(text)?.index);
}

/** A line comes once in each ranking. */
function entriesOf(text: string): ProfileEntry[] {
  const entries = new Map<string, ProfileEntry>();
  for (const [row, copiedBytes, allocs, counts, file, line, originFile, originLine] of text.matchAll(ROW)) {
    const origin = originFile === undefined ? null : { file: originFile, line: Number(originLine), column: null };
    const figures = { copiedBytes: Number(copiedBytes), allocs: Number(allocs), counts: Number(counts) };
    entries.set(row, { file, line: Number(line), column: 1, origin, variable: "", compiledIn: [], ...figures });
  }
  return [...entries.values()].sort((a, b) => a.line - b.line);
}

/** The profile may come from a build in another folder, so a path that is not one of `files` is matched by its end. */
function fileNamed(path: string, files: readonly SourceFile[]): SourceFile | undefined {
  const lastPart = (name: string): string => name.slice(name.lastIndexOf("/") + 1);
  return files.find((file) => file.path === path) ?? files.find((file) => lastPart(file.path) === lastPart(path));
}

/** The figures of a generic function's line are those of all its instances, and stand with the first. */
export function withProfile({ report, survey }: Explanation, text: string, files: readonly SourceFile[]): Report {
  const byFunction = new Map<string, ProfileEntry[]>();
  for (const entry of entriesOf(text)) {
    const file = fileNamed(entry.file, files);
    const source =
      file &&
      survey.functions.find(
        ({ loc, lastLine }) => loc.file === file && loc.line <= entry.line && entry.line <= lastLine,
      );
    if (source) byFunction.set(source.name, [...(byFunction.get(source.name) ?? []), { ...entry, file: file.path }]);
  }
  const functions = report.functions.map((fn): FunctionReport => ({ ...fn, profile: byFunction.get(fn.name) ?? [] }));
  return { ...report, functions };
}
