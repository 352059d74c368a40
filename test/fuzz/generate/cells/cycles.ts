/** A graph of cells that is rewired for long enough to be collected, with each kind of object on its edges. */
import type { Body } from "../body.js";

/** An edge from a node to two cells, `%a` and `%b`. `NODE` and `PICK` stand for names. */
interface Edge {
  readonly fields: string;
  /** Defines `%x`, the variant's first field. The second is a number. */
  readonly make: readonly string[];
  /** Defines `%to`, one of the cells, from `%x`. */
  readonly follow: readonly string[];
  readonly isThreaded?: boolean;
}

const EDGES: readonly Edge[] = [
  { fields: "cell<NODE>", make: ["%x = %a"], follow: ["%to = %x"] },
  { fields: "[cell<NODE>]", make: ["%x = Construct List(%a, %b)"], follow: ["%to = Apply @__index(%x, 1)"] },
  {
    fields: "[cell<NODE>]",
    make: ["%all = Construct List(%a, %a, %b)", "%x = Apply @remove(%all, 0)"],
    follow: ["%to = Apply @__index(%x, 0)"],
  },
  {
    fields: "{int: cell<NODE>}",
    make: ["%x = Construct Map(1, %a, 2, %b)"],
    follow: ["%found = Apply @get(%x, 2)", "%to = Project %found.Some.1"],
  },
  { fields: "(int) -> cell<NODE>", make: ["%x = PartialApply @PICK(%a, %b)"], follow: ["%to = ApplyIndirect %x(1)"] },
  {
    fields: "(str, cell<NODE>)?",
    make: [
      "%text = Apply @str(%n)",
      "%pair = Construct Tuple(%text, %a)",
      "%x: (str, cell<NODE>)? = Construct Variant(Option.Some)(%pair)",
    ],
    follow: ["%pair = Project %x.Some.1", "%to = Project %pair.1"],
  },
  { fields: "cell<cell<NODE>>", make: ["%x = Apply @cell(%b)"], follow: ["%to = Apply @load(%x)"] },
  {
    fields: "(cell<NODE>, [NODE])",
    make: ["%held = Apply @load(%b)", "%both = Construct List(%held, %held)", "%x = Construct Tuple(%a, %both)"],
    follow: ["%to = Project %x.0"],
  },
  {
    fields: "chan<cell<NODE>>",
    make: ["%x: chan<cell<NODE>> = Apply @channel()", "Apply @send(%x, %a)", "Apply @send(%x, %b)"],
    follow: ["%got = Apply @recv(%x)", "%to = Project %got.Some.1", "Apply @send(%x, %to)"],
    isThreaded: true,
  },
];

const ROOTS = 4;

/** The lines of one arm, with names that no other arm has. */
function arm(label: string, lines: readonly string[]): string {
  const own = (line: string): string => line.replace(/%(?!(?:a|b|n|node|at|sum|left)\b)(\w+)/g, `%$1_${label}`);
  return [`  ${label}:`, ...lines.map((line) => `    ${own(line)}`)].join("\n");
}

function switchOver(subject: string, count: number, others: string): string {
  const cases = Array.from({ length: count }, (_, index) => `${index} => v${index}`);
  return `    Switch ${subject} [${cases.join(", ")}, default => ${others}]`;
}

function functionsOn(edges: readonly Edge[], turns: number): string {
  const made = edges.map(({ make }, index) =>
    arm(`v${index}`, [...make, `%made = Construct Variant(NODE.Edge${index})(%x, %n)`, "Return %made"]),
  );
  const followed = edges.map(({ follow }, index) =>
    arm(`v${index}`, [
      `%x = Project %node.Edge${index}.1`,
      `%weight = Project %node.Edge${index}.2`,
      ...follow,
      "%more = %sum + %weight",
      "%fewer = %left - 1",
      "Jump walk(%to, %more, %fewer)",
    ]),
  );
  return `fn @PICK(%a: cell<NODE>, %b: cell<NODE>, %n: int) -> cell<NODE>
  start:
    %is_first = %n == 0
    %chosen = Select %is_first ? %a : %b
    Return %chosen

fn @LINK(%a: cell<NODE>, %b: cell<NODE>, %n: int) -> NODE
  start:
    %kind = %n % ${edges.length + 1}
${switchOver("%kind", edges.length, "leaf")}
${made.join("\n")}
  leaf:
    Return (Leaf: NODE)

fn @WEIGH(%from: cell<NODE>) -> int
  start:
    Jump walk(%from, 0, 4)
  walk: (%at: cell<NODE>, %sum: int, %left: int)
    %goes_on = %left > 0
    Branch %goes_on ? step : done
  step:
    %node = Apply @load(%at)
    %tag = Project %node.0
${switchOver("%tag", edges.length, "done")}
${followed.join("\n")}
  done:
    Return %sum

fn @CHURN(%seed: int) -> int
  start:
    %first = Apply @cell((Leaf: NODE))
    %all = Apply @filled(${ROOTS}, %first)
    Jump turn(0, %seed, %all, 0)
  turn: (%i: int, %state: int, %roots: [cell<NODE>], %total: int)
    %goes_on = %i < ${turns}
    Branch %goes_on ? rewire : done
  rewire:
    %scaled = %state * 48271
    %raised = %scaled + 11
    %n = %raised % 2147483647
    %high = %n >> 8
    %slot = %high % ${ROOTS}
    %higher = %n >> 16
    %other = %higher % ${ROOTS}
    %old = Apply @__index(%roots, %other)
    %new = Apply @cell((Leaf: NODE))
    %partner = Apply @cell((Leaf: NODE))
    %out = Apply @LINK(%partner, %new, %n)
    Apply @store(%new, %out)
    %back = Apply @LINK(%new, %old, %high)
    Apply @store(%partner, %back)
    %changed = Apply @set(%roots, %slot, %new)
    %weight = Apply @WEIGH(%old)
    %sum = %total ^ %weight
    %next = %i + 1
    Jump turn(%next, %n, %changed, %sum)
  done:
    Return %total
`;
}

export function cycles(body: Body): void {
  const { random, program, types } = body;
  const allowed = EDGES.filter(({ isThreaded }) => program.threaded || !isThreaded);
  const edges = random.several(1, 4, () => random.pick(allowed));
  const [churn, ...helpers] = ["churn", "pick", "link", "weigh"].map((stem) => program.names.ofFunction(stem));
  const [PICK, LINK, WEIGH] = helpers;
  const names: Record<string, string> = {
    NODE: `Graph${program.palette.declarations.size}`,
    CHURN: churn,
    PICK,
    LINK,
    WEIGH,
  };
  const named = (text: string): string => text.replace(/NODE|CHURN|PICK|LINK|WEIGH/g, (word) => names[word]);
  const variants = edges.map(({ fields }, index) => `Edge${index}(${fields}, int)`);
  program.palette.declarations.add(
    named(`type NODE = ${random.pick(["", "boxed "])}enum { ${variants.join(", ")}, Leaf }`),
  );
  program.add(named(functionsOn(edges, random.pick([30, 1200, 1200]))));
  const seed = body.binary(body.params[0], "+", body.int(random.between(1, 1000)));
  if (program.threaded && random.chance(50)) {
    const job = body.hidden(types.closure([], types.int), `PartialApply @${churn}(${seed.text})`);
    const task = body.hidden(types.container("task", types.int), `Apply @spawn(${job.text})`);
    body.perform("print", body.apply(types.int, "join", task));
  } else body.perform("print", body.apply(types.int, churn, seed));
}
