type expr = Var of int | Val of int | Add of expr * expr | Mul of expr * expr

let rec generate depth seed =
  if depth <= 0 then if seed = 0 then Var 1 else Val seed
  else Add (generate (depth - 1) (seed + 1), generate (depth - 1) (if seed > 0 then seed - 1 else 0))

let rec evaluate = function
  | Var _ -> 0
  | Val n -> n
  | Add (a, b) -> evaluate a + evaluate b
  | Mul (a, b) -> evaluate a * evaluate b

let rec append_sum a b = match a with Add (left, right) -> Add (left, append_sum right b) | _ -> Add (a, b)
let rec append_product a b = match a with Mul (left, right) -> Mul (left, append_product right b) | _ -> Mul (a, b)

let rec reassociate = function
  | Add (a, b) -> append_sum (reassociate a) (reassociate b)
  | Mul (a, b) -> append_product (reassociate a) (reassociate b)
  | leaf -> leaf

let rec fold_constants = function
  | Add (left, right) -> (
      let a = fold_constants left in
      let b = fold_constants right in
      match (a, b) with
      | Val n, Val m -> Val (n + m)
      | Val n, Add (other, Val m) | Val n, Add (Val m, other) -> Add (Val (n + m), other)
      | _ -> Add (a, b))
  | Mul (left, right) -> (
      let a = fold_constants left in
      let b = fold_constants right in
      match (a, b) with
      | Val n, Val m -> Val (n * m)
      | Val n, Mul (other, Val m) | Val n, Mul (Val m, other) -> Mul (Val (n * m), other)
      | _ -> Mul (a, b))
  | leaf -> leaf

let () =
  let depth = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 20 in
  let e = generate depth 1 in
  let before = evaluate e in
  let after = evaluate (fold_constants (reassociate e)) in
  Printf.printf "%d\n%d\n" before after
