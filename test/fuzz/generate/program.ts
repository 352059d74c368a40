/**
 * Makes a well-typed program from a seed. It ends, because loops are counted, recursion follows a count or a
 * structure, and every other call is to a function that was finished first. It prints the same on every run, because
 * only the main thread prints and each channel has one sender.
 */
import { type Type, typeText } from "../../../src/ir/types/types.js";
import { type Foreign, IDENTITIES } from "../foreign.js";
import { Random } from "../random.js";
import { Body, type Traits, textsOf, type Value } from "./body.js";
import { plainFunction } from "./calls/functions.js";
import { Names } from "./names.js";
import { Palette } from "./palette.js";
import { THEME_NAMES, THEMES, type ThemeName } from "./themes/themes.js";

/** What every generated program is run with. */
export const ARGUMENTS = ["3", "wörd"];
export const INPUT = ["first line\n", "-17\r\n", "\n", "no line end"];

const LINES_PER_SCENARIO = 45;

export interface Signature {
  readonly name: string;
  readonly params: readonly Type[];
  readonly result: Type;
  readonly quiet: boolean;
}

export class Program {
  readonly random: Random;
  readonly threaded: boolean;
  /** Whether free statements use these. Most programs go without, which leaves room for the rest. */
  readonly iterates: boolean;
  readonly isGeneric: boolean;
  readonly palette: Palette;
  readonly names: Names;
  /** The functions that any later code may call with any arguments. */
  readonly callable: Signature[] = [];
  /** The generic functions, which may be called at any types. */
  readonly generics: Signature[] = [];
  /** Lines that may still be spent on more than finishing what is begun. */
  budget = 0;
  private readonly texts: string[] = [];
  private readonly helpers = new Map<string, string>();
  private readonly identities: Type[] = [];

  constructor(seed: number, themes: readonly ThemeName[]) {
    this.random = new Random(seed);
    this.threaded = this.random.chance(25);
    this.iterates = this.random.chance(40) && themes.includes("iterators");
    this.isGeneric = this.random.chance(30) && themes.includes("generics");
    this.palette = new Palette(this.random, this.threaded, this.iterates);
    this.names = new Names(this.random);
  }

  start(stem: string, params: readonly Type[], result: Type, traits: Traits): Body {
    return new Body(this, this.names.ofFunction(stem), params, result, traits);
  }

  add(text: string): void {
    this.texts.push(text);
  }

  /** Declares a C function, with `handle` for the `T` in its signature, and gives its name. */
  foreign({ name, params, result }: Foreign, handle?: Type): string {
    const spelled = (type: string): string => (handle && type === "T" ? typeText(handle) : type);
    this.palette.declarations.add(`extern fn @${name}(${params.map(spelled).join(", ")}) -> ${spelled(result)}`);
    return name;
  }

  /** The C function that hands back a value of `type`, unless all are taken by other types. */
  identityFor(type: Type): string | undefined {
    if (!this.identities.includes(type)) this.identities.push(type);
    const identity = IDENTITIES.at(this.identities.indexOf(type));
    return identity && this.foreign(identity, type);
  }

  /** A function that is written once for each stem and type, costs no budget, and makes no random statements. */
  helper(stem: string, params: readonly Type[], result: Type, write: (body: Body) => Value): string {
    const key = `${stem} ${params.map(({ id }) => id)}`;
    const known = this.helpers.get(key);
    if (known) return known;
    const { budget } = this;
    this.budget = 0;
    const body = this.start(stem, params, result, { quiet: true, risky: false, nesting: 0 });
    this.helpers.set(key, body.name);
    body.line(`Return ${write(body).text}`);
    this.add(body.text());
    this.budget = budget;
    return body.name;
  }

  text(): string {
    return [[...this.palette.declarations, ""].join("\n"), ...this.texts].join("\n");
  }
}

/** Writes a function for `@main` to call, and gives its name. */
type Scenario = (params: readonly Type[]) => string;

function themed(main: Body, theme: ThemeName, params: readonly Type[]): string {
  const body = main.program.start("scene", params, main.types.unit, { ...main.traits, nesting: 1 });
  THEMES[theme].write(body);
  body.line("Return ()");
  main.program.add(body.text());
  return body.name;
}

/** `@main` calls a few scenarios, each with a number that the compiler cannot know, and reports their panics. */
export function generateProgram(seed: number, themes: readonly ThemeName[] = THEME_NAMES): string {
  const program = new Program(seed, themes);
  const { random } = program;
  const { int, str, unit } = program.palette.table;
  const traits = { quiet: false, risky: false, nesting: 0 };
  const main = new Body(program, "main", [program.palette.table.list(str)], random.pick([int, unit]), traits);
  const unknown = main.apply(int, "len", main.params[0]);
  const free: Scenario = (params) => plainFunction(main, params, unit, { statements: 30 }).name;
  const onTheme: Scenario = (params) =>
    themed(main, random.weighted(themes.map((name) => [THEMES[name].weight, name] as const)), params);
  const second = themes.length > 0 ? onTheme : free;
  const scenarios = [free, second, ...(random.chance(15) ? [random.pick([free, second, second])] : [])];
  for (const [index, scenario] of scenarios.entries()) {
    program.budget = LINES_PER_SCENARIO;
    const args = random.chance(20) ? [unknown, main.params[0]] : [unknown];
    const name = scenario(args.map(({ type }) => type));
    if (index === scenarios.length - 1 && random.chance(25)) {
      main.perform(name, ...args);
    } else {
      const report = (): Value[] => {
        main.perform("print", main.apply(str, "ori_catch_recover"));
        return [];
      };
      main.invoke(unit, `@${name}(${textsOf(args)})`, () => [], report);
    }
  }
  main.line(`Return ${main.result === int ? random.pick([0, 0, 7, 300, -1]) : "()"}`);
  program.add(main.text());
  return program.text();
}
