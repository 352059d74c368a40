/** Builds a workload and its peers. */
import { copyFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { type Harness, ORIC, ROOT } from "./harness.js";
import type { Peer, Workload } from "./workloads.js";

export interface Program {
  readonly label: string;
  readonly command: readonly string[];
}

const SPRIG = [path.join(ROOT, "node_modules/.bin/tsx"), path.join(ROOT, "examples/sprig/main.ts")];

/** oric's runtime asks for huge pages, so the peers' allocators are told to. Older mimalloc has the shorter name. */
const WITH_HUGE_PAGES = {
  "C++": ["env", "MIMALLOC_ALLOW_LARGE_OS_PAGES=1", "MIMALLOC_LARGE_OS_PAGES=1"],
  OCaml: ["env", "GLIBC_TUNABLES=glibc.malloc.hugetlb=1"],
};

function sourceOf({ name, group }: Workload, extension = group === "plain" ? "sprig" : "arc"): string {
  return path.join(ROOT, "examples/bench", group === "plain" ? "plain" : "", `${name}.${extension}`);
}

export function smallSizeOf(workload: Workload): string[] {
  return /^\/\/ args: (.*)$/m.exec(readFileSync(sourceOf(workload), "utf8"))?.slice(1) ?? [];
}

/** The workload's `.arc` file, which for a plain one is what the worked front end makes of it. */
export async function arcOf(harness: Harness, workload: Workload): Promise<string> {
  if (workload.group !== "plain") return sourceOf(workload);
  const file = harness.file(`${workload.name}.arc`);
  if (!existsSync(file)) writeFileSync(file, await harness.run([...SPRIG, "arc", sourceOf(workload)]));
  return file;
}

export async function buildArc(harness: Harness, workload: Workload, disable?: string): Promise<Program> {
  const program = harness.file(`${workload.name}-${disable ?? "oric"}`);
  const flags = disable ? ["--disable", disable] : [];
  await harness.run([...ORIC, "build", await arcOf(harness, workload), ...flags, "-o", program]);
  return { label: flags.join(" ") || "oric", command: [program] };
}

export async function buildInUnits(harness: Harness, workload: Workload, lines: number): Promise<Program> {
  const program = harness.file(`${workload.name}-split`);
  await harness.run([...ORIC, "build", await arcOf(harness, workload), "--unit-size", `${lines}`, "-o", program]);
  return { label: "split", command: [program] };
}

export async function buildWithOther(harness: Harness, workload: Workload, oric: string): Promise<Program> {
  const program = harness.file(`${workload.name}-other`);
  await harness.run([path.resolve(oric), "build", await arcOf(harness, workload), "-o", program]);
  return { label: "the other", command: [program] };
}

export async function buildPeer(harness: Harness, workload: Workload, peer: Peer): Promise<Program> {
  if (peer === "indexed")
    return { ...(await buildArc(harness, { ...workload, name: `${workload.name}-indexed` })), label: peer };
  if (peer !== "C++" && peer !== "OCaml") return buildArc(harness, workload, peer);
  const program = harness.file(`${workload.name}-${peer}`);
  if (peer === "C++") {
    const flags = ["--driver-mode=g++", "-std=c++17", "-O3"];
    await harness.run([harness.clang, ...flags, sourceOf(workload, "cpp"), "-lmimalloc", "-o", program]);
  } else {
    // ocamlopt leaves files beside its source.
    copyFileSync(sourceOf(workload, "ml"), harness.file("main.ml"));
    await harness.run(["ocamlopt", "-O3", "main.ml", "-o", program]);
  }
  return { label: peer, command: [...WITH_HUGE_PAGES[peer], program] };
}
