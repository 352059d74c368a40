/** A file to its syntax tree. After a fault it goes on at the next statement. */
import type { Loc, SourceFile } from "../ir/diagnostics/diagnostics.js";
import { abandon, abridged, expectAbandoned, type Reporter } from "../ir/diagnostics/reporter.js";
import { didYouMean } from "../ir/diagnostics/suggest.js";
import type { Binding, FileSyntax, FunctionSyntax, Name } from "../ir/syntax-tree.js";
import { Cursor } from "./cursor.js";
import { parseDestination, parseExternParameters, parseParameters } from "./parse-operand.js";
import { KEYWORDS, type Operation, parseAfterWord, parseRightSide } from "./parse-statement.js";
import {
  parseExternType,
  parseStructInstance,
  parseType,
  parseTypeDeclaration,
  parseTypeParameters,
} from "./parse-type.js";
import type { TokenListener } from "./scanner.js";

export const ITEM_KEYWORDS = ["fn", "extern", "export", "internal", "type", "struct"];
const ATTRIBUTES = ["managed", "inferred", "once", "fbip", "noalloc", "nocopy", "noatomic"] as const;
const LLVM_IR = /^(?:target (?:triple|datalayout) =|source_filename =|(?:define|declare) [^\n@]*@[^\n(]+\()/m;

export function parseFile(file: SourceFile, reporter: Reporter, listener?: TokenListener): FileSyntax {
  return new Parser(file, reporter, listener).parse();
}

class Parser {
  private readonly cursor: Cursor;
  private readonly tree: FileSyntax;
  /** The function that statements go to. */
  private current: FunctionSyntax | undefined;
  /** After a fault that may have been in a header, nobody can say where a statement belongs. */
  private adrift = false;
  /** The statement being read is known to be no header or declaration. */
  private inBody = false;

  constructor(
    file: SourceFile,
    private readonly reporter: Reporter,
    listener?: TokenListener,
  ) {
    this.cursor = new Cursor(file, reporter, listener);
    this.tree = { file, types: [], instances: [], externTypes: [], functions: [], incomplete: false };
  }

  parse(): FileSyntax {
    const { cursor, tree } = this;
    if (cursor.beginStatement() && !ITEM_KEYWORDS.includes(cursor.text) && LLVM_IR.test(cursor.source)) {
      const hint = "a .ll file is what oric writes; give it to clang, and give oric the .arc file";
      this.reporter.report({ file: tree.file, line: 1, column: 1 }, "this is LLVM IR, not ARC IR", { hint });
      return { ...tree, incomplete: true };
    }
    while (cursor.beginStatement()) {
      try {
        this.inBody = false;
        this.statement();
      } catch (thrown) {
        expectAbandoned(thrown);
        this.noteDamage();
        cursor.recover();
      }
    }
    return tree;
  }

  private noteDamage(): void {
    if (this.current) this.current.damaged = true;
    if (this.current && this.inBody) return;
    this.tree.incomplete = true;
    this.current = undefined;
    this.adrift = true;
  }

  private statement(): void {
    const { cursor } = this;
    this.inBody = cursor.at("var") || cursor.at("own");
    if (cursor.at("var")) this.add(parseDestination(cursor), parseRightSide(cursor));
    else if (cursor.at("own")) this.attribute();
    else this.afterWord(cursor.takeName("word", this.current ? "an instruction or a label" : "'fn' or 'type'"));
  }

  private afterWord(word: Name): void {
    const cursor: Cursor = this.cursor;
    this.inBody = cursor.at(":") || KEYWORDS.has(word.name);
    if (cursor.accept(":")) this.label(word);
    else if (!this.inBody && ITEM_KEYWORDS.includes(word.name)) this.item(word.name);
    else this.add(undefined, parseAfterWord(cursor, word) ?? this.unknownStatement(word));
  }

  private unknownStatement(word: Name): never {
    const cursor: Cursor = this.cursor;
    const keywords = [...KEYWORDS.keys(), ...ITEM_KEYWORDS];
    if (cursor.at("invalid")) cursor.unexpected("':'");
    if (this.current && cursor.atLineEnd() && !didYouMean(word.name, keywords)) cursor.unexpected("':' after a label");
    cursor.unknownWord(word, this.current ? "an instruction or a label" : "'fn' or 'type'", keywords);
  }

  private item(keyword: string): void {
    const { cursor, tree } = this;
    this.current = undefined;
    if (keyword === "type") tree.types.push(parseTypeDeclaration(cursor));
    else if (keyword === "struct") tree.instances.push(parseStructInstance(cursor));
    else if (keyword === "extern" && cursor.acceptWord("type")) tree.externTypes.push(parseExternType(cursor));
    else this.header(keyword === "extern" || keyword === "export" || keyword === "internal" ? keyword : undefined);
    this.adrift = false;
  }

  private header(modifier: FunctionSyntax["modifier"]): void {
    const { cursor } = this;
    if (modifier) cursor.keyword(["fn"]);
    const name = cursor.take("function", "the function's name, as in @main");
    const typeParams = parseTypeParameters(cursor);
    const { params, fixedCount } =
      modifier === "extern"
        ? parseExternParameters(cursor)
        : { params: parseParameters(cursor, "function"), fixedCount: undefined };
    cursor.take("->", "'->' and the result type");
    const result = parseType(cursor);
    const symbol = this.symbol(modifier);
    const entry = modifier !== "extern" && cursor.accept("[") ? this.entry() : undefined;
    const loc = cursor.endStatement();
    this.current = {
      loc,
      name,
      modifier,
      typeParams,
      params,
      result,
      entry,
      symbol,
      fixedCount,
      attributes: new Set(),
      blocks: [],
      damaged: false,
    };
    this.tree.functions.push(this.current);
  }

  private symbol(modifier: FunctionSyntax["modifier"]): string | undefined {
    const { cursor } = this;
    const { line, column } = cursor;
    if (!cursor.acceptWord("as")) return undefined;
    if (modifier !== "extern" && modifier !== "export")
      cursor.fail({ line, column }, "only an extern or export function has a C name");
    return cursor.take("text", 'the C name, as in as "crc32"');
  }

  private entry(): Name {
    const { cursor } = this;
    cursor.keyword(["entry"]);
    cursor.expect(":");
    const label = cursor.takeName("word", "a label");
    cursor.expect("]");
    return label;
  }

  private attribute(): void {
    const cursor: Cursor = this.cursor;
    const word = cursor.takeName("own", "an attribute");
    const name = word.name.slice(1);
    const attribute = name === "shared" && cursor.file.library ? name : ATTRIBUTES.find((known) => known === name);
    if (!attribute) {
      cursor.fail(word, `unknown attribute ${abridged(word.name)}`, { hint: () => didYouMean(name, ATTRIBUTES, "#") });
    }
    this.attributeOwner(cursor.endStatement()).attributes.add(attribute);
  }

  private attributeOwner(loc: Loc): FunctionSyntax {
    const fn = this.owner(loc, "attribute");
    if (fn.blocks.length > 0)
      this.cursor.fail(loc, "an attribute goes between a function's header and its first label");
    return fn;
  }

  private label({ name }: Name): void {
    const { cursor } = this;
    if (name === "captures" && cursor.accept("whole")) {
      this.attributeOwner(cursor.endStatement());
      return;
    }
    const params = cursor.at("(") ? parseParameters(cursor, "block") : [];
    const loc = cursor.endStatement();
    const block = { loc, label: name, params, instructions: [], terminator: undefined, surplus: undefined };
    this.owner(loc, "label").blocks.push(block);
  }

  private add(dest: Binding | undefined, operation: Operation): void {
    const loc = this.cursor.endStatement();
    const fn = this.owner(loc, "instruction");
    const block = fn.blocks.at(-1);
    if (!block) {
      if (fn.damaged) return;
      this.reporter.fail(loc, "an instruction needs a label before it", { hint: "begin the body with start:" });
    }
    if (block.terminator) block.surplus ??= loc;
    else if ("labels" in operation) block.terminator = { loc, dest, operation };
    else block.instructions.push({ loc, dest, operation });
  }

  private owner(loc: Loc, what: string): FunctionSyntax {
    if (this.current && this.current.modifier !== "extern") return this.current;
    if (this.adrift) abandon();
    const message = this.current ? "an extern function has no body" : `this ${what} is outside any function`;
    this.current = undefined;
    return this.cursor.fail(loc, message);
  }
}
