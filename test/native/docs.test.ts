/**
 * Runs the manual. Each page gets a fresh folder that looks like the checkout, with `oric` on the PATH, and its code
 * blocks are taken in order. Words after a block's language say more about it:
 *
 *     ```arc               a whole program, which must pass `oric check`; show a fragment as ```text
 *     ```arc error         a program that `oric check` must refuse
 *     ```LANG file=NAME    saved as NAME for the commands that follow; .arc files in a row may form one program
 *     ```sh                run by bash, stopping at the first failure
 *     ```sh exit=N         ... and must exit with N
 *     ```sh add=WORD       run with WORD added to each line, to make a long measurement short
 *     ```sh ci             not run here, as it would run this test again: each line must be one that CI runs
 *     ```output            all that the sh block before it prints, on both streams; `...` stands for any text
 */
import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { check } from "../../src/index.js";
import { ORIC, ROOT, test, type Workspace } from "../support/workspace.js";

interface Block {
  readonly language: string;
  readonly words: Map<string, string>;
  readonly text: string;
  readonly place: string;
}

function blocksOf(page: string): Block[] {
  const markdown = fs.readFileSync(path.join(ROOT, page), "utf8");
  return [...markdown.matchAll(/^( *)```(.*)\n([\s\S]*?)^\1```$/gm)].map(({ 1: indent, 2: info, 3: body, index }) => {
    const [language, ...words] = info.trim().split(/\s+/);
    return {
      language,
      words: new Map(words.map((word) => [word.split("=")[0], word.slice(word.indexOf("=") + 1)])),
      text: body.replace(new RegExp(`^${indent}`, "gm"), ""),
      place: `${page}:${markdown.slice(0, index).split("\n").length}`,
    };
  });
}

function commandsOf(text: string): string[] {
  return text
    .split("\n")
    .map((line) => line.replace(/(^|\s+)#.*/, "").trim())
    .filter((line) => line !== "");
}

function imitateCheckout(space: Workspace): void {
  for (const name of fs.readdirSync(ROOT)) {
    if (name === "examples") fs.cpSync(path.join(ROOT, name), space.path(name), { recursive: true });
    else if (name !== ".git") fs.symlinkSync(path.join(ROOT, name), space.path(name));
  }
  fs.mkdirSync(space.path(".path"));
  fs.symlinkSync(ORIC, space.path(".path/oric"));
}

function checkRunByCi({ text, place }: Block): void {
  // The scripts that CI calls run `npm ci` themselves.
  const run = [".ci/run", "npm ci", ...commandsOf(fs.readFileSync(path.join(ROOT, ".ci/run"), "utf8"))];
  for (const command of commandsOf(text)) expect(run, place).toContain(command);
}

function checkProgram(block: Block, earlier: readonly Block[]): void {
  const fileOf = ({ text, place }: Block) => ({ path: place, text });
  const alone = check(fileOf(block));
  const neighbours = earlier.slice(earlier.findLastIndex(({ language }) => language !== "arc") + 1);
  const isPart = !alone.ok && block.words.has("file") && check([...neighbours, block].map(fileOf)).ok;
  expect(alone.ok || isPart, alone.ok ? block.place : alone.message).toBe(!block.words.has("error"));
}

async function checkCommands(space: Workspace, { words, text, place }: Block, next: Block | undefined): Promise<void> {
  expect(text, `${place}: this would reinstall or recurse; mark the block \`ci\``).not.toMatch(
    /npm (ci|test)|test-all|\.ci\/run/,
  );
  const added = words.get("add");
  const script = added ? commandsOf(text).map((line) => `${line} ${added}`) : [text];
  const env = { PATH: `${space.path(".path")}:${process.env.PATH}`, npm_config_prefix: space.path(".global") };
  const { exitCode, stdout } = await space.run("bash", ["-ec", ["exec 2>&1", ...script].join("\n")], { env });
  expect(exitCode, `${place}\n${stdout}`).toBe(Number(words.get("exit") ?? 0));
  if (next?.language !== "output") return;
  const pieces = next.text
    .split("...")
    .map((piece) => piece.replace(/[^\w\s]/g, (char) => `[${char.replace(/[\\\]^]/, "\\$&")}]`));
  if (!new RegExp(`^${pieces.join("[^]*")}$`).test(stdout)) expect(stdout, next.place).toBe(next.text);
}

const inDocs = fs.readdirSync(path.join(ROOT, "docs"), { recursive: true, encoding: "utf8" });
const pages = ["README.md", ...inDocs.filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`)];

test.concurrent.for(pages)("%s", async (page, { space }) => {
  imitateCheckout(space);
  const blocks = blocksOf(page);
  for (const [index, block] of blocks.entries()) {
    const { language, words, text, place } = block;
    expect(["bash", "shell", "console"], `${place}: commands go in an sh block`).not.toContain(language);
    const file = words.get("file");
    if (file) {
      // What the folder shares with the checkout must not be written to.
      expect(fs.existsSync(path.join(ROOT, file.split("/")[0])), `${place}: choose another name`).toBe(false);
      space.write(file, text);
    }
    if (language === "arc") checkProgram(block, blocks.slice(0, index));
    if (language === "output") expect(blocks[index - 1]?.language, place).toBe("sh");
    if (language === "sh" && words.has("ci")) checkRunByCi(block);
    else if (language === "sh") await checkCommands(space, block, blocks[index + 1]);
  }
});
