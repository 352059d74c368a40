/** The processors that oric compiles for, and all that depends on which. Each runs 64-bit little-endian Linux. */

export interface Target {
  readonly triple: TargetName;
  /** As Node.js names the processor. */
  readonly arch: string;
  /** How C passes structs: see `llvm/c/abi.ts`. */
  readonly abi: "sysv" | "aapcs";
  readonly argumentRegisters: Registers;
  /** How many scalars LLVM's fast convention returns in registers. */
  readonly resultRegisters: Registers;
  /** The first clang that makes a large frame touch each page. Older ones ignore the request. */
  readonly probesStackSince: number;
  /** Debian's packages for building on another processor. */
  readonly crossPackages: string;
}

interface Registers {
  readonly integer: number;
  readonly float: number;
}

export const TARGET_NAMES = ["x86_64-linux-gnu", "aarch64-linux-gnu"] as const;
export type TargetName = (typeof TARGET_NAMES)[number];

const TARGETS: readonly Target[] = [
  {
    triple: "x86_64-linux-gnu",
    arch: "x64",
    abi: "sysv",
    argumentRegisters: { integer: 6, float: 8 },
    resultRegisters: { integer: 3, float: 2 },
    probesStackSince: 11,
    crossPackages: "binutils-x86-64-linux-gnu libc6-dev-amd64-cross libgcc-12-dev-amd64-cross",
  },
  {
    triple: "aarch64-linux-gnu",
    arch: "arm64",
    abi: "aapcs",
    argumentRegisters: { integer: 8, float: 8 },
    resultRegisters: { integer: 8, float: 8 },
    probesStackSince: 18,
    crossPackages: "binutils-aarch64-linux-gnu libc6-dev-arm64-cross libgcc-12-dev-arm64-cross",
  },
];

const HOST = TARGETS.find(({ arch }) => arch === process.arch) ?? TARGETS[0];

/** Without a name, the processor that oric runs on. */
export function targetNamed(name: TargetName | undefined): Target {
  return TARGETS.find(({ triple }) => triple === name) ?? HOST;
}

export function isCross(target: Target): boolean {
  return target !== HOST;
}

function fewest(kind: "argumentRegisters" | "resultRegisters"): Registers {
  const least = (bank: keyof Registers): number => Math.min(...TARGETS.map((target) => target[kind][bank]));
  return { integer: least("integer"), float: least("float") };
}

/** A program's own functions keep to what every target has, so they call each other alike on all. */
export const COMMON_REGISTERS = { arguments: fewest("argumentRegisters"), results: fewest("resultRegisters") };
