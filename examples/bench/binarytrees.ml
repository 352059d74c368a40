type tree = Empty | Node of tree * tree

(* The opaque child keeps the compiler from making every tip one shared constant. *)
let rec build depth =
  if depth <= 0 then Node (Sys.opaque_identity Empty, Empty) else Node (build (depth - 1), build (depth - 1))

let rec check = function Empty -> 0 | Node (left, right) -> check left + check right + 1

let () =
  let n = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 21 in
  Printf.printf "stretch tree of depth %d\t check: %d\n" (n + 1) (check (build (n + 1)));
  let kept = build n in
  for half = 2 to n / 2 do
    let depth = 2 * half in
    let count = 1 lsl (n - depth + 4) in
    let total = ref 0 in
    for _ = 1 to count do
      total := !total + check (build depth)
    done;
    Printf.printf "%d\t trees of depth %d\t check: %d\n" count depth !total
  done;
  Printf.printf "long lived tree of depth %d\t check: %d\n" n (check kept)
