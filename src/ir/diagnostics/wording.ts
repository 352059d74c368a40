/** How a reason names things, so that it shows only what the user wrote. */

/** Without the `$N` by which the builder tells the values of one variable apart. Empty if it has no name. */
function userName(name: string): string {
  return name.replace(/(?<=.)\$\d+$/, "");
}

export function variableText(name: string, unnamed: string): string {
  return name === "" ? unnamed : `%${userName(name)}`;
}

/** A builtin that a pass made stands for the user's statement. */
export function builtinText(row: { readonly names: readonly string[]; readonly internal?: boolean }): string {
  return row.internal ? "this statement" : row.names[0];
}
