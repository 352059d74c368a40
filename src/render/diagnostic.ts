/** Errors as people read them: the place, the source line with a caret, a hint and notes. */
import type { Diagnostic, InternalError, Note } from "../ir/diagnostics/diagnostics.js";
import { counted } from "../ir/diagnostics/reporter.js";
import { excerptAt, type Paint, positionText, printable } from "./text.js";

const MAX_SHOWN = 50;

export function renderDiagnostics(diagnostics: readonly Diagnostic[], paint: Paint): string {
  const lines = diagnostics.slice(0, MAX_SHOWN).flatMap((diagnostic) => diagnosticLines(diagnostic, paint));
  if (diagnostics.length > MAX_SHOWN) lines.push(`... and ${counted(diagnostics.length - MAX_SHOWN, "more error")}`);
  return lines.map((line) => `${line}\n`).join("");
}

function diagnosticLines(diagnostic: Diagnostic, paint: Paint): string[] {
  const lines = noteLines(diagnostic, paint.red.bold("error:"), paint);
  if (diagnostic.hint) lines.push(`  ${paint.green.bold("hint:")} ${printable(diagnostic.hint)}`);
  return lines.concat((diagnostic.notes ?? []).flatMap((note) => noteLines(note, paint.cyan.bold("note:"), paint)));
}

function noteLines({ loc, message }: Note, label: string, paint: Paint): string[] {
  const place = positionText({ path: loc.file.path, line: loc.line, column: loc.column });
  const lines = [`${paint.bold(`${place}:`)} ${label} ${printable(message)}`];
  const { text, offset } = excerptAt(loc);
  if (text !== "") {
    const number = String(loc.line).padStart(4);
    lines.push(`${paint.dim(`${number} |`)} ${text}`);
    lines.push(`${paint.dim(`${" ".repeat(number.length)} |`)} ${" ".repeat(offset)}${paint.green.bold("^")}`);
  }
  if (loc.origin)
    lines.push(`${paint.bold(`${positionText(loc.origin)}:`)} ${paint.cyan.bold("note:")} compiled from here`);
  return lines;
}

export function renderInternalError(error: InternalError, paint: Paint): string {
  const pass = error.pass ? ` in pass '${error.pass}'` : "";
  const fn = error.functionName ? ` while compiling @${error.functionName}` : "";
  const avoid = error.disable ? ` To get past it, build with --disable ${error.disable}.` : "";
  return (
    `oric: ${paint.red.bold("internal error")}${pass}${fn}: ${printable(error.message)}\n` +
    `This is a bug in oric, not in your program.${avoid} ORI_LOG=debug shows the stack trace.\n`
  );
}
