/**
 * Passes the fields of a block parameter in its place, where a value is built only to be taken apart after the jump.
 *
 *     Jump next(Construct Tuple(%a, %b))         Jump next(%a, %b)
 *     next: (%pair)                        =>    next: (%x, %y)
 *                                                  %pair = Construct Tuple(%x, %y)
 *
 * The next round of folding cancels the projections on both sides. An inline struct or tuple costs nothing to
 * rebuild, so one such jump is enough. Any other value must be built for the purpose on every way in, and only read.
 */
import { useCountsOf } from "../../analysis/flow/tidy.js";
import { addVar, dataTypeOf, definitionsOf, forEachInstr } from "../../ir/edit.js";
import type { Block, Construct, Func, Instr, Var } from "../../ir/ir.js";
import { newInstr } from "../../ir/make.js";
import { intTable } from "../../ir/tables.js";
import { isBoxed } from "../../ir/types/type-facts.js";

const MAX_FIELDS = 8;

/** Says how many parameters were split. */
export function splitParams(fn: Func): number {
  const holdsData = (block: Block): boolean => block.params.some((param) => fn.vars[param].type.kind === "data");
  if (!fn.blocks.some(holdsData)) return 0;
  const definitions = definitionsOf(fn);
  const uses = useCountsOf(fn);
  const reads = intTable(fn.vars.length);
  forEachInstr(fn, (instr) => {
    if (instr.op === "project" || instr.op === "tag") reads[instr.args[0]]++;
  });
  const jumpsInto: Block[][] = fn.blocks.map(() => []);
  for (const block of fn.blocks) if (block.terminator.op === "jump") jumpsInto[block.terminator.targets[0]].push(block);

  const variantToSplit = (param: Var, args: readonly Var[]): number | undefined => {
    const built = args.map((arg) => definitions[arg]).filter((each): each is Construct => each?.op === "construct");
    if (built.length === 0 || built[0].args.length > MAX_FIELDS) return undefined;
    const type = dataTypeOf(fn, param);
    if (type.variants.length === 1 && !isBoxed(type)) return 0;
    const { variant } = built[0];
    const isTemporary = (each: Construct): boolean => each.variant === variant && uses[each.dest] === 1;
    return uses[param] === reads[param] && built.length === args.length && built.every(isTemporary)
      ? variant
      : undefined;
  };
  let split = 0;
  fn.blocks.forEach((block, id) => {
    const variants = block.params.map((param, index) =>
      reads[param] > 0
        ? variantToSplit(
            param,
            jumpsInto[id].map((from) => from.terminator.args[index]),
          )
        : undefined,
    );
    const count = variants.filter((variant) => variant !== undefined).length;
    if (count > 0) passFields(fn, block, jumpsInto[id], variants);
    split += count;
  });
  return split;
}

function passFields(
  fn: Func,
  block: Block,
  sources: readonly Block[],
  variants: readonly (number | undefined)[],
): void {
  const fieldsOf = (value: Var, variant: number): Var[] => {
    const { fields, fieldNames } = dataTypeOf(fn, value).variants[variant];
    return fields.map((type, field) => addVar(fn, type, fieldNames?.[field]));
  };
  const rebuilt: Instr[] = [];
  block.params = block.params.flatMap((dest, index) => {
    const variant = variants[index];
    if (variant === undefined) return dest;
    const args = fieldsOf(dest, variant);
    rebuilt.push(newInstr({ op: "construct", dest, args, loc: sources[0].terminator.loc, variant }));
    return args;
  });
  block.instrs = rebuilt.concat(block.instrs);
  for (const { instrs, terminator } of sources) {
    terminator.args = terminator.args.flatMap((value, index) => {
      const variant = variants[index];
      if (variant === undefined) return value;
      const fields = fieldsOf(value, variant);
      fields.forEach((dest, field) => {
        instrs.push(newInstr({ op: "project", dest, args: [value], loc: terminator.loc, variant, field }));
      });
      return fields;
    });
  }
}
