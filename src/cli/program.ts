/** The commands and their options. Each command's code is loaded only when it runs. */
import fs from "node:fs";
import { Command, InvalidArgumentError, Option } from "commander";
import { DIALECTS } from "../input/read.js";
import { TARGET_NAMES } from "../ir/c/targets.js";
import { PASS_NAMES, SWITCH_NAMES } from "../pipeline.js";
import { type Input, isLinkInput, readInput } from "./inputs.js";
import { rerunWithLargeHeap, wantsLargeHeap } from "./large-heap.js";
import { EMIT_KINDS, type Invocation, type Options } from "./options.js";
import { STDERR, STDOUT, say, takesColour, writeStream } from "./terminal/streams.js";
import { UsageError } from "./terminal/usage-error.js";

type Handler = (invocation: Invocation) => number | Promise<number>;

const EXAMPLES: Readonly<Record<string, readonly string[]>> = {
  oric: ["oric run hello.arc", "oric build hello.arc -o hello", "oric explain hello.arc", "oric help build"],
  build: [
    "oric build app.arc -o app                    an executable",
    "oric build app.arc -o app.ll                 LLVM IR",
    "oric build app.arc own.c lib.o -lm -o app    with C code",
    "oric build lib.arc --emit header -o lib.h    the C header of a library",
    "oric build app.arc --emit units -o out && ninja -C out",
    "oric build app.arc --emit dot --function main -o - | dot -Tsvg > main.svg",
  ],
  run: [
    "oric run app.arc -- first second",
    "ORI_CHECK_LEAKS=1 oric run --debug app.arc",
    "oric run --interpret app.arc",
  ],
  check: ["oric check app.arc util.arc"],
  opt: ["oric opt app.arc --passes borrow,insert"],
  explain: ["oric explain app.arc --function main", "oric explain app.arc --html -o app.html"],
  fmt: ["oric fmt app.arc", "oric fmt --check *.arc"],
  flags: [
    "$(oric flags --clang) app.ll $(oric flags) -o app",
    "cc -c own.c $(oric flags --cflags)",
    "cc own.o lib.o $(oric flags --obj) -o app",
  ],
};

const READING_COMMANDS = ["build", "run", "check", "opt", "explain"];

const ENVIRONMENT = `
Environment:
  ORI_CLANG             the clang to use; otherwise the newest found
  ORI_CACHE             where the built runtime and compiled units are kept
  ORI_CACHE_SIZE        the most megabytes of units to keep
  ORI_LOG=ori_arc=info  each function's counts, on standard error
  NO_COLOR              no colour, even on a terminal`;

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function positive(value: string): number {
  if (!/^[1-9]\d*$/.test(value)) throw new InvalidArgumentError("It must be a whole number above 0.");
  return Number(value);
}

function namesFrom(known: readonly string[]): (list: string, earlier?: string[]) => string[] {
  return (list, earlier = []) => {
    const names = list.split(",").map((name) => name.trim());
    const unknown = names.find((name) => !known.includes(name));
    if (unknown !== undefined) throw new InvalidArgumentError(`'${unknown}' is not one of ${known.join(", ")}.`);
    return [...earlier, ...names];
  };
}

function withOptimization(command: Command): Command {
  const level = new Option("-O <level>", "-O0 runs only the passes needed for correctness; the others are the default");
  return command
    .addOption(level.choices(["0", "1", "2", "3"]))
    .option("--disable <names>", `switch off any of ${SWITCH_NAMES.join(", ")}`, namesFrom(SWITCH_NAMES));
}

function withInspection(command: Command): Command {
  return command
    .option("--stats <file>", "write each pass's counts and time as JSON")
    .option("--dump-after <passes>", "print the ARC IR on standard error after these", namesFrom(PASS_NAMES))
    .option("--verify-each", "check the IR after every pass");
}

function withRuntimeChoice(command: Command): Command {
  return command
    .option("--debug", "use the checking runtime, which can report leaks, counts and misuse")
    .addOption(new Option("--sanitize <kind>", "--debug, and instrument everything").choices(["address", "thread"]));
}

function targetOption(): Option {
  return new Option("--target <triple>", "compile for this processor").choices(TARGET_NAMES);
}

function withBuildOptions(command: Command): Command {
  return withInspection(withRuntimeChoice(withOptimization(command)))
    .option("-g", "emit DWARF, for gdb, perf and valgrind")
    .option("-l <library>", "link with a C library", collect)
    .option("-L <folder>", "look for C libraries there", collect)
    .option("-j, --jobs <count>", "how many units clang compiles at once; by default, one for each core", positive)
    .option("--unit-size <lines>", "the most lines of LLVM IR in one unit", positive);
}

function packageVersion(): string {
  const manifest = fs.readFileSync(new URL("../../package.json", import.meta.url), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}

/** A file called `-x.arc` is a file, though it looks like an option. */
function protectFileNames(args: readonly string[]): string[] {
  return args.map((arg) => (/^-.*\.arc$/.test(arg) && fs.existsSync(arg) ? `./${arg}` : arg));
}

/** In `oric run`, a `--` after the files starts the program's arguments. One before them only ends the options. */
function endOfOwnArguments(argv: readonly string[]): number {
  if (argv[0] !== "run" && !(argv[0] === "explain" && argv.includes("--profile"))) return argv.length;
  const first = argv.indexOf("--");
  const isBeforeFiles =
    argv[first + 1]?.endsWith(".arc") && argv.slice(1, first).every((arg) => /^-(?!$|.*\.arc$)/.test(arg));
  const end = isBeforeFiles ? argv.indexOf("--", first + 1) : first;
  return end < 0 ? argv.length : end;
}

async function dispatch(handler: Handler, command: Command, programArgs: readonly string[]): Promise<number> {
  const options = command.opts<Options>();
  const links = command.options.some((option) => option.short === "-l");
  const linkInputs = links ? command.args.filter(isLinkInput) : [];
  const names = command.args.filter((name) => !linkInputs.includes(name));
  if (names.length === 0 && linkInputs.length > 0) throw new UsageError("no .arc file was given");
  if (names.indexOf("-") !== names.lastIndexOf("-")) throw new UsageError("standard input can be read only once");
  const inputs: Input[] = names.map(readInput);
  if (wantsLargeHeap(inputs)) return rerunWithLargeHeap(inputs);
  return handler({ inputs, linkInputs, options, programArgs });
}

/** Runs the command that `argv` names, and gives its exit code. */
export async function runCommand(argv: readonly string[]): Promise<number> {
  const split = endOfOwnArguments(argv);
  let exitCode = 0;

  const program = new Command("oric")
    .description("Compiles ARC IR to native code, and takes care of its memory.")
    .exitOverride()
    .showHelpAfterError("(add --help to see the options)")
    .configureOutput({
      writeOut: (text) => writeStream(STDOUT, text),
      writeErr: say,
      outputError: (text, write) => write(`oric: ${text}`),
      getOutHasColors: () => takesColour(STDOUT),
      getErrHasColors: () => takesColour(STDERR),
    })
    .enablePositionalOptions()
    .version(packageVersion())
    .addHelpText("afterAll", ({ command }) => ["\nExamples:", ...EXAMPLES[command.name()]].join("\n  "))
    .addHelpText("after", ENVIRONMENT);

  const add = (signature: string, description: string, load: () => Promise<Handler>): Command => {
    const command = program.command(signature).description(description);
    if (READING_COMMANDS.includes(command.name()))
      command.addOption(new Option("--dialect <name>", "read every file as if it had Ori's banner").choices(DIALECTS));
    return command.action(async () => {
      exitCode = await dispatch(await load(), command, argv.slice(split + 1));
    });
  };

  withBuildOptions(
    add(
      "build <files...>",
      "compile to LLVM IR, an object or an executable",
      async () => (await import("./commands/build.js")).build,
    )
      .option(
        "-o, --output <file>",
        "its ending (.ll .arc .o .so .h .dot) says what to write; any other is an executable",
      )
      .addOption(new Option("--emit <kind>", "what to write, whatever the name").choices(EMIT_KINDS))
      .addOption(targetOption())
      .option("--function <name>", "with --emit dot: draw only this function")
      .option("--launcher <command>", "with --emit units: put this before each compile command"),
  );
  withBuildOptions(
    add(
      "run <files...>",
      "build and run; arguments for the program follow --",
      async () => (await import("./commands/run.js")).run,
    )
      .usage("[options] <files...> [-- arguments...]")
      .addOption(
        new Option("--interpret", "use the reference interpreter, which needs no clang").conflicts([
          "stats",
          "dumpAfter",
          "sanitize",
        ]),
      ),
  );
  add("check <files...>", "report errors without compiling", async () => (await import("./commands/inspect.js")).check);
  withInspection(
    add(
      "opt <files...>",
      "run chosen passes and print the ARC IR",
      async () => (await import("./commands/inspect.js")).opt,
    )
      .requiredOption("--passes <names>", `in order, any of ${PASS_NAMES.join(", ")}`, namesFrom(PASS_NAMES))
      .option("-o, --output <file>", "write there and not to standard output"),
  );
  withOptimization(
    add(
      "explain <files...>",
      "say what became of each allocation, parameter and update, and why",
      async () => (await import("./commands/explain.js")).explain,
    )
      .option("--function <name>", "only this function")
      .addOption(new Option("--json", "as JSON with stable keys").conflicts("html"))
      .option("--profile", "run the program, or read its ORI_PROFILE output among the files, and add each line's costs")
      .option("--html", "as one page, with the input beside the counted IR")
      .option("-o, --output <file>", "write there and not to standard output"),
  );
  add(
    "fmt <files...>",
    "format files in place, keeping comments",
    async () => (await import("./commands/fmt.js")).fmt,
  ).option("--check", "change nothing; list the files that would change, and exit with 1 if there are any");
  withRuntimeChoice(
    add(
      "flags",
      "print the clang flags that link a .ll by hand",
      async () => (await import("./commands/flags.js")).flags,
    )
      .addOption(new Option("--clang", "print the clang that the flags are for").conflicts(["obj", "cflags"]))
      .addOption(new Option("--obj", "print the flags that link a .o, with any C compiler").conflicts("cflags"))
      .addOption(targetOption())
      .option("--cflags", "print the flags that compile C against the runtime's header"),
  );

  await program.parseAsync(protectFileNames(argv.slice(0, split)), { from: "user" });
  return exitCode;
}
