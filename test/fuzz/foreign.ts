/** The C functions that generated programs call. Each has a twin in `.arc`, which the interpreter runs in its place. */
import { Random } from "./random.js";

export interface Foreign {
  readonly name: string;
  /** Types as the format spells them, with their tags. `T` is any one type that crosses as a pointer. */
  readonly params: readonly string[];
  readonly result: string;
  /** The C body. Parameters are `p0`, `p1` and so on. */
  readonly c: string;
  /** The twin's statements, separated by `;`. Parameters are `%p0`, `%p1` and so on. */
  readonly twin: string;
}

/** What the twin of `fuzz_quit` prints, followed by the exit code, to end the interpreter's run. */
export const QUIT_MARK = "<quit>";

const C_TYPES: Readonly<Record<string, string>> = {
  int: "int64_t",
  float: "double",
  bool: "bool",
  char: "uint32_t",
  byte: "uint8_t",
  i8: "int8_t",
  i16: "int16_t",
  i32: "int32_t",
  u16: "uint16_t",
  u32: "uint32_t",
  f32: "float",
  "()": "void",
  str: "OriStr *",
  "[int]": "OriList *",
  "[str]": "OriList *",
  T: "void *",
};

/** From the hash `h` to each type of result, in C and in `.arc`. */
const NARROWINGS: Readonly<Record<string, readonly [string, string]>> = {
  int: ["h", "%r = %h"],
  byte: ["h & 255", "%low = %h & 255; %r = Apply #byte(%low)"],
  i8: ["h", "%r: i8 = Apply #truncate(%h)"],
  i16: ["h", "%r: i16 = Apply #truncate(%h)"],
  f32: ["h", "%r = Apply #f32(%h)"],
  bool: ["h & 1", "%low = %h & 1; %r = %low == 1"],
  char: ["0x3b0 + (h & 15)", "%low = %h & 15; %code = %low + 0x3b0; %r = Apply #char(%code)"],
  float: ["h / 4.0", "%whole = Apply #float(%h); %r = %whole / 4.0"],
};

/** A hash of more scalars, of every kind, than there are registers to pass them in. */
function blend(result: string, index: number): Foreign {
  const random = new Random(index);
  const params = random.several(10, 26, () =>
    random.pick("int float float f32 byte i8 i16 u16 i32 u32 bool char ()".split(" ")),
  );
  const c = ["int64_t h = 0;"];
  const twin = ["%h0 = 0"];
  params.forEach((type, at) => {
    const [inC, inTwin] = {
      float: [`(p${at} < 1.0)`, `%below${at} = %p${at} < 1.0; %n${at} = Apply #int(%below${at})`],
      int: [`(p${at} & 0xffff)`, `%n${at} = %p${at} & 0xffff`],
      "()": ["0", `%n${at} = 0`],
    }[type === "f32" ? "float" : type] ?? [`p${at}`, `%n${at} = Apply #int(%p${at})`];
    c.push(`h = (h * 31 + ${inC}) % 65521;`);
    twin.push(inTwin, `%m${at} = %h${at} * 31; %s${at} = %m${at} + %n${at}; %h${at + 1} = %s${at} % 65521`);
  });
  const [narrowedInC, narrowedInTwin] = NARROWINGS[result];
  c.push(`return ${narrowedInC};`);
  twin.push(`%h = %h${params.length}`, narrowedInTwin, "Return %r");
  return { name: `fuzz_blend_${result}`, params, result, c: c.join("\n  "), twin: twin.join(";") };
}

/** Pure functions, which a program may call anywhere. */
export const FUNCTIONS: readonly Foreign[] = [
  ...Object.keys(NARROWINGS).map(blend),
  {
    name: "fuzz_consume",
    params: ["str"],
    result: "int",
    c: "int64_t length = ori_str_length(p0); ori_str_release(p0); return length;",
    twin: "%length = Apply #len(%p0); Return %length",
  },
  {
    name: "fuzz_keep",
    params: ["str [borrow]"],
    result: "str",
    c: "ori_str_retain(p0); return p0;",
    twin: "Return %p0",
  },
  {
    name: "fuzz_copy",
    params: ["str [borrow]"],
    result: "str",
    c: "return ori_str_new(ori_str_bytes(p0), ori_str_length(p0));",
    twin: "Return %p0",
  },
  {
    name: "fuzz_pair",
    params: ["str", "str [borrow]"],
    result: "[str]",
    c: "ori_str_retain(p1); OriStr *both[] = {p0, p1}; return ori_list_new(both, 2, sizeof *both);",
    twin: "%both = Construct List(%p0, %p1); Return %both",
  },
  {
    name: "fuzz_count",
    params: ["[str]"],
    result: "int",
    c: "int64_t length = ori_list_length(p0); ori_str_list_release(p0); return length;",
    twin: "%length = Apply #len(%p0); Return %length",
  },
  {
    name: "fuzz_last",
    params: ["[int] [borrow]", "int"],
    result: "int",
    c: "int64_t n = ori_list_length(p0); return n ? ((const int64_t *)ori_list_elements(p0))[n - 1] : p1;",
    twin: `%n = Apply #len(%p0); Switch %n [0 => empty, default => full]; empty:; Return %p1; full:
      %at = %n - 1; %last = Apply #__index(%p0, %at); Return %last`,
  },
];

/** Each hands back what it is given. There are several because a name has one signature in a program. */
export const IDENTITIES: readonly Foreign[] = [0, 1, 2].map((index) => ({
  name: `fuzz_same${index}`,
  params: ["T"],
  result: "T",
  c: "return p0;",
  twin: "Return %p0",
}));

export const SAY: Foreign = {
  name: "fuzz_say",
  params: ["int"],
  result: "()",
  c: 'printf("%lld\\n", (long long)p0);',
  twin: "Apply #print(%p0); Return ()",
};

export const QUIT: Foreign = {
  name: "fuzz_quit",
  params: ["int"],
  result: "()",
  c: "fflush(stdout); _exit(p0);",
  twin: `%code = Apply #str(%p0); %line = "${QUIT_MARK}" + %code; Apply #print(%line); Return ()`,
};

/**
 * Natively, more calls than the stack has room for. The interpreter takes a small number, so what a program prints
 * must not depend on it.
 */
export const LARGE: Foreign = {
  name: "fuzz_large",
  params: [],
  result: "int",
  c: "struct rlimit stack; getrlimit(RLIMIT_STACK, &stack); return (stack.rlim_cur < 8 << 20 ? stack.rlim_cur : 8 << 20) / 4;",
  twin: "Return LARGE",
};

/** The bytes of memory in use, or 0 under the leak check, whose runtimes hold on to what is freed. */
export const RESIDENT: Foreign = {
  name: "fuzz_resident",
  params: [],
  result: "int",
  c: `long pages = 0;
  // Tasks that were never joined may still be taking memory. The folder has two links, and one for each thread.
  struct stat threads;
  for (int tries = 500; tries > 0 && !stat("/proc/self/task", &threads) && threads.st_nlink > 3; tries--) usleep(1000);
  FILE *file = getenv("ORI_CHECK_LEAKS") ? NULL : fopen("/proc/self/statm", "r");
  if (file && (fscanf(file, "%*d %ld", &pages) != 1 || fclose(file))) abort();
  return pages * sysconf(_SC_PAGESIZE);`,
  twin: "Return 0",
};

const ALL = [...FUNCTIONS, ...IDENTITIES, SAY, QUIT, LARGE, RESIDENT];

export function untagged(type: string): string {
  return type.replace(" [borrow]", "");
}

export function cSource(): string {
  const headers = [
    "<stdbool.h>",
    "<stdio.h>",
    "<stdlib.h>",
    "<sys/resource.h>",
    "<sys/stat.h>",
    "<unistd.h>",
    '"ori.h"',
  ];
  const functions = ALL.map(({ name, params, result, c }) => {
    const list = params.flatMap((type, at) => (type === "()" ? [] : `${C_TYPES[untagged(type)]} p${at}`));
    return `\n${C_TYPES[result]} ${name}(${list.join(", ") || "void"}) {\n  ${c}\n}`;
  });
  return `${[...headers.map((header) => `#include ${header}`), ...functions].join("\n")}\n`;
}

/** The interpreter does not look at the type of a value that is only handed on, so any will do for `T`. */
export function twinSource(large: number): string {
  const spelled = (type: string): string => (type === "T" ? "str" : type);
  return ALL.map(({ name, params, result, twin }) => {
    const list = params.map((type, at) => `%p${at}: ${spelled(type)}`).join(", ");
    const body = twin.replace("LARGE", `${large}`).replaceAll(";", "\n");
    return `internal fn @${name}(${list}) -> ${spelled(result)}\nstart:\n${body}\n`;
  }).join("\n");
}
