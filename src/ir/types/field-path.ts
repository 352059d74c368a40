/** The way from a value down to a field nested in it. `__extend` takes one as text: `variant.field` for each step. */

export interface FieldStep {
  readonly variant: number;
  readonly field: number;
}

export function pathText(steps: readonly FieldStep[]): string {
  return steps.map(({ variant, field }) => `${variant}.${field}`).join(" ");
}

/** A step that is malformed names no field. */
export function stepsOf(text: string): FieldStep[] {
  return text.split(" ").map((step) => {
    const [, variant, field] = /^(\d+)\.(\d+)$/.exec(step) ?? [];
    return { variant: Number(variant), field: Number(field) };
  });
}
