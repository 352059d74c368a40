// error: 2 expands forever
type Nest<T> = enum { Flat(T), Deeper(Nest<(T, T)>) }
