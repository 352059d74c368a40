/** The workloads of examples/bench, and what each is held to. */

/**
 * `C++`, `OCaml` and `indexed` are the files beside the `.arc`; any other peer is the same `.arc` built with that
 * `--disable`.
 */
export type Peer = "C++" | "OCaml" | "indexed" | "stack,bump" | "nonatomic";

export interface Workload {
  readonly name: string;
  /** The first is the one that `target` is a ratio to. */
  readonly peers: readonly Peer[];
  /** The most time that it should take. */
  readonly target: number;
  /** Each group gets a mean. The `plain` ones are written in the worked front end's language, in a folder of that name. */
  readonly group?: "allocation" | "plain";
}

export const WORKLOADS: readonly Workload[] = [
  { name: "rbtree", peers: ["C++", "OCaml"], target: 0.62, group: "allocation" },
  { name: "rbtree-ck", peers: ["OCaml"], target: 0.5, group: "allocation" },
  { name: "deriv", peers: ["OCaml", "C++"], target: 0.77, group: "allocation" },
  { name: "nqueens", peers: ["C++", "OCaml"], target: 0.9, group: "allocation" },
  { name: "cfold", peers: ["OCaml", "C++"], target: 0.39, group: "allocation" },
  { name: "binarytrees", peers: ["C++", "OCaml"], target: 0.86, group: "allocation" },
  { name: "machine", peers: ["C++"], target: 1.1, group: "plain" },
  { name: "json", peers: ["C++"], target: 1.1, group: "plain" },
  { name: "dijkstra", peers: ["C++"], target: 1.1, group: "plain" },
  { name: "grid", peers: ["C++"], target: 1.1, group: "plain" },
  { name: "particles", peers: ["C++"], target: 1.1, group: "plain" },
  { name: "checker", peers: ["C++"], target: 1.1, group: "plain" },
  { name: "hashmap", peers: ["C++"], target: 1 },
  { name: "numeric", peers: ["C++"], target: 1 },
  { name: "hashing", peers: ["C++"], target: 1.1 },
  { name: "lexer", peers: ["C++"], target: 1.1 },
  { name: "unionfind", peers: ["C++"], target: 1.1 },
  { name: "sieve", peers: ["C++"], target: 1.1 },
  { name: "cycles", peers: ["C++"], target: 2 },
  { name: "closures", peers: ["C++"], target: 1 },
  { name: "loops", peers: ["indexed"], target: 1.1 },
  { name: "temporaries", peers: ["stack,bump"], target: 0.5 },
  { name: "sharing", peers: ["nonatomic"], target: 0.8 },
];
