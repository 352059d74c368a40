/**
 * A line that is added to a file moves the place of every panic after it. So the places of all units stand in a unit of
 * their own, which holds only data, and the code refers to them by their turn.
 */

const NOTE = /@(ori_panic_(?:place|caller))\((ptr [^,]+), i64 (\d+), i64 (\d+)\)/g;

export class PlaceTable {
  private readonly rows: string[] = [];
  private readonly called = new Set<string>();

  constructor(private readonly symbol: string) {}

  /** The text of a function, without its lines and columns. */
  takeFrom(text: string): string {
    return text.replace(NOTE, (_, callee: string, file: string, line: string, column: string) => {
      this.called.add(callee);
      return `@indexed.${callee}(${file}, i64 ${this.rows.push(`i64 ${line}, i64 ${column}`) - 1})`;
    });
  }

  /** What the unit needs to read the table. */
  readers(): string[] {
    if (this.rows.length === 0) return [];
    const reader = (callee: string): string =>
      [
        `define internal void @indexed.${callee}(ptr %file, i64 %index) cold noinline nounwind uwtable {`,
        ...["line", "column"].flatMap((part, index) => [
          `  %${part}.at = getelementptr [2 x i64], ptr ${this.symbol}, i64 %index, i64 ${index}`,
          `  %${part} = load i64, ptr %${part}.at, align 8`,
        ]),
        `  call void @${callee}(ptr %file, i64 %line, i64 %column)`,
        "  ret void",
        "}",
      ].join("\n");
    return [`${this.symbol} = external hidden constant [0 x i64], align 8`, ...[...this.called].map(reader)];
  }

  definition(): string[] {
    if (this.rows.length === 0) return [];
    return [`${this.symbol} = hidden constant [${2 * this.rows.length} x i64] [${this.rows.join(", ")}], align 8`];
  }
}
