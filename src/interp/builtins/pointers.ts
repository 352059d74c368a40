/** A `ptr` is its address. There is no C memory for it to lead to. */
import { Fault, UNIT, type Value } from "../values/values.js";

function refusing(what: string): () => never {
  return () => {
    throw new Fault(`the interpreter has no C memory for ${what}; run the program without --interpret`);
  };
}

export const POINTER_MEANINGS = {
  null: (): Value => 0n,
  offset: (address: bigint, bytes: bigint): Value => BigInt.asIntN(64, address + bytes),
  keep_alive: (): Value => UNIT,
  peek: refusing("@peek"),
  poke: refusing("@poke"),
  copy_bytes: refusing("@copy_bytes"),
  address: refusing("Address"),
};
