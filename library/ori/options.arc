// Ori's methods of options.

fn @unwrap<T>(%option: T? [own]) -> T
  start:
    %value = Apply @expect(%option, "called `Option.unwrap()` on a `None` value")
    Return %value

fn @expect<T>(%option: T? [own], %message: str) -> T
  start:
    %tag = Project %option.0
    Switch %tag [0 => some, default => none]
  some:
    %value = Project %option.Some.1
    Return %value
  none:
    Apply @panic(%message)
    Unreachable

fn @unwrap_or<T>(%option: T? [own], %fallback: T [own]) -> T
  start:
    %tag = Project %option.0
    Switch %tag [0 => some, default => none]
  some:
    %value = Project %option.Some.1
    Return %value
  none:
    Return %fallback

fn @map<T, U>(%option: T? [own], %change: (T) -> U) -> U?
  start:
    %tag = Project %option.0
    Switch %tag [0 => some, default => none]
  some:
    %value = Project %option.Some.1
    %changed = ApplyIndirect %change(%value)
    %mapped: U? = Construct Variant(Option.Some)(%changed)
    Return %mapped
  none:
    Return (None: U?)

fn @and_then<T, U>(%option: T? [own], %next: (T) -> U?) -> U?
  start:
    %tag = Project %option.0
    Switch %tag [0 => some, default => none]
  some:
    %value = Project %option.Some.1
    %outcome = ApplyIndirect %next(%value)
    Return %outcome
  none:
    Return (None: U?)

fn @flat_map<T, U>(%option: T? [own], %next: (T) -> U?) -> U?
  start:
    %outcome = Apply @and_then(%option, %next)
    Return %outcome

fn @filter<T>(%option: T? [own], %keeps: (T) -> bool) -> T?
  start:
    %tag = Project %option.0
    Switch %tag [0 => some, default => none]
  some:
    %value = Project %option.Some.1
    %stays = ApplyIndirect %keeps(%value)
    Branch %stays ? kept : none
  kept:
    Return %option
  none:
    Return (None: T?)

fn @or<T>(%option: T? [own], %other: T? [own]) -> T?
  start:
    %tag = Project %option.0
    Switch %tag [0 => some, default => none]
  some:
    Return %option
  none:
    Return %other

fn @or_else<T>(%option: T? [own], %make: () -> T?) -> T?
  start:
    %tag = Project %option.0
    Switch %tag [0 => some, default => none]
  some:
    Return %option
  none:
    %other = ApplyIndirect %make()
    Return %other

fn @ok_or<T, E>(%option: T? [own], %error: E [own]) -> result<T, E>
  start:
    %tag = Project %option.0
    Switch %tag [0 => some, default => none]
  some:
    %value = Project %option.Some.1
    %ok: result<T, E> = Construct Variant(Result.Ok)(%value)
    Return %ok
  none:
    %err: result<T, E> = Construct Variant(Result.Err)(%error)
    Return %err
