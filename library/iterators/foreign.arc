// C sees an iterator as a list. These convert between the two, in lists at any depth too; the result's type says which way.

fn @__foreign<A, B>(%value: A [own]) -> B
  start:
    %converted: B = Apply @convert(%value)
    Return %converted

internal fn @convert<T>(%it: Iterator<T>) -> [T]
  start:
    %list: [T] = Apply @collect(%it)
    Return %list

internal fn @convert<T>(%list: [T]) -> Iterator<T>
  start:
    %it: Iterator<T> = Apply @iter(%list)
    Return %it

internal fn @convert<T, U>(%it: Iterator<T>) -> [U]
  start:
    %list: [T] = Apply @collect(%it)
    %converted: [U] = Apply @convert(%list)
    Return %converted

internal fn @convert<T, U>(%list: [T]) -> Iterator<U>
  start:
    %converted: [U] = Apply @convert(%list)
    %it: Iterator<U> = Apply @iter(%converted)
    Return %it

internal fn @convert<T, U>(%list: [T]) -> [U]
  start:
    %each: (T) -> U = PartialApply @__foreign<T, U>()
    %converted: [U] = Apply @map(%list, %each)
    Return %converted
