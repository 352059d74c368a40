/** Reads the text that `Code` wrote back into blocks, none of them long and no `switch` wide. */
import { present } from "../../ir/diagnostics/diagnostics.js";

export interface Phi {
  readonly name: string;
  readonly type: string;
}

export interface TextBlock {
  /** With its `%`, as every name here. */
  readonly label: string;
  readonly phis: Phi[];
  readonly lines: string[];
  /** The last instruction, or a `musttail` call and its `ret`. */
  terminator: string;
  /** For the phis of the block that it jumps to. Only a plain `br` leads to phis. */
  readonly passed: string[];
}

export interface Body {
  /** The entry is first. Landing pads are left out, so an `invoke` unwinds to an ordinary block. */
  readonly blocks: TextBlock[];
  /** The bytes of each `alloca`. Their lifetime markers are left out. */
  readonly allocas: Map<string, number>;
}

export const NAME = /%[\w.$-]+/g;
export const TARGET = /label (%[\w.$-]+)/g;

const MAX_BLOCK_LINES = 64;
const MAX_CASES = 128;
const CASES_IN_GROUP = 32;

const PHI = /^(\S+) = phi (\w+) \[ (.*) \]$/;
const ALLOCA = /^(\S+) = alloca \[(\d+) x i8\]/;
const SWITCH = /^(switch \w+ \S+), label (\S+) \[(.*)\](.*)$/;
const LEFT_OUT = / = landingpad |^call void @llvm\.lifetime\./;

export function readBody(text: string): Body {
  const body: Body = { blocks: [], allocas: new Map() };
  const arrivals = new Map<string, string[]>();
  const written = new Map<string, { phis: Phi[]; lines: string[] }>();
  let current = { phis: [] as Phi[], lines: [] as string[] };
  for (const whole of text.split("\n")) {
    if (whole.endsWith(":")) {
      current = { phis: [], lines: [] };
      written.set(`%${whole.slice(0, -1)}`, current);
    }
    if (whole[0] !== " " || LEFT_OUT.test(whole.slice(2))) continue;
    const line = whole.slice(2);
    const phi = PHI.exec(line);
    const alloca = ALLOCA.exec(line);
    if (alloca) body.allocas.set(alloca[1], Number(alloca[2]));
    else if (!phi) current.lines.push(line);
    else {
      current.phis.push({ name: phi[1], type: phi[2] });
      for (const arm of phi[3].split(" ], [ ")) {
        const comma = arm.lastIndexOf(", ");
        const [value, from] = [arm.slice(0, comma), arm.slice(comma + 2)];
        if (!arrivals.get(from)?.push(value)) arrivals.set(from, [value]);
      }
    }
  }
  for (const [label, { phis, lines }] of written) {
    const terminator = lines.splice(lines.at(-2)?.includes("musttail call ") ? -2 : -1).join("\n  ");
    addInParts(body.blocks, { label, phis, lines, terminator, passed: arrivals.get(label) ?? [] });
  }
  return body;
}

function addInParts(blocks: TextBlock[], block: TextBlock): void {
  let { label, phis } = block;
  let start = 0;
  for (; block.lines.length - start > MAX_BLOCK_LINES; start += MAX_BLOCK_LINES) {
    const next = `${block.label}.more${start}`;
    const lines = block.lines.slice(start, start + MAX_BLOCK_LINES);
    blocks.push({ label, phis, lines, terminator: `br label ${next}`, passed: [] });
    [label, phis] = [next, []];
  }
  const last = { ...block, label, phis, lines: block.lines.slice(start) };
  blocks.push(last);
  groupCases(blocks, last);
}

/** A wide `switch` picks a group of cases, and a second one, which can go where its arms go, picks the case. */
function groupCases(blocks: TextBlock[], block: TextBlock): void {
  const [, subject, otherwise, table, suffix] = SWITCH.exec(block.terminator) ?? [];
  const cases = table?.match(/\w+ \S+, label \S+/g) ?? [];
  if (cases.length <= MAX_CASES) return;
  const regrouped: string[] = [];
  for (let start = 0; start < cases.length; start += CASES_IN_GROUP) {
    const label = `${block.label}.cases${start}`;
    const [first, ...others] = cases.slice(start, start + CASES_IN_GROUP);
    const terminator = `${subject}, ${first.split(", ")[1]} [${others.join(" ")}]${suffix}`;
    blocks.push({ label, phis: [], lines: [], terminator, passed: [] });
    for (const each of [first, ...others]) regrouped.push(`${each.split(", ")[0]}, label ${label}`);
  }
  block.terminator = `${subject}, label ${otherwise} [${regrouped.join(" ")}]${suffix}`;
}

export function targetsOf({ terminator }: TextBlock): string[] {
  return Array.from(terminator.matchAll(TARGET), (match) => match[1]);
}

/** The name that an instruction defines, if any. */
export function nameDefinedBy(line: string): string | undefined {
  return line[0] === "%" ? line.slice(0, line.indexOf(" ")) : undefined;
}

const SCALAR = String.raw`\b(?:i\d+|ptr|float|double)\b|<[^>]*>|\[[^\]]*\]`;
const TYPE = new RegExp(String.raw`\{[^}]*\}|${SCALAR}`, "g");
const CONVERSION = /^(?:trunc|[sz]ext|fpext|fptrunc|fpto[su]i|[su]itofp|ptrtoint|inttoptr|bitcast)$/;

/** The type of what an instruction defines. In all but a few it is the first one that is written. */
export function typeDefinedBy(line: string): string {
  const [, , operation] = line.split(" ", 3);
  const types = line.slice(line.indexOf(" ")).replace(NAME, "").match(TYPE) ?? [];
  const typeIn = (text: string): string => present(text.match(TYPE)?.[0], `type in ${line}`);
  if (operation === "icmp" || operation === "fcmp") return "i1";
  if (operation === "getelementptr") return "ptr";
  if (operation === "select" || operation === "atomicrmw") return types[1];
  if (CONVERSION.test(operation)) return typeIn(line.slice(line.lastIndexOf(" to ")));
  const first = present(types[0], `type in ${line}`);
  if (operation !== "extractvalue") return first;
  const members = first.slice(1, -1).match(TYPE) ?? [];
  return members[first[0] === "[" ? 0 : Number(/, (\d+)(?:, !.*)?$/.exec(line)?.[1])];
}
