/** The interpreter runs the same library as compiled code does, so both are held to a model in JavaScript. */
import fs from "node:fs";
import { Random } from "../../fuzz/random.js";
import { FileCase } from "../../support/file-case.js";
import { test } from "../../support/workspace.js";
import { Pipeline } from "./pipelines.js";

const CHAINS = 40;
const HELPERS = fs.readFileSync(new URL("helpers.arc", import.meta.url), "utf8");

for (const seed of (process.env.SEEDS ?? "1 2").split(" ").map(Number)) {
  test(`random chains pull and give what generators do, seed ${seed}`, async ({ space }) => {
    const random = new Random(seed);
    const pipelines = Array.from({ length: CHAINS }, () => new Pipeline(random));
    const body = (name: string, statements: string[]) =>
      `fn @${name}() -> ()\nstart:\n${statements.join("\n")}\nReturn ()`;
    const text = [
      ...pipelines.flatMap(({ printed }) => printed.map((line) => `// out: ${line}`)),
      ...pipelines.map(({ statements }, index) => body(`chain${index}`, statements)),
      body(
        "main",
        pipelines.map((_, index) => `Apply @chain${index}()`),
      ),
      HELPERS,
    ];
    space.write("chains.arc", text.join("\n"));
    await new FileCase(space.path("chains.arc")).check(["interpreter", "checking", "-O0"]);
  });
}
