type expr = Val of int | Var of string | Add of expr * expr | Mul of expr * expr | Pow of expr * expr | Ln of expr

let rec add a b =
  match (a, b) with
  | Val n, Val m -> Val (n + m)
  | Val 0, _ -> b
  | _, Val 0 -> a
  | _, Val _ -> add b a
  | Val n, Add (Val m, rest) -> add (Val (n + m)) rest
  | _, Add (Val m, rest) -> add (Val m) (add a rest)
  | Add (left, right), _ -> add left (add right b)
  | _ -> Add (a, b)

let rec mul a b =
  match (a, b) with
  | Val n, Val m -> Val (n * m)
  | Val 0, _ | _, Val 0 -> Val 0
  | Val 1, _ -> b
  | _, Val 1 -> a
  | _, Val _ -> mul b a
  | Val n, Mul (Val m, rest) -> mul (Val (n * m)) rest
  | _, Mul (Val m, rest) -> mul (Val m) (mul a rest)
  | Mul (left, right), _ -> mul left (mul right b)
  | _ -> Mul (a, b)

let rec integer_power base exponent = if exponent > 0 then base * integer_power base (exponent - 1) else 1

let pow a b =
  match (a, b) with
  | Val n, Val m -> Val (integer_power n m)
  | _, Val 0 -> Val 1
  | _, Val 1 -> a
  | Val 0, _ -> Val 0
  | _ -> Pow (a, b)

let ln = function Val 1 -> Val 0 | a -> Ln a

let rec derive x = function
  | Val _ -> Val 0
  | Var name -> if String.equal x name then Val 1 else Val 0
  | Add (f, g) -> add (derive x f) (derive x g)
  | Mul (f, g) -> add (mul f (derive x g)) (mul g (derive x f))
  | Pow (f, g) -> mul (pow f g) (add (mul (mul g (derive x f)) (pow f (Val (-1)))) (mul (ln f) (derive x g)))
  | Ln f -> mul (derive x f) (pow f (Val (-1)))

let rec leaves = function
  | Val _ | Var _ -> 1
  | Add (f, g) | Mul (f, g) | Pow (f, g) -> leaves f + leaves g
  | Ln f -> leaves f

let () =
  let n = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 10 in
  let e = ref (pow (Var "x") (Var "x")) in
  for step = 1 to n do
    e := derive "x" !e;
    Printf.printf "%d count: %d\n" step (leaves !e)
  done;
  print_endline "done"
