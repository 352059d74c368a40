#!/usr/bin/env node
// Starts the bundled command line from V8's code cache. CommonJS, since the ES module loader alone would take a good
// part of the time that a small file needs.
const fs = require("node:fs");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { Script } = require("node:vm");

const bundle = path.join(__dirname, "../dist/cli/main.cjs");
if (!fs.existsSync(bundle)) {
  console.error(`oric: not built yet; run npm ci in ${path.dirname(__dirname)}`);
  process.exit(2);
}

// V8 takes a cache only under the flags that it was made with, and a large input is compiled under others.
const flavour = process.execArgv.some((flag) => flag.startsWith("--min-semi-space-size")) ? "-large" : "";
const cache = `${bundle}.${process.version}-${process.arch}${flavour}.cache`;
const saving = process.env.ORI_SAVE_CODE_CACHE === "1";
// V8 checks only the length of the source, so a cache that is older than the bundle must not be used.
const fresh = !saving && fs.statSync(cache, { throwIfNoEntry: false })?.mtimeMs >= fs.statSync(bundle).mtimeMs;
// The bundle is ASCII, which is quickest to read as Latin-1.
const script = new Script(fs.readFileSync(bundle, "latin1"), {
  filename: bundle,
  cachedData: fresh ? fs.readFileSync(cache) : undefined,
});
if (saving) {
  // The cache remembers what V8 has made machine code of, and later runs would redo that, which a small file cannot repay.
  const { setFlagsFromString } = require("node:v8");
  if (!flavour) setFlagsFromString("--no-sparkplug");
  process.on("exit", () => {
    setFlagsFromString("--sparkplug");
    fs.writeFileSync(`${cache}.${process.pid}`, script.createCachedData());
    fs.renameSync(`${cache}.${process.pid}`, cache);
  });
}

/** These take longer to load than a small file takes to compile, and only some commands use them. */
const COSTLY = ["node:child_process", "node:crypto", "node:tty"];
const requireLazily = (name) =>
  COSTLY.includes(name) ? new Proxy({}, { get: (_, key) => require(name)[key] }) : require(name);

script.runInThisContext()(requireLazily, pathToFileURL(bundle).href);
