// Memory is read and written at any alignment, and C calls back through the Address of an export or an extern.
// out: -7
// out: 2
// out: 40
// out: 1.5
// out: true
// out: false
// out: 3
// out: 0
// out: abc
// out: true
extern type Block
extern fn @calloc(u64, u64) -> ptr
extern fn @free(ptr) -> ()
extern fn @new_block(u64) -> Block? as "malloc"
extern fn @free_block(Block?) -> () as "free"
extern fn @qsort(ptr, u64, u64, ptr) -> ()
extern fn @strcmp(ptr, ptr) -> i32
extern fn @strcpy(ptr, cstr) -> ptr
extern fn @text_at(ptr, i32) -> cstr as "strchr"

export fn @compare(%left: ptr, %right: ptr) -> i32
  start:
    %a: i16 = Apply @peek(%left)
    %b: i16 = Apply @peek(%right)
    %difference = %a - %b
    %order = Apply @i32(%difference)
    Return %order

fn @show<T>(%base: ptr, %bytes: int) -> ()
  start:
    %at = Apply @offset(%base, %bytes)
    %value: T = Apply @peek(%at)
    Apply @print(%value)
    Return ()

fn @put<T>(%base: ptr, %bytes: int, %value: T) -> ()
  start:
    %at = Apply @offset(%base, %bytes)
    Apply @poke(%at, %value)
    Return ()

fn @main() -> ()
  start:
    %memory = Apply @calloc(32, 1)
    Apply @put(%memory, 0, (40: i16))
    Apply @put(%memory, 2, (-7: i16))
    Apply @put(%memory, 4, (2: i16))
    %compare = Address @compare
    Apply @qsort(%memory, 3, 2, %compare)
    Apply @show<i16>(%memory, 0)
    Apply @show<i16>(%memory, 2)
    Apply @show<i16>(%memory, 4)
    Apply @put(%memory, 7, 1.5)
    Apply @show<float>(%memory, 7)
    Apply @poke(%memory, %compare)
    %stored: ptr = Apply @peek(%memory)
    %same = %stored == %compare
    Apply @print(%same)
    %null = Apply @null()
    %is_null = %memory == %null
    Apply @print(%is_null)
    Apply @strcpy(%memory, "cab")
    %bytes = Apply @copy_bytes(%memory, 3)
    %count = Apply @len(%bytes)
    Apply @print(%count)
    %no_bytes = Apply @copy_bytes(%null, 0)
    %zero = Apply @len(%no_bytes)
    Apply @print(%zero)
    %strcmp = Address @strcmp
    Apply @qsort(%memory, 3, 1, %strcmp)
    %sorted = Apply @text_at(%memory, 97)
    Apply @print(%sorted)
    Apply @free(%memory)
    %block = Apply @new_block(8)
    %is_made = %block != (None: Block?)
    Apply @print(%is_made)
    Apply @free_block(%block)
    Apply @free_block((None: Block?))
    Return ()
