// Only the front of a listing is made if no more is read, at -O0 too, and its length is still the map's.
// One that is passed on, or read past its end, is whole.
// flags: -O0
// out: 4
// out: 30
// out: 5
// exit: 1
// err: index 7, length 4
// arc: Select %\S+ \? 2 :
fn @main() -> ()
  start:
    %all: {int: int} = Construct Map(1, 10, 2, 20, 3, 30, 4, 40, 5, 50)
    %map = Apply @remove(%all, 1)
    %values = Apply @values(%map)
    %count = Apply @len(%values)
    Apply @print(%count)
    %second = Apply @__index(%values, 1)
    Apply @print(%second)
    %keys = Apply @keys(%map)
    %newest = Apply @last(%keys)
    %key = Project %newest.Some.1
    Apply @print(%key)
    %entries = Apply @entries(%map)
    %missing = Apply @__index(%entries, 7)
    Return ()
