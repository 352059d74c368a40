/** Joins many compiled programs, so that they cost one link: each gets its own names, and a number picks it. */

const GLOBAL = /@("[^"\n]*"|[\w.$]+)(?=[(,) \n])/g;
const DEFINITION = /^(?:define [^@\n]*)?@("[^"\n]*"|[\w.$]+)/gm;
const METADATA_PER_PROGRAM = 1000;

function renamed(llvm: string, index: number): string {
  const defined = new Set(Array.from(llvm.matchAll(DEFINITION), ([, name]) => name));
  return llvm
    .replace(GLOBAL, (whole, name: string) => (defined.has(name) ? `@${name.replace(/^"?/, `$&p${index}_`)}` : whole))
    .replace(/(?<=[ {])!(\d+)|^!(\d+)/gm, (_, use, own) => `!${Number(use ?? own) + index * METADATA_PER_PROGRAM}`);
}

/** One module, since starting clang for each program would take longer than compiling it. */
export function merged(programs: readonly string[]): string {
  const shared = new Set<string>();
  const bodies = programs.map((llvm, index) =>
    renamed(llvm, index).replace(/^(?:declare|attributes) .*$/gm, (line) => {
      shared.add(line);
      return "";
    }),
  );
  return [...bodies, ...shared].join("\n");
}

/** The C `main`, whose first argument is the number of the program to run. */
export function dispatcher(count: number): string {
  const mains = Array.from({ length: count }, (_, index) => `p${index}_main`);
  return `int atoi(const char *);
typedef int Main(int, char **);
Main ${mains.join(", ")};
static Main *const mains[] = {${mains.join(", ")}};
int main(int argc, char **argv) { return mains[atoi(argv[1])](argc - 1, argv + 1); }
`;
}
