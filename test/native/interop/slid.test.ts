/** Strings and lists whose headers have slid, as C sees them. */
import { expect } from "vitest";
import { test } from "../../support/workspace.js";
import { MEMCHECK } from "../runtime/program.js";

const LIBRARY = `export fn @rest(%text: str, %from: int) -> str
  start:
    %length = Apply @len(%text)
    %rest = Apply @substring(%text, %from, %length)
    Return %rest

export fn @behead(%letters: [char]) -> [char]
  start:
    %rest = Apply @skip(%letters, 3)
    %longer = Apply @prepend(%rest, 'A')
    %both = Apply @push(%longer, 'Z')
    Return %both
`;

const HOST = `#include <stdio.h>
#include <string.h>
#include "cut.h"

int main(void) {
  static char bytes[100000];
  memset(bytes, 'a', sizeof bytes);
  bytes[40002] = 'b';
  OriStr *text = ori_str_new(bytes, sizeof bytes);
  const char *first = ori_str_bytes(text);
  text = rest(rest(rest(text, 1), 40000), 1);
  printf("%d %c %d\\n", (int)ori_str_length(text), *ori_str_bytes(text), (int)(ori_str_bytes(text) - first));
  OriStr *copy = rest(ori_str_retain(text), 1);
  printf("%d %d\\n", (int)ori_str_length(copy), (int)ori_str_length(text));
  ori_str_release(copy);
  ori_str_release(text);

  uint32_t alphabet[104];
  for (int i = 0; i < 104; i++) alphabet[i] = 'a' + i % 26;
  OriList *letters = behead(behead(ori_list_new(alphabet, 104, sizeof *alphabet)));
  const uint32_t *each = ori_list_elements(letters);
  for (int i = 0; i < ori_list_length(letters); i++) putchar(each[i]);
  ori_list_release(letters, sizeof *alphabet, NULL);
}
`;

test.for(["", "--debug"])("ori.h reads, shares and frees them %s", async (mode, { space }) => {
  space.write("cut.arc", LIBRARY);
  space.write("host.c", HOST);
  const build = `oric build cut.arc --emit header -o cut.h && oric build ${mode} cut.arc -o cut.o`;
  const link = `cc host.c cut.o $(oric flags --obj ${mode}) -o host`;
  const ran = await space.shell(`${build} && ${link} && ORI_CHECK_LEAKS=1 ${mode ? MEMCHECK : ""} ./host`);
  expect(ran).toMatchObject({ stderr: "", exitCode: 0 });
  const letters = "abcdefghijklmnopqrstuvwxyz".repeat(4).slice(5);
  expect(ran.stdout).toBe(`59998 b 40002\n59997 59998\nA${letters}ZZ`);
});

// An optimized object from before headers slid carries its own copy of the function, and any other calls it.
test.for([
  "__attribute__((weak)) long ori_buffer_bytes(long count, long size) { return 16 + count * size; }",
  "long ori_buffer_bytes(long, long); long unused(void) { return ori_buffer_bytes(1, 8); }",
])("an older object is refused by the linker: %s", async (older, { space }) => {
  space.write("older.c", `${older}\nint main(void) {}\n`);
  const linked = await space.shell("cc -ffunction-sections older.c $(oric flags --obj) -o app");
  expect(linked.exitCode).not.toBe(0);
  expect(linked.stderr).toMatch(/ori_buffer_bytes.*(TLS|__thread)|TLS.*ori_buffer_bytes/);
});
