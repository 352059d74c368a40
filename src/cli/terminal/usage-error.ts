/** The call is at fault, not the input. */
export class UsageError extends Error {}
