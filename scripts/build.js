// Bundles the command line into one file and the library into another. Both sit two folders deep, as the sources that
// look for runtime/ and package.json do.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { buildSync } from "esbuild";

const common = { bundle: true, platform: "node", target: "node20", write: false, logLevel: "warning" };

/** Replaces the file in one step, since a running `oric` may be about to read it. */
function publish(folder, name, { outputFiles }) {
  fs.mkdirSync(folder, { recursive: true });
  const temporary = `${folder}/.${process.pid}`;
  fs.writeFileSync(temporary, outputFiles[0].contents);
  fs.renameSync(temporary, `${folder}/${name}`);
}

const library = buildSync({ ...common, entryPoints: ["src/index.ts"], format: "esm", packages: "external" });
const commandLine = buildSync({
  ...common,
  entryPoints: ["src/cli/main.ts"],
  format: "cjs",
  charset: "ascii",
  define: { "import.meta.url": "bundleUrl" },
  supported: { "dynamic-import": false },
});
publish("dist/lib", "index.js", library);
publish("dist/cli", "main.cjs", commandLine);

// One compilation fills V8's code cache with the functions that the next ones will need.
execFileSync(process.execPath, ["bin/oric.js", "build", "examples/hello.arc", "-o", "-"], {
  env: { ...process.env, ORI_SAVE_CODE_CACHE: "1" },
  stdio: ["ignore", "ignore", "inherit"],
});
