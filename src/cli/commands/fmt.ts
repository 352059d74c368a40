import { type Diagnostic, InputError } from "../../ir/diagnostics/diagnostics.js";
import { printable } from "../../render/text.js";
import { formatSource } from "../../syntax/format.js";
import { decodeInput } from "../inputs.js";
import type { Invocation } from "../options.js";
import { checkOutputs, deliver } from "../outputs.js";

/** A file with a syntax error is left alone; the others are still formatted. */
export function fmt({ inputs, options }: Invocation): number {
  let diagnostics: Diagnostic[] = [];
  let unformatted = false;
  for (const input of inputs) {
    try {
      const file = decodeInput(input);
      const formatted = Buffer.from(formatSource(file));
      const changes = !formatted.equals(input.bytes);
      if (options.check && changes) {
        deliver("-", `${printable(file.path)}\n`);
        unformatted = true;
      } else if (!options.check && (changes || input.name === "-")) {
        checkOutputs([input.name], []);
        deliver(input.name, formatted);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      diagnostics = diagnostics.concat(error.diagnostics);
    }
  }
  if (diagnostics.length > 0) throw new InputError(diagnostics);
  return unformatted ? 1 : 0;
}
