import { isCross, type TargetName, targetNamed } from "../../src/ir/c/targets.js";

/** The words that go before a program built for `target`, to run it here with Debian's cross libraries. */
export function launcherFor(target: TargetName | undefined): string[] {
  return target && isCross(targetNamed(target)) ? [`qemu-${target.split("-")[0]}`, "-L", `/usr/${target}`] : [];
}
