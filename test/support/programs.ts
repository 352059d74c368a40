/** `@main` prints the sum of 0 to `count - 1` by a chain of calls. With an argument, the last function overflows. */
export function chainOfCalls(count: number, additions: Record<number, string> = {}): string {
  const step = (index: number) => `fn @step${index}(%n: int, %text: str) -> int
  start:
${additions[index] ?? ""}    %longer = %text + "${index}"
    %sum = %n + ${index}
${index + 1 < count ? `    %rest = Apply @step${index + 1}(%sum, %longer)` : "    %rest = %sum * 2"}
    %size = Apply @len(%longer)
    %none = %size / 100000
    %all = %rest + %none
    Return %all
`;
  const main = `fn @main(%args: [str]) -> ()
  start:
    %count = Apply @len(%args)
    %first = %count * 4611686018427387904
    %twice = Apply @step0(%first, "")
    %sum = %twice / 2
    Apply @print(%sum)
    Return ()
`;
  return [main, ...Array.from({ length: count }, (_, index) => step(index))].join("\n");
}
