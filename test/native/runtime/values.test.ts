import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { HELGRIND, program } from "./program.js";

const lines = (items: readonly unknown[]) => items.map((item) => `${item}\n`).join("");

/** JavaScript finds the same digits, but may write an exponent. */
function plainDecimal(value: number): string {
  if (!Number.isFinite(value)) return String(value).replace("Infinity", "inf");
  if (value < 0 || Object.is(value, -0)) return `-${plainDecimal(-value)}`;
  const [mantissa, exponent] = value.toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const whole = Number(exponent) + 1;
  if (whole <= 0) return `0.${"0".repeat(-whole)}${digits}`;
  return whole >= digits.length ? digits.padEnd(whole, "0") : `${digits.slice(0, whole)}.${digits.slice(whole)}`;
}

describe("maps", () => {
  const { passes, aborts } = program("maps");

  test("agree with a list of pairs", async () => {
    await passes("release", "model 600");
    await passes("address", "model 60");
  });

  test.each(["churn_stays_bounded", "equal_hashes_are_noticed", "chosen_keys_spread"])("%s", (scenario) =>
    passes("release", scenario),
  );

  test("each process hashes differently", async () => {
    expect(await passes("release", "print_a_hash")).not.toBe(await passes("release", "print_a_hash"));
  });

  test.each([2n ** 33n, 2n ** 61n, -1n])("a capacity of %s is out of memory", (capacity) =>
    aborts("release", `absurd_capacity ${capacity}`, /out of memory/),
  );
});

describe("text and lists", () => {
  const { run, passes, aborts } = program("values");

  test.each(["characters", "views", "reversal", "sorting", "sorting_against_an_adversary"])("%s", (scenario) =>
    passes("address", scenario),
  );

  test("a float prints with the fewest digits that read back", async () => {
    const values = [
      ...[0, -0, Number.NaN, Infinity, -Infinity, Number.MAX_VALUE, -Number.MIN_VALUE, 0.1 + 0.2, 1e21, 1e23],
      ...Array.from({ length: 2098 }, (_, index) => 2 ** (index - 1074)),
      ...fc.sample(fc.double(), { seed: 1, numRuns: 20_000 }),
      ...fc
        .sample(fc.tuple(fc.maxSafeNat(), fc.nat(16), fc.nat(30)), { seed: 2, numRuns: 20_000 })
        .map(([digits, dropped, places]) => Number(`${Math.floor(digits / 10 ** dropped)}e-${places}`)),
    ];
    const bits = Array.from(new BigUint64Array(new Float64Array(values).buffer), (word) => word.toString(16));
    const printed = (await passes("address", "floats_from_bits", { input: lines(bits) })).split("\n");
    for (const [index, value] of values.entries()) {
      if (printed[index] !== plainDecimal(value)) expect(printed[index]).toBe(plainDecimal(value));
    }
  });

  test("integers parse and print, up to the limits and no further", async () => {
    const powers = Array.from({ length: 19 }, (_, power) => 10n ** BigInt(power));
    const good = [...powers.flatMap((power) => [power, power - 1n, -power]), 2n ** 63n - 1n, -(2n ** 63n)];
    const bad = [2n ** 63n, -(2n ** 63n) - 1n, 10n ** 30n, "", "-", "+1", " 1", "1x", "--1"];
    const printed = await passes("address", "parse_and_print", { input: lines([...good, ...bad, "-007"]) });
    expect(printed).toBe(lines([...good, ...bad.map(() => "none"), -7]));
  });

  test("input that is not UTF-8 is repaired as TextDecoder does it", async () => {
    const edges = [0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xc2, 0xe0, 0xe2, 0xed, 0xf0, 0xf4, 0xf5, 10];
    const input = Uint8Array.from([...fc.sample(fc.constantFrom(...edges), { seed: 1, numRuns: 30_000 }), 10]);
    const hex = await passes("address", "echo | od -An -v -tx1", { input });
    expect(hex.replace(/\s/g, "")).toBe(Buffer.from(new TextDecoder().decode(input)).toString("hex"));
    expect(await passes("address", "echo_arguments $'a\\xff' '' | od -An -tx1")).toBe(" 61 ef bf bd 0a 0a\n");
  });

  test("a line loses LF or CRLF, and the last needs neither", async () => {
    expect(await passes("address", "echo", { input: "a\r\n\nb\rc\0d\nlast" })).toBe("a\n\nb\rc\0d\nlast\n");
  });

  test("output stays in order with C's", async () => {
    expect(await passes("release", "small_values")).toBe(lines([false, "from C", true, "0x0a", "0xff", "😀"]));
  });

  test("threads print whole lines", async () => {
    expect((await passes("release", "print_from_threads")).match(/^(.)\1{99}$/gm)).toHaveLength(4000);
    await passes("release", "print_from_threads", { under: HELGRIND });
  });

  test.each([0, 1])("a closed pipe ends the program quietly (SIGPIPE ignored: %i)", async (ignored) => {
    expect(await run("release", `print_forever ${ignored} | head -1`)).toEqual({
      stdout: "line\n",
      stderr: "",
      code: 141,
    });
  });

  test("a full disk is reported", async () => {
    const { stderr, code } = await run("release", "small_values > /dev/full");
    expect([stderr, code]).toEqual([expect.stringContaining("cannot write to standard output"), 1]);
  });

  test("buffer sizes round to 8 and cannot overflow", async () => {
    expect(await passes("release", "buffer_size 3 3")).toBe("32\n");
    for (const sizes of [`${2n ** 61n} 8`, `${2n ** 63n - 1n} 1`, "-1 1"]) {
      await aborts("release", `buffer_size ${sizes}`, /ori: out of memory/);
    }
  });
});
