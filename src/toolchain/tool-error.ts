/** A missing or failing tool, or a place that cannot be written. The message says what to do. */
export class ToolError extends Error {
  override readonly name = "ToolError";
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function attemptWrite<T>(output: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw new ToolError(`cannot write ${output} (${reasonOf(error)}); choose another path, or free some disk space`);
  }
}
