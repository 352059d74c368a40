/** Writes the library's Unicode tables from the data in this Node.js. Run it with `npx tsx`. */
import fs from "node:fs";

const TARGET = new URL("../library/ori/unicode/tables.arc", import.meta.url);
/** With it added, every entry takes four bytes of UTF-8. */
const BIAS = 0x10000;
const LONGEST_MAPPING = 3;

const scalars = Array.from({ length: 0x110000 - BIAS }, (_, scalar) => scalar);

function boundaries(property: RegExp): number[] {
  const has = (scalar: number): boolean => scalar >= 0 && property.test(String.fromCodePoint(scalar));
  return scalars.filter((scalar) => has(scalar) !== has(scalar - 1));
}

interface Run {
  readonly first: number;
  last: number;
  stride: number;
  readonly targets: readonly number[];
}

function mapping(change: (character: string) => string): number[] {
  const runs: Run[] = [];
  for (const scalar of scalars) {
    const targets = Array.from(change(String.fromCodePoint(scalar)), (character) => character.codePointAt(0) ?? 0);
    if (targets.length === 1 && targets[0] === scalar) continue;
    const run = runs.at(-1);
    const movesAlike =
      run?.targets.length === 1 && targets.length === 1 && targets[0] - scalar === run.targets[0] - run.first;
    if (movesAlike && (run.first === run.last || scalar - run.last === run.stride)) {
      run.stride = scalar - run.last;
      run.last = scalar;
    } else runs.push({ first: scalar, last: scalar, stride: 1, targets });
  }
  const padded = (targets: readonly number[]): number[] =>
    Array.from({ length: LONGEST_MAPPING }, (_, at) => targets[at] ?? 0);
  return runs.flatMap(({ first, last, stride, targets }) => [first, last, stride, ...padded(targets)]);
}

const TABLES = {
  alphabetic: boundaries(/\p{Alphabetic}/u),
  cased: boundaries(/\p{Cased}/u),
  case_ignorable: boundaries(/\p{Case_Ignorable}/u),
  uppercase: mapping((character) => character.toUpperCase()),
  lowercase: mapping((character) => character.toLowerCase()),
};

const HEADER = `// Unicode ${process.versions.unicode}, written by scripts/unicode-tables.ts.
// A table is a string, in which a number N is the character U+10000 + N. A property lists where it starts and stops
// holding. A case has a row for each run of characters: the first, the last, the stride, and what the first becomes,
// as three characters or zeros.
`;

const functions = Object.entries(TABLES).map(([name, entries]) => {
  const text = entries.map((entry) => `\\u{${(BIAS + entry).toString(16)}}`).join("");
  return `internal fn @${name}_table() -> str\n  start:\n    Return "${text}"\n`;
});
fs.writeFileSync(TARGET, [HEADER, ...functions].join("\n"));
