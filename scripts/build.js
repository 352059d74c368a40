// Bundles the library, and the command line in the form that bin/oric.js starts from. The bundles sit two folders
// deep, as the source that looks for package.json does. `--keep-names` is for profiling.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { build, transform } from "esbuild";
import { indexArrays } from "./lib/index-arrays.js";
import { renamed } from "./lib/renamed.js";

/** Replaces the file in one step, since a running `oric` may be about to read it. */
async function bundle(folder, name, options, finish = (text) => text) {
  const common = { bundle: true, platform: "node", target: "node20", write: false, logLevel: "warning" };
  const { outputFiles } = await build({ ...common, ...options });
  fs.mkdirSync(folder, { recursive: true });
  const temporary = `${folder}/.${process.pid}`;
  fs.writeFileSync(temporary, await finish(outputFiles[0].text));
  fs.renameSync(temporary, `${folder}/${name}`);
}

/** Keeps out of the main bundle what would only slow its start. */
const leanStart = {
  name: "lean-start",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^execa$/ }, () => ({ path: "../dist/cli/execa.cjs", external: true }));
    // oric decides on colour itself, and chalk's own detection loads the terminal and network modules.
    onResolve({ filter: /^#supports-color$/ }, () => ({ path: "supports-color", namespace: "unused" }));
    onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "export default {};" }));
  },
};

/** esbuild copies every member of one of Node's modules for each file that imports it. */
function withDirectImports(text) {
  const wrap = "function withDefault(module) { return Object.create(module, { default: { value: module } }); }";
  return `${wrap}\n${text.replace(/__toESM\((require\("node:\w+"\))(?:, 1)?\)/g, "withDefault($1)")}`;
}

await bundle("dist/lib", "index.js", { entryPoints: ["src/index.ts"], format: "esm", packages: "external" });
await bundle("dist/cli", "execa.cjs", { entryPoints: ["execa"], format: "cjs", minify: true });
await bundle(
  "dist/cli",
  "main.cjs",
  {
    entryPoints: ["src/cli/main.ts"],
    format: "cjs",
    define: { "import.meta.url": "bundleUrl" },
    supported: { "dynamic-import": false },
    plugins: [leanStart],
  },
  async (text) => {
    const { code } = await transform(indexArrays(withDirectImports(text)), {
      minifyWhitespace: true,
      minifySyntax: true,
      minifyIdentifiers: !process.argv.includes("--keep-names"),
      format: "cjs",
      lineLimit: 200,
    });
    // esbuild leaves other characters in regular expressions.
    const ascii = code.replace(/[\u0080-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
    return `(function (require, bundleUrl) {"use strict";\n${ascii}})`;
  },
);

/** Several examples as one program. Each one's `@main` is exported, under the suffix that all its names get. */
function warmUpProgram() {
  const examples = [
    "word-count",
    "hello",
    "closures",
    "nested-update",
    "search-tree",
    "catch",
    "bench/cfold",
    "bench/numeric",
  ];
  const copies = examples.map((name, index) => renamed(fs.readFileSync(`examples/${name}.arc`, "utf8"), `_${index}`));
  return copies.join("\n").replaceAll("fn @main_", "export fn @main_").replace("export fn @main_0", "fn @main");
}

// One compilation fills V8's code cache with the functions that the next ones will need. The blanks make the input large.
for (const input of [warmUpProgram() + " ".repeat(1 << 19), warmUpProgram()]) {
  execFileSync(process.execPath, ["bin/oric.js", "build", "scripts/warm-up.arc", "-", "-o", "-"], {
    env: { ...process.env, ORI_SAVE_CODE_CACHE: "1" },
    input,
    stdio: ["pipe", "ignore", "inherit"],
  });
}
