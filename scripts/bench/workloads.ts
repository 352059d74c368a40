/** The workloads of examples/bench, and what each is held to. */

/**
 * `C++`, `OCaml` and `indexed` are the files beside the `.arc`; any other peer is the same `.arc` built with that
 * `--disable`.
 */
export type Peer = "C++" | "OCaml" | "indexed" | "stack,bump" | "nonatomic";

export interface Workload {
  readonly name: string;
  /** The first is the one that `target` and `koka` are ratios to. */
  readonly peers: readonly Peer[];
  /** The most time that it should take. */
  readonly target: number;
  /** Koka 3.1 on a comparable machine. These figures are quoted, not measured by this script. */
  readonly koka?: { readonly ratio: number; readonly peakMiB: number };
}

export const WORKLOADS: readonly Workload[] = [
  { name: "rbtree", peers: ["C++", "OCaml"], target: 0.62, koka: { ratio: 0.78, peakMiB: 131 } },
  { name: "rbtree-ck", peers: ["OCaml"], target: 0.5, koka: { ratio: 0.62, peakMiB: 1147 } },
  { name: "deriv", peers: ["OCaml", "C++"], target: 0.77, koka: { ratio: 0.96, peakMiB: 455 } },
  { name: "nqueens", peers: ["C++", "OCaml"], target: 0.9, koka: { ratio: 1.13, peakMiB: 96 } },
  { name: "cfold", peers: ["OCaml", "C++"], target: 0.39, koka: { ratio: 0.49, peakMiB: 123 } },
  { name: "binarytrees", peers: ["C++", "OCaml"], target: 0.86, koka: { ratio: 1.08, peakMiB: 195 } },
  { name: "hashmap", peers: ["C++"], target: 1 },
  { name: "numeric", peers: ["C++"], target: 1 },
  { name: "closures", peers: ["C++"], target: 1 },
  { name: "loops", peers: ["indexed"], target: 1.1 },
  { name: "temporaries", peers: ["stack,bump"], target: 0.5 },
  { name: "sharing", peers: ["nonatomic"], target: 0.8 },
];
