/**
 * The `.arc` files of `library/`. They are opened when a name is first missed elsewhere, and then only split into
 * items: an item is parsed when its name is asked for.
 */
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { deriveIteratorMethod } from "../check/library/iterator-methods.js";
import type { Deriver, LibrarySource } from "../check/library/library.js";
import { InternalError, present, type SourceFile } from "../ir/diagnostics/diagnostics.js";
import { Reporter } from "../ir/diagnostics/reporter.js";
import type { FileSyntax, FunctionSyntax, TypeDeclaration } from "../ir/syntax-tree.js";
import { parseFile } from "../syntax/parser.js";

/** Asked in turn for a call that no builtin fits. */
const DERIVERS: readonly Deriver[] = [deriveIteratorMethod];

const ITEM_START = /^(?:(internal )?fn @|(type) )([\w$]+)/gm;

const FIRST_LABEL = /^ *\w+:/m;

interface Item {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number | undefined;
  readonly isPublic: boolean;
  tree?: FileSyntax;
  fn?: FunctionSyntax;
}

interface Index {
  readonly functions: Map<string, Item[]>;
  readonly types: Map<string, Item[]>;
}

export class LibraryFiles implements LibrarySource {
  private index: Index | undefined;

  constructor(
    private readonly load: () => readonly SourceFile[],
    readonly derivers: readonly Deriver[],
  ) {}

  get items(): Index {
    this.index ??= indexOf(this.load());
    return this.index;
  }

  publicNames(): string[] {
    return [...this.items.functions].flatMap(([name, items]) => (items.some((item) => item.isPublic) ? name : []));
  }

  functionsNamed(name: string): FunctionSyntax[] {
    return this.items.functions.get(name)?.map(functionOf) ?? [];
  }

  typeNamed(name: string): TypeDeclaration | undefined {
    const item = this.items.types.get(name)?.[0];
    return item && treeOf(item).types[0];
  }

  parseFunction(text: string): FunctionSyntax {
    return present(parse("library/derived.arc", text).functions[0], "derived function");
  }
}

export const LIBRARY = new LibraryFiles(shippedFiles, DERIVERS);

/** The bundles sit two folders deep, as this file does. */
function shippedFiles(): SourceFile[] {
  const root = fileURLToPath(new URL("../../", import.meta.url));
  if (!fs.existsSync(`${root}library`)) throw new InternalError("oric's library folder is missing; install oric again");
  const read = (folder: string): SourceFile[] =>
    fs
      .readdirSync(root + folder)
      .sort()
      .flatMap((name) => {
        const path = `${folder}/${name}`;
        if (name.endsWith(".arc")) return { path, text: fs.readFileSync(root + path, "utf8") };
        return fs.statSync(root + path).isDirectory() ? read(path) : [];
      });
  return read("library");
}

function indexOf(files: readonly SourceFile[]): Index {
  const index: Index = { functions: new Map(), types: new Map() };
  for (const file of files) {
    const starts = [...file.text.matchAll(ITEM_START)];
    starts.forEach((match, position) => {
      const byName = match[2] ? index.types : index.functions;
      const item = { file, start: match.index, end: starts[position + 1]?.index, isPublic: !match[1] };
      if (!byName.get(match[3])?.push(item)) byName.set(match[3], [item]);
    });
  }
  return index;
}

/** Most overloads of a name are only matched against a call, so a body is parsed when it is first looked at. */
function functionOf(item: Item): FunctionSyntax {
  if (item.fn) return item.fn;
  const label = item.file.text.slice(item.start, item.end).search(FIRST_LABEL);
  const [header] = treeOf(label < 0 ? item : { ...item, end: item.start + label }).functions;
  item.fn = {
    ...header,
    get blocks() {
      return treeOf(item).functions[0].blocks;
    },
  };
  return item.fn;
}

function treeOf(item: Item): FileSyntax {
  const { file, start, end } = item;
  item.tree ??= parse(file.path, file.text.slice(start, end), file.text.slice(0, start).split("\n").length);
  return item.tree;
}

/** Blank lines stand for what comes before `firstLine`, so that a fault has its true line. */
function parse(path: string, text: string, firstLine = 1): FileSyntax {
  const file = { path, text: "\n".repeat(firstLine - 1) + text, library: true };
  const reporter = new Reporter([file]);
  const tree = parseFile(file, reporter);
  reporter.throwIfFailed();
  return tree;
}
