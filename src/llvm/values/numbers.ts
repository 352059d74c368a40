/** Numbers as LLVM operands. */
import type { Scalar } from "../../ir/types/layout.js";
import type { IntegerFormat } from "../../ir/types/numbers.js";

/** Narrow constants are written unsigned, so that one keeps its text in a wider position. */
export function integerConstant(value: bigint, { bits }: IntegerFormat): string {
  return `${bits === 64 ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value)}`;
}

/** LLVM spells a constant of either width as a double's bits. */
export function floatConstant(value: number): string {
  const [bits] = new BigUint64Array(Float64Array.of(value).buffer);
  return `0x${bits.toString(16).toUpperCase().padStart(16, "0")}`;
}

/** The integer constant with a float constant's bits. */
export function bitsOfConstant(constant: string, scalar: Scalar): string {
  const bits = BigInt64Array.of(BigInt(constant));
  return `${scalar === "double" ? bits[0] : new Uint32Array(Float32Array.from(new Float64Array(bits.buffer)).buffer)[0]}`;
}
