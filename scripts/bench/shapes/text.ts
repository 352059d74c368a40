/** Pieces of program text that the shapes share. */

export function repeat(count: number, text: (index: number) => string, separator = "\n"): string {
  return Array.from({ length: count }, (_, index) => text(index)).join(separator);
}

/** The input depends on the arguments, so that nothing can be worked out at compile time. */
export function mainCalling(callee: string): string {
  return `fn @main(%args: [str]) -> ()
  start:
    %n = Apply @len(%args)
    %result = Apply @${callee}(%args, %n)
    Apply @print(%result)
    Return ()
`;
}

/** `@field` makes a string on the heap. */
export const FIELD = `fn @field(%i: int) -> str
  start:
    %digits = Apply @str(%i)
    %text = "field " + %digits
    Return %text`;
