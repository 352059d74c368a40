/** Installs the package as a user does, from a copy of the sources with nothing built. */
import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { HELLO_OUTPUT, ROOT, test, type Workspace } from "../support/workspace.js";

const FRONT_END = `import { type Compiled, compile } from "oric";
const result = compile("fn @main() -> int\\n  start:\\n    Return 0\\n");
const compiled: Compiled | undefined = result.ok ? result : undefined;
// @ts-expect-error only a failure has diagnostics
compiled?.diagnostics;
console.log(compiled?.llvm.includes("define"));
`;

function copySources(space: Workspace): void {
  for (const name of fs.readdirSync(ROOT)) {
    if (["node_modules", "dist", ".git", "test"].includes(name)) continue;
    fs.cpSync(path.join(ROOT, name), space.path(`source/${name}`), { recursive: true });
  }
}

/** Installs `spec` into a new project, removes the sources, and runs a program there. */
async function installAndRun(space: Workspace, spec: string): Promise<void> {
  space.write("user/package.json", '{ "type": "module", "private": true }');
  const options = { cwd: space.path("user"), reject: true };
  await space.run("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", spec], options);
  fs.rmSync(space.path("source"), { recursive: true });
  const { stdout } = await space.run("node_modules/.bin/oric", ["run", "../hello.arc"], options);
  expect(stdout).toBe(HELLO_OUTPUT);
}

test("from npm pack: the command, the library and its types", async ({ space }) => {
  copySources(space);
  fs.symlinkSync(path.join(ROOT, "node_modules"), space.path("source/node_modules"));
  await space.shell("cd source && npm pack && mv oric-*.tgz ../oric.tgz", { reject: true });
  await installAndRun(space, space.path("oric.tgz"));
  expect(space.list("user/node_modules/oric")).toContain("LICENSE");

  space.write("user/front.ts", FRONT_END);
  const tsc = path.join(ROOT, "node_modules/.bin/tsc");
  const ran = await space.shell(
    `cd user && "${tsc}" --strict --module nodenext --target es2022 front.ts && node front.js`,
  );
  expect(ran.stdout).toBe("true\n");
});

test("from a git URL", async ({ space }) => {
  copySources(space);
  const commit = "git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm sources";
  await space.shell(`cd source && git init -q && git add . && ${commit}`, { reject: true });
  await installAndRun(space, `git+file://${space.path("source")}`);
});

test("the lock file names no registry, so any will do", () => {
  expect(fs.readFileSync(path.join(ROOT, "package-lock.json"), "utf8")).not.toContain('"resolved"');
});
