// Text of any length gets its NUL, a result may point into an argument, and what is only lent need not be on the heap.
// out: 300
// out: 127
// out: 128
// out: bcab
// out: false
// out: NUL in a C string
// out: null pointer from C
// out: C
// out: �b
// out: 0
// explain: stack: \[i32\]
// arc: extern fn @find\(cstr, i32\) -> cstr as "strchr"
extern fn @strlen(cstr) -> u64
extern fn @find(cstr, i32) -> cstr as "strchr"
extern fn @strstr(cstr, cstr) -> cstr?
extern fn @setlocale(i32, cstr?) -> cstr
extern fn @memcmp([i32] [data], str [data], u64) -> i32

fn @show_length(%count: int) -> ()
  start:
    %text = Apply @repeat("x", %count)
    %length = Apply @strlen(%text)
    Apply @print(%length)
    Return ()

fn @main() -> ()
  start:
    Apply @show_length(300)
    Apply @show_length(127)
    Apply @show_length(128)
    %long = Apply @repeat("x", 200)
    %text = %long + "abcab"
    %wanted = Apply @substring(%text, 201, 203)
    %found = Apply @strstr(%text, %wanted)
    %rest = Project %found.Some.1
    Apply @print(%rest)
    %absent = Apply @strstr(%wanted, %text)
    %is_found = %absent != (None: str?)
    Apply @print(%is_found)
    %broken = %long + "\0"
    %never = Invoke @strstr(%text, %broken) normal search unwind nul
  nul:
    %nul = Apply @ori_catch_recover()
    Apply @print(%nul)
    Jump search
  search:
    %missing = Invoke @find(%text, 63) normal rest unwind null
  null:
    %null = Apply @ori_catch_recover()
    Apply @print(%null)
    Jump rest
  rest:
    %locale = Apply @setlocale(6, (None: str?))
    Apply @print(%locale)
    %cut = Apply @find("\u{e9}b", 0xa9)
    Apply @print(%cut)
    %length = Apply @len(%locale)
    %first = Apply @i32(%length)
    %numbers = Construct List(%first, 0x64636261)
    %order = Apply @memcmp(%numbers, "\u{1}\0\0\0abcd", 8)
    Apply @print(%order)
    Return ()
