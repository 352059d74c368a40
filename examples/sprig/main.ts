/** The `sprig` command. */
import fs from "node:fs";
import { buildExecutable, type Failure, interpret } from "oric";
import { compileProgram } from "./compile.js";
import { parse, SprigError } from "./parse.js";

const USAGE = "usage: sprig run FILE | sprig arc FILE | sprig build FILE OUTPUT";

/** Shows oric's errors at their places in the Sprig source. */
function report({ diagnostics }: Failure, path: string): number {
  for (const { origin, message } of diagnostics) {
    console.error(`${origin ? `${origin.file}:${origin.line}:${origin.column}` : path}: error: ${message}`);
  }
  return 1;
}

async function main([command, path, output, ...rest]: string[]): Promise<number> {
  const isComplete = command === "build" ? output !== undefined : ["run", "arc"].includes(command) && !output;
  if (!isComplete || rest.length > 0 || !fs.existsSync(path)) {
    console.error(USAGE);
    return 2;
  }
  const module = compileProgram(parse(path, fs.readFileSync(path, "utf8")));
  if (command === "arc") {
    process.stdout.write(module.text);
    return 0;
  }
  if (command === "build") {
    const built = await buildExecutable(module, output, { debugInfo: true });
    return built.ok ? 0 : report(built, path);
  }
  const ran = interpret(module);
  if (!ran.ok) return report(ran, path);
  process.stdout.write(ran.stdout);
  process.stderr.write(ran.stderr);
  return ran.exitCode;
}

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof SprigError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
