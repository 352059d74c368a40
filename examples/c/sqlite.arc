// Stores and queries rows with SQLite, with no C in between. A connection and a statement close themselves when their
// last reference goes, on a panic too: at the end, SQLite holds no memory.
// flags: -lsqlite3
// out: pear 7
// out: plum 12
// out: UNIQUE constraint failed: stock.name
// out: bytes held by SQLite: 0

// With _v2, the connection lasts until its statements are gone, whichever is dropped first.
extern type Database drop @close
extern type Statement drop @finalize

extern fn @open(cstr, ptr) -> i32 as "sqlite3_open"
extern fn @close(Database) -> i32 as "sqlite3_close_v2"
extern fn @error_message(Database [borrow]) -> cstr as "sqlite3_errmsg"
extern fn @prepare(Database [borrow], cstr, i32, ptr, ptr) -> i32 as "sqlite3_prepare_v2"
extern fn @finalize(Statement) -> i32 as "sqlite3_finalize"
extern fn @bind_int(Statement [borrow], i32, int) -> i32 as "sqlite3_bind_int64"
extern fn @bind_text(Statement [borrow], i32, str [data], i32, ptr) -> i32 as "sqlite3_bind_text"
extern fn @step(Statement [borrow]) -> i32 as "sqlite3_step"
extern fn @column_int(Statement [borrow], i32) -> int as "sqlite3_column_int64"
extern fn @column_text(Statement [borrow], i32) -> cstr as "sqlite3_column_text"
extern fn @memory_used() -> int as "sqlite3_memory_used"

// SQLite gives its handles through a pointer to a pointer.
extern fn @malloc(u64) -> ptr
extern fn @free(ptr) -> ()

fn @check(%db: Database, %status: i32, %wanted: i32) -> ()
  start:
    %is_fine = %status == %wanted
    Branch %is_fine ? fine : failed
  failed:
    %message = Apply @error_message(%db)
    Apply @panic(%message)
    Unreachable
  fine:
    Return ()

fn @connect(%path: str) -> Database
  start:
    %slot = Apply @malloc(8)
    %status = Apply @open(%path, %slot)
    %opened: Database? = Apply @peek(%slot)
    Apply @free(%slot)
    %tag = Project %opened.0
    Switch %tag [0 => made, default => no_memory]
  made:
    %db = Project %opened.Some.1
    Apply @check(%db, %status, 0)
    Return %db
  no_memory:
    Apply @panic("out of memory")
    Unreachable

fn @statement(%db: Database, %sql: str) -> Statement
  start:
    %slot = Apply @malloc(8)
    %no_tail = Apply @null()
    %status = Apply @prepare(%db, %sql, -1, %slot, %no_tail)
    %prepared: Statement? = Apply @peek(%slot)
    Apply @free(%slot)
    Apply @check(%db, %status, 0)
    %statement = Project %prepared.Some.1
    Return %statement

fn @execute(%db: Database, %statement: Statement) -> ()
  start:
    %status = Apply @step(%statement)
    Apply @check(%db, %status, 101) // SQLITE_DONE
    Apply @keep_alive(%statement) // Finalizing it first could change the message.
    Return ()

fn @add(%db: Database, %name: str, %count: int) -> ()
  start:
    %insert = Apply @statement(%db, "INSERT INTO stock VALUES (?, ?)")
    %length = Apply @len(%name)
    %size = Apply @i32(%length)
    %null = Apply @null()
    %copy_it = Apply @offset(%null, -1) // SQLITE_TRANSIENT
    Apply @bind_text(%insert, 1, %name, %size, %copy_it)
    Apply @bind_int(%insert, 2, %count)
    Apply @execute(%db, %insert)
    Return ()

fn @list_above(%db: Database, %least: int) -> ()
  start:
    %query = Apply @statement(%db, "SELECT name, count FROM stock WHERE count > ? ORDER BY name")
    Apply @bind_int(%query, 1, %least)
    Jump next
  next:
    %status = Apply @step(%query)
    Switch %status [100 => row, default => done] // SQLITE_ROW
  row:
    %name = Apply @column_text(%query, 0)
    %count = Apply @column_int(%query, 1)
    Apply @write(%name)
    Apply @write(" ")
    Apply @print(%count)
    Jump next
  done:
    Apply @check(%db, %status, 101)
    Return ()

fn @keep_stock() -> ()
  start:
    %db = Apply @connect(":memory:")
    %create = Apply @statement(%db, "CREATE TABLE stock (name TEXT UNIQUE, count INTEGER)")
    Apply @execute(%db, %create)
    Apply @add(%db, "plum", 12)
    Apply @add(%db, "apple", 3)
    Apply @add(%db, "pear", 7)
    Apply @list_above(%db, 5)
    Apply @add(%db, "pear", 1) // It panics, with a statement and the connection open.
    Apply @list_above(%db, 0)
    Return ()

fn @main() -> ()
  start:
    Invoke @keep_stock() normal done unwind failed
  failed:
    %message = Apply @ori_catch_recover()
    Apply @print(%message)
    Jump done
  done:
    %held = Apply @memory_used()
    Apply @write("bytes held by SQLite: ")
    Apply @print(%held)
    Return ()
