// Compresses text into a gzip file with zlib and restores it, with no C in between.
// flags: -lz
// out: restored 44000 bytes
// out: the file is smaller: true
// out: the checksums agree: true

extern type Gzip drop @gzclose
extern fn @gzopen(cstr, cstr) -> Gzip
extern fn @gzclose(Gzip) -> i32
extern fn @gzwrite(Gzip [borrow], [byte] [data], u32) -> i32
extern fn @gzread(Gzip [borrow], ptr, u32) -> i32
extern fn @gzoffset(Gzip [borrow]) -> int
extern fn @crc32(u64, [byte] [data], u64) -> u64 as "crc32_z"

// A block of C's memory that frees itself, and its address.
extern type Block drop @free
extern fn @new_block(u64) -> Block as "malloc"
extern fn @fill(Block [borrow], i32, u64) -> ptr as "memset"
extern fn @free(Block) -> ()

extern fn @strcpy(ptr, cstr) -> ptr
extern fn @path_at(ptr, i32) -> cstr as "strchr"
extern fn @mkstemp(ptr) -> i32
extern fn @close(i32) -> i32
extern fn @unlink(cstr) -> i32

fn @require(%holds: bool, %otherwise: str) -> ()
  start:
    Branch %holds ? fine : failed
  failed:
    Apply @panic(%otherwise)
    Unreachable
  fine:
    Return ()

fn @temporary_file() -> str
  start:
    %block = Apply @new_block(32)
    %template = Apply @fill(%block, 0, 32)
    Apply @strcpy(%template, "/tmp/oric-zlib-XXXXXX")
    %descriptor = Apply @mkstemp(%template)
    %is_made = %descriptor >= 0
    Apply @require(%is_made, "cannot make a temporary file")
    Apply @close(%descriptor)
    %path = Apply @path_at(%template, 47) // From its first '/', which is all of it.
    Apply @keep_alive(%block)
    Return %path

fn @compress(%path: str, %bytes: [byte]) -> ()
  start:
    %file = Apply @gzopen(%path, "wb")
    %length = Apply @len(%bytes)
    %size = Apply @u32(%length)
    Apply @gzwrite(%file, %bytes, %size)
    // Closing it ourselves gives us the status, which a drop would ignore.
    %status = Apply @gzclose(%file)
    %is_written = %status == 0
    Apply @require(%is_written, "cannot write the file")
    Return ()

// Gives the contents, and the size of the file.
fn @restore(%path: str) -> ([byte], int)
  start:
    %file = Apply @gzopen(%path, "rb")
    %block = Apply @new_block(4096)
    %buffer = Apply @fill(%block, 0, 4096)
    %nothing: [byte] = Construct List()
    Jump next(%nothing)
  next: (%so_far: [byte])
    %status = Apply @gzread(%file, %buffer, 4096)
    %is_read = %status >= 0
    Apply @require(%is_read, "cannot read the file")
    Switch %status [0 => done, default => more]
  more:
    %count = Apply @int(%status)
    %piece = Apply @copy_bytes(%buffer, %count)
    %longer = Apply @concat(%so_far, %piece)
    Jump next(%longer)
  done:
    Apply @keep_alive(%block)
    %stored = Apply @gzoffset(%file)
    %both = Construct Tuple(%so_far, %stored)
    Return %both

fn @checksum(%bytes: [byte]) -> u64
  start:
    %length = Apply @len(%bytes)
    %size = Apply @u64(%length)
    %sum = Apply @crc32(0, %bytes, %size)
    Return %sum

fn @main() -> ()
  start:
    %text = Apply @repeat("the quick brown fox jumps over the lazy dog\n", 1000)
    %original = Apply @bytes(%text)
    %path = Apply @temporary_file()
    Apply @compress(%path, %original)
    %result = Apply @restore(%path)
    Apply @unlink(%path)
    %restored = Project %result.0
    %stored = Project %result.1
    %length = Apply @len(%restored)
    Apply @write("restored ")
    Apply @write(%length)
    Apply @print(" bytes")
    %is_smaller = %stored < %length
    Apply @write("the file is smaller: ")
    Apply @print(%is_smaller)
    %before = Apply @checksum(%original)
    %after = Apply @checksum(%restored)
    %agree = %before == %after
    Apply @write("the checksums agree: ")
    Apply @print(%agree)
    Return ()
