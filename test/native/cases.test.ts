/**
 * The file tests: each `.arc` file under test/cases says in its comments what it must do.
 *
 *     npx vitest run native/cases                              all of them
 *     CASES=test/cases/escape npx vitest run native/cases      some files or folders, from anywhere, spaces between
 *     CASES=a.arc MODES=checking npx vitest run native/cases   only some of interpreter,checking,-O0,release,split,address,thread,tiny-limits
 *     TARGET=aarch64-linux-gnu npx vitest run native/cases     cross-compiled, under qemu-user
 *
 * Every file is compiled with `--verify-each`, and its printed optimized IR is read back. One with `@main` then runs
 * on an 8 MB stack: interpreted, optimized and at `-O0` under the leak check, and as a release build.
 *
 *     // out: TEXT               the next line of standard output; there is no other output
 *     // exit: N                 the exit code, if not 0; 128 plus the number of a signal
 *     // err: TEXT               text in standard error
 *     // args: TEXT              the next argument
 *     // stdin: TEXT             the next line of input
 *     // with: PATH              another .arc or .c file of the program
 *     // flags: ARGS             any of `-O0`, `--disable a,b`, `-g` and `-lNAME`
 *     // heavy: yes              not interpreted; nor is a program with an `extern fn`
 *     // library: yes            compiled to an object and not run
 *     // error: LINE REGEX       the build is refused, with such an error on that line
 *     // ll: REGEX               matches the LLVM IR; `ll-not` must not
 *     // arc: REGEX              matches the optimized ARC IR; `arc-not` must not
 *     // explain: REGEX          matches the output of `oric explain`; `explain-not` must not
 *     // stat: NAME <= N         bounds an `ORI_STATS` figure of the optimized run; also `>=` and `==`
 *     // figure: NAME >= N       bounds a `--stats` count
 *     // passes: a,b             `arc`, `arc-not` and `figure` look at the result of just these passes
 */
import { test } from "vitest";
import { casesUnder, FileCase, type Mode } from "../support/file-case.js";

const files = (process.env.CASES ?? "test/cases").trim().split(/\s+/).flatMap(casesUnder);
const modes = (process.env.MODES ?? "interpreter,checking,-O0,release").split(",") as Mode[];

for (const file of files) test.concurrent(file, () => new FileCase(file).check(modes));
