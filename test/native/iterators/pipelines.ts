/** Random chains of iterator calls, each as `.arc` statements and as JavaScript generators that print the same. */
import type { Random } from "../../fuzz/random.js";

type Items = Iterable<string>;

/** An iterator that is read from one end only. Asking for an end pulls nothing yet. */
type Model = (end: "front" | "back") => Items;

interface Chain {
  readonly name: string;
  readonly model: Model;
}

function oneWay(items: () => Items): Model {
  return function* (end) {
    yield* end === "front" ? items() : [...items()].reverse();
  };
}

function* first(count: number, items: Items): Items {
  let left = count;
  if (left <= 0) return;
  for (const item of items) {
    yield item;
    if (--left === 0) return;
  }
}

export class Pipeline {
  readonly statements: string[] = [];
  readonly printed: string[] = [];

  constructor(private readonly random: Random) {
    this.consume(this.chain(random.between(1, 5)));
  }

  private define(value: string, type?: string): string {
    const name = `%v${this.statements.length}`;
    this.statements.push(`${name}${type ? `: ${type}` : ""} = ${value}`);
    return name;
  }

  private apply(callee: string, ...args: (string | number)[]): string {
    return this.define(`Apply @${callee}(${args.join(", ")})`);
  }

  private mapped(source: string, callee: string): string {
    return this.define(`Apply @map(${source}, ${this.define(`PartialApply @${callee}`)})`, "Iterator<str>");
  }

  private lacks(): [string, (item: string) => boolean] {
    const part = this.random.pick(["1", "2", "a", "!"]);
    const test = (item: string): boolean => this.printed.push(`test ${item}`) > 0 && !item.includes(part);
    return [this.define(`PartialApply @lacks("${part}")`), test];
  }

  private source(): Chain {
    const { random } = this;
    const items = random.several(0, 4, () => `${random.between(0, 3)}`);
    // These are on the heap, so that a wrong count shows.
    const made = (): string[] => items.map((item) => this.define(`"${item}" + ""`));
    const of = (name: string, all: string[]): Chain => ({ name, model: oneWay(() => all) });
    return random.oneOf(
      () => of(this.apply("iter", this.define(`Construct List(${made()})`, "[str]")), items),
      () => {
        const set = this.apply("remove", this.define(`Construct Set(${made()})`, "{str}"), '"2"');
        return of(
          this.apply("iter", set),
          [...new Set(items)].filter((item) => item !== "2"),
        );
      },
      () => {
        const map = this.define(`Construct Map(${made().flatMap((key) => [key, key])})`, "{str: str}");
        return of(
          this.mapped(map, "pair<str>()"),
          [...new Set(items)].map((item) => item + item),
        );
      },
      () => of(this.mapped(`"ñ${items.join("")}"`, "text<char>()"), ["ñ", ...items]),
      () => {
        const option = this.define(`Construct Variant(Option.${items[0] ? `Some)(${made()[0]})` : "None)()"}`, "str?");
        return of(this.apply("iter", option), items.slice(0, 1));
      },
      () =>
        of(
          this.apply("take", this.apply("repeat", '"a"'), items.length),
          items.map(() => "a"),
        ),
      () => {
        const [start, end, inclusive] = [random.between(-3, 3), random.between(-4, 4), random.below(2)];
        const step = random.pick([1, 1, 2, -1, -3]);
        const numbers: string[] = [];
        for (let n = start; (end - n) * step > 0 || (inclusive && n === end); n += step) numbers.push(`${n}`);
        return of(
          this.mapped(this.define(`Construct Tuple(${[start, end, step, inclusive]})`), "text<int>()"),
          numbers,
        );
      },
    );
  }

  private chain(length: number): Chain {
    let chain = this.source();
    for (let left = length - 1; left > 0; left--) chain = this.adapt(chain, Math.min(left, 2));
    return chain;
  }

  private adapt({ name, model }: Chain, otherLength: number): Chain {
    const { random, printed } = this;
    const count = random.between(-1, 4);
    const forward = (adapted: string, items: () => Items): Chain => ({ name: adapted, model: oneWay(items) });
    return random.oneOf<Chain>(
      () => ({
        name: this.mapped(name, 'suffix("!")'),
        *model(end) {
          for (const item of model(end)) {
            printed.push(`map ${item}`);
            yield `${item}!`;
          }
        },
      }),
      () => {
        const [closure, keeps] = this.lacks();
        return {
          name: this.apply("filter", name, closure),
          *model(end) {
            for (const item of model(end)) if (keeps(item)) yield item;
          },
        };
      },
      () => forward(this.apply("take", name, count), () => first(count, model("front"))),
      () =>
        forward(this.apply("skip", name, count), function* () {
          let seen = 0;
          for (const item of model("front")) if (seen++ >= count) yield item;
        }),
      () => {
        const numbered = oneWay(function* () {
          let index = 0;
          for (const item of model("front")) yield `${index++}${item}`;
        });
        return { name: this.mapped(this.apply("enumerate", name), "pair<int>()"), model: numbered };
      },
      () => {
        const other = this.chain(otherLength);
        return forward(this.mapped(this.apply("zip", name, other.name), "pair<str>()"), function* () {
          const right = other.model("front")[Symbol.iterator]();
          for (const item of model("front")) {
            const { done, value } = right.next();
            if (done) return;
            yield item + value;
          }
        });
      },
      () => {
        const other = this.chain(otherLength);
        return forward(this.apply("chain", name, other.name), function* () {
          yield* model("front");
          yield* other.model("front");
        });
      },
      () =>
        forward(this.apply("flat_map", name, this.define("PartialApply @letters()")), function* () {
          for (const item of model("front")) {
            printed.push(`open ${item}`);
            yield* item;
          }
        }),
      () =>
        forward(this.apply("flatten", this.apply("map", name, this.define("PartialApply @twice()"))), function* () {
          for (const item of model("front")) yield* [item, item];
        }),
      () => {
        function* rounds(): Items {
          const seen: string[] = [];
          for (const item of model("front")) yield seen[seen.push(item) - 1];
          while (seen.length > 0) yield* seen;
        }
        return forward(this.apply("take", this.apply("cycle", name), 3 * count), () => first(3 * count, rounds()));
      },
      () => {
        const reversed = [...model("front")].reverse();
        return forward(this.apply("rev", name), () => reversed);
      },
      () => ({ name: this.apply(random.pick(["passed", "hidden"]), name), model }),
      () => {
        const other = this.chain(otherLength);
        const which = random.pick(["one", "other"]);
        return {
          name: this.apply("either", `"${which}"`, name, other.name),
          model: which === "one" ? model : other.model,
        };
      },
    );
  }

  private consume({ name, model }: Chain): void {
    const { random, printed } = this;
    const end = random.pick(["front", "back"] as const);
    const search = (items: Items, wants: (item: string) => boolean): string | undefined => {
      for (const item of items) if (wants(item)) return item;
      return undefined;
    };
    const [value, expected] = random.oneOf<[string, string | number | boolean]>(
      () => [this.apply("join", name, '","'), [...model("front")].join(",")],
      () => [this.apply("join", this.apply("collect", name), '"+"'), [...model("front")].join("+")],
      () => [this.apply("len", this.define(`Apply @collect(${name})`, "{str}")), new Set(model("front")).size],
      () => [this.apply("count", name), [...model("front")].length],
      () => [this.apply("show", this.apply("last", name)), search(model("back"), () => true) ?? "none"],
      () => {
        let text = "=";
        for (const item of model(end)) text += printed.push(`fold ${item}`) > 0 ? item : "";
        return [
          this.apply(end === "front" ? "fold" : "rfold", name, '"="', this.define("PartialApply @append()")),
          text,
        ];
      },
      () => {
        const [closure, wants] = this.lacks();
        const found = this.apply(end === "front" ? "find" : "rfind", name, closure);
        return [this.apply("show", found), search(model(end), wants) ?? "none"];
      },
      () => {
        const [closure, holds] = this.lacks();
        return [this.apply("any", name, closure), search(model("front"), holds) !== undefined];
      },
      () => {
        const [closure, holds] = this.lacks();
        return [this.apply("all", name, closure), search(model("front"), (item) => !holds(item)) === undefined];
      },
      () => {
        this.apply("for_each", name, this.define('PartialApply @note("each ")'));
        for (const item of model("front")) printed.push(`each ${item}`);
        return ['"visited"', "visited"];
      },
      () => {
        const pulled = this.apply(end === "front" ? "next" : "next_back", name);
        const rest = this.define(`Project ${pulled}.1`);
        const text = this.apply("show", this.define(`Project ${pulled}.0`));
        const folded = this.apply(
          end === "front" ? "fold" : "rfold",
          rest,
          text,
          this.define("PartialApply @append()"),
        );
        let all: string | undefined;
        for (const item of model(end))
          all = all === undefined ? item : all + (printed.push(`fold ${item}`) > 0 ? item : "");
        return [folded, all ?? "none"];
      },
    );
    this.apply("print", value);
    printed.push(`${expected}`);
  }
}
