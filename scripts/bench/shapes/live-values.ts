/** Functions that hold more and more values, and can be left at every step. */
import { FIELD, mainCalling, repeat } from "./text.js";

/** Each step makes a string, and then runs `leave`, which goes on at the next step. The last block needs them all. */
function gathering(count: number, leave: (step: number) => string): string {
  const steps = repeat(count, (i) => `  step${i}:\n    %s${i} = Apply @field(${i})\n${leave(i)}`);
  return `${FIELD}
fn @check(%i: int, %bad: int) -> ()
  start:
    %fine = %i != %bad
    Apply @ori_assert(%fine)
    Return ()
fn @read(%bad: int) -> int
${steps}
  step${count}:
    %all = Construct List(${repeat(count, (i) => `%s${i}`, ", ")})
    %line = Apply @join(%all, "")
    %length = Apply @len(%line)
    Return %length
fn @attempt(%bad: int) -> int
  start:
    %length = Invoke @read(%bad) normal done unwind failed
  done:
    Return %length
  failed:
    Return 0
fn @twice(%xs: [str], %n: int) -> int
  start:
    %middle = %n + ${count >> 1}
    %stopped = Apply @attempt(%middle)
    Apply @print(%stopped)
    %never = %n - 1
    %whole = Apply @attempt(%never)
    Return %whole
${mainCalling("twice")}`;
}

function branchingTo(step: number, exit: string): string {
  return `    %stop${step} = %bad == ${step}
    Branch %stop${step} ? exit${step} : step${step + 1}
  exit${step}:
${exit}`;
}

export function earlyReturns(count: number): string {
  return gathering(count, (i) => branchingTo(i, `    Return ${-1 - i}`));
}

/** Each exit has work of its own, which reads the newest string. */
export function earlyErrors(count: number): string {
  const exit = (i: number): string => `    %message${i} = %s${i} + " is bad"
    Apply @print(%message${i})
    %size${i} = Apply @len(%s${i >> 1})
    Return %size${i}`;
  return gathering(count, (i) => branchingTo(i, exit(i)));
}

export function earlyPanics(count: number): string {
  return gathering(count, (i) => branchingTo(i, `    Apply @panic("bad field ${i}")\n    Unreachable`));
}

export function invokes(count: number): string {
  return gathering(
    count,
    (i) => `    Invoke @check(${i}, %bad) normal step${i + 1} unwind exit${i}\n  exit${i}:\n    Return ${-1 - i}`,
  );
}

export function sharedHandler(count: number): string {
  const handler = (i: number): string => (i === 0 ? "\n  failed:\n    Return -1" : "");
  return gathering(count, (i) => `    Invoke @check(${i}, %bad) normal step${i + 1} unwind failed${handler(i)}`);
}

export function liveAcrossCalls(count: number): string {
  return gathering(count, (i) => `    Apply @check(${i}, %bad)\n    Jump step${i + 1}`);
}

export function liveAcrossArithmetic(count: number): string {
  return gathering(
    count,
    (i) => `    %gap${i} = %bad - ${i}
    %sum${i} = ${i === 0 ? "%bad" : `%sum${i - 1}`} + %gap${i}
    %share${i} = %sum${i} / %gap${i}
    Jump step${i + 1}`,
  );
}

/** The strings are made first and used up in the same order, with a way out to one block after each. */
export function oldestFirst(count: number): string {
  const step = (i: number): string => `  step${i}:
    %size${i} = Apply @len(%s${i})
    %sum${i + 1} = %sum${i} + %size${i}
    %stop${i} = %sum${i + 1} > ${4 * count}
    Branch %stop${i} ? exit${i} : step${i + 1}
  exit${i}:
    Jump done(${i})`;
  return `${FIELD}
fn @spend(%xs: [str], %sum0: int) -> int
  start:
${repeat(count, (i) => `    %s${i} = Apply @field(${i})`)}
    Jump step0
${repeat(count, step)}
  step${count}:
    Jump done(%sum${count})
  done: (%result: int)
    Apply @print("done")
    Return %result
${mainCalling("spend")}`;
}

/** A derived decoder: each field is parsed to a `result`, and an error is passed on. */
export function decoder(count: number): string {
  const step = (i: number): string => `  step${i}:
    %parsed${i} = Apply @parse(${i}, %bad)
    %tag${i} = Project %parsed${i}.0
    Switch %tag${i} [0 => ok${i}, 1 => failed${i}]
  failed${i}:
    %why${i} = Project %parsed${i}.Err.1
    %message${i} = %why${i} + " is bad"
    %error${i}: result<Record, str> = Construct Variant(Result.Err)(%message${i})
    Return %error${i}
  ok${i}:
    %v${i} = Project %parsed${i}.Ok.1
    Jump step${i + 1}`;
  return `type Record = struct { ${repeat(count, (i) => `f${i}: str`, ", ")} }
${FIELD}
fn @parse(%i: int, %bad: int) -> result<str, str>
  start:
    %text = Apply @field(%i)
    %fails = %i == %bad
    Branch %fails ? failed : ok
  failed:
    %error: result<str, str> = Construct Variant(Result.Err)(%text)
    Return %error
  ok:
    %value: result<str, str> = Construct Variant(Result.Ok)(%text)
    Return %value
fn @decode(%bad: int) -> result<Record, str>
${repeat(count, step)}
  step${count}:
    %record = Construct Struct(Record)(${repeat(count, (i) => `%v${i}`, ", ")})
    %value: result<Record, str> = Construct Variant(Result.Ok)(%record)
    Return %value
fn @use(%xs: [str], %n: int) -> int
  start:
    %middle = %n + ${count >> 1}
    %failure = Apply @decode(%middle)
    %success = Apply @decode(-1)
    %same = %failure == %success
    Apply @print(%same)
    %tag = Project %failure.0
    Return %tag
${mainCalling("use")}`;
}
