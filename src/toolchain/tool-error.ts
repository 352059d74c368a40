/** A missing or failing tool, or a place that cannot be written. The message says what to do. */
export class ToolError extends Error {
  override readonly name = "ToolError";
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
