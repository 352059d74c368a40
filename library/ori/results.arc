// Ori's methods of results, and its built-in error.

// Ori's also has a trace, which nothing here records.
type Error = struct { message: str }

fn @into(%message: str [own]) -> Error
  start:
    %error = Construct Struct(Error)(%message)
    Return %error

fn @__ori_inject_trace<E>(%error: E [own]) -> E
  start:
    Return %error

fn @to_str(%error: Error) -> str
  start:
    %message = Project %error.message
    Return %message

fn @unwrap<T, E>(%result: result<T, E> [own]) -> T
  start:
    %value = Apply @expect(%result, "called `Result.unwrap()` on an `Err` value")
    Return %value

fn @unwrap_err<T, E>(%result: result<T, E> [own]) -> E
  start:
    %error = Apply @expect_err(%result, "called `Result.unwrap_err()` on an `Ok` value")
    Return %error

fn @expect<T, E>(%result: result<T, E> [own], %message: str) -> T
  start:
    %tag = Project %result.0
    Switch %tag [0 => ok, default => err]
  ok:
    %value = Project %result.Ok.1
    Return %value
  err:
    Apply @panic(%message)
    Unreachable

fn @expect_err<T, E>(%result: result<T, E> [own], %message: str) -> E
  start:
    %tag = Project %result.0
    Switch %tag [0 => ok, default => err]
  ok:
    Apply @panic(%message)
    Unreachable
  err:
    %error = Project %result.Err.1
    Return %error

fn @unwrap_or<T, E>(%result: result<T, E> [own], %fallback: T [own]) -> T
  start:
    %tag = Project %result.0
    Switch %tag [0 => ok, default => err]
  ok:
    %value = Project %result.Ok.1
    Return %value
  err:
    Return %fallback

fn @ok<T, E>(%result: result<T, E> [own]) -> T?
  start:
    %tag = Project %result.0
    Switch %tag [0 => ok, default => err]
  ok:
    %value = Project %result.Ok.1
    %some: T? = Construct Variant(Option.Some)(%value)
    Return %some
  err:
    Return (None: T?)

fn @err<T, E>(%result: result<T, E> [own]) -> E?
  start:
    %tag = Project %result.0
    Switch %tag [0 => ok, default => err]
  ok:
    Return (None: E?)
  err:
    %error = Project %result.Err.1
    %some: E? = Construct Variant(Option.Some)(%error)
    Return %some

fn @map<T, E, U>(%result: result<T, E> [own], %change: (T) -> U) -> result<U, E>
  start:
    %tag = Project %result.0
    Switch %tag [0 => ok, default => err]
  ok:
    %value = Project %result.Ok.1
    %changed = ApplyIndirect %change(%value)
    %mapped: result<U, E> = Construct Variant(Result.Ok)(%changed)
    Return %mapped
  err:
    %error = Project %result.Err.1
    %same: result<U, E> = Construct Variant(Result.Err)(%error)
    Return %same

fn @map_err<T, E, F>(%result: result<T, E> [own], %change: (E) -> F) -> result<T, F>
  start:
    %tag = Project %result.0
    Switch %tag [0 => ok, default => err]
  ok:
    %value = Project %result.Ok.1
    %same: result<T, F> = Construct Variant(Result.Ok)(%value)
    Return %same
  err:
    %error = Project %result.Err.1
    %changed = ApplyIndirect %change(%error)
    %mapped: result<T, F> = Construct Variant(Result.Err)(%changed)
    Return %mapped

fn @and_then<T, E, U>(%result: result<T, E> [own], %next: (T) -> result<U, E>) -> result<U, E>
  start:
    %tag = Project %result.0
    Switch %tag [0 => ok, default => err]
  ok:
    %value = Project %result.Ok.1
    %outcome = ApplyIndirect %next(%value)
    Return %outcome
  err:
    %error = Project %result.Err.1
    %same: result<U, E> = Construct Variant(Result.Err)(%error)
    Return %same

fn @or_else<T, E, F>(%result: result<T, E> [own], %recover: (E) -> result<T, F>) -> result<T, F>
  start:
    %tag = Project %result.0
    Switch %tag [0 => ok, default => err]
  ok:
    %value = Project %result.Ok.1
    %same: result<T, F> = Construct Variant(Result.Ok)(%value)
    Return %same
  err:
    %error = Project %result.Err.1
    %outcome = ApplyIndirect %recover(%error)
    Return %outcome
