/**
 * Cuts a heavy LLVM function into pieces of bounded size, since many of LLVM's passes are quadratic in a function's.
 *
 * The function keeps its name, its signature and all of its stack memory, and calls the first piece. Pieces jump to each
 * other by tail calls, so a function takes two frames however it runs. A value that is needed where its definition is
 * not in scope goes through a slot in the frame. What is given up: LLVM sees no further than a piece, and keeps in
 * memory what the function had on its stack.
 */
import { present } from "../../ir/diagnostics/diagnostics.js";
import type { DebugScope } from "../module/debug-info.js";
import type { FunctionBody, Unit } from "../module/unit.js";
import { type Body, readBody, type TextBlock, targetsOf } from "./body.js";
import { Crossings, endsInTailCall } from "./crossings.js";
import { Graph } from "./graph.js";
import { partition, WEIGHTS, type Weights, weightOf } from "./partition.js";
import { ENTRY_NUMBER, MEMORY, PieceText, SLOTS, type Split } from "./piece-text.js";

/** No line has fewer characters for each unit of its weight. */
const LEAST_CHARACTERS = 2;
const HEAD = /^internal (?:fastcc )?(.+?) (@[^(]+)\((.*)\)(.*)$/;

/** Defines an internal function, in pieces if it is heavy. */
export function defineBounded(unit: Unit, head: string, code: FunctionBody, debug?: DebugScope): void {
  const weights = unit.options.tinyLimits ? WEIGHTS.tiny : WEIGHTS.usual;
  const whole = code.text("");
  const attached = debug ? ` !dbg ${debug.subprogram}` : "";
  const cut = cutUp(whole, weights);
  if (!cut) {
    unit.define(head, { catches: code.catches, text: (first) => first + whole }, attached);
    return;
  }
  const { pieces, allocas } = cut;
  const [, result, symbol, list, attributes] = present(HEAD.exec(head) ?? undefined, "head of a function");
  const params = Array.from(list.matchAll(/(\w+) (%[^,]+)/g), ([, type, name]) => ({ name, type }));
  const tailCalls = pieces.flat().filter(endsInTailCall);
  const split: Split = {
    result,
    crossings: new Crossings(pieces, params),
    ...layOut(allocas),
    tailCalls: new Map(tailCalls.map((block, index) => [block, index + 1])),
    debugSuffix: debug?.suffix ?? "",
    symbolOf: (piece) => `${symbol}.piece${piece}`,
  };
  const original = new PieceText(split).ofOriginal(params);
  const uninlined = `${head.replace(/ (?:noinline|alwaysinline|inlinehint)\b/g, "")} noinline`;
  unit.define(uninlined, bodyOf(original, false), attached);
  // `noalias`: only the pieces have the slots' address. For the last attribute, see `tail-calls.ts`.
  const signature = `(ptr noalias ${SLOTS}, ptr ${MEMORY}, i32 ${ENTRY_NUMBER})`;
  const common = `${signature}${attributes.includes(" nounwind") ? " nounwind" : ""} noinline "disable-tail-calls"="true"`;
  pieces.forEach((members, piece) => {
    const writer = new PieceText(split);
    const text = writer.ofPiece(piece, members);
    const own = debug?.copyFor(text);
    unit.define(
      `internal fastcc ${result} ${split.symbolOf(piece)}${common}`,
      bodyOf(own?.text ?? text, writer.catches),
      own ? ` !dbg ${own.subprogram}` : "",
    );
  });
}

/** Nothing if it stays in one piece. */
function cutUp(text: string, weights: Weights): { pieces: TextBlock[][]; allocas: Body["allocas"] } | undefined {
  if (text.length <= LEAST_CHARACTERS * weights.most || weightOf(text) <= weights.most) return undefined;
  const { blocks, allocas } = readBody(text);
  const byLabel = new Map(blocks.map((block) => [block.label, block]));
  const graph = new Graph(blocks, (block) => targetsOf(block).map((label) => present(byLabel.get(label), label)));
  const pieces = partition(graph, weights);
  return pieces.length > 1 ? { pieces, allocas } : undefined;
}

function bodyOf(text: string, catches: boolean): FunctionBody {
  return { catches, text: (head) => `${head}\n${text}` };
}

function layOut(allocas: ReadonlyMap<string, number>): Pick<Split, "offsets" | "memoryBytes"> {
  const offsets = new Map<string, number>();
  let memoryBytes = 0;
  for (const [name, bytes] of allocas) {
    offsets.set(name, memoryBytes);
    memoryBytes += 8 * Math.max(1, Math.ceil(bytes / 8));
  }
  return { offsets, memoryBytes };
}
