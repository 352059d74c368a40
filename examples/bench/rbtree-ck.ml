type color = Red | Black
type tree = Leaf | Node of color * tree * int * bool * tree

let is_red = function Node (Red, _, _, _, _) -> true | _ -> false

let balance_left child key value right =
  match child with
  | Leaf -> Leaf
  | Node (_, Node (Red, l, k, v, r), ck, cv, cr) ->
      Node (Red, Node (Black, l, k, v, r), ck, cv, Node (Black, cr, key, value, right))
  | Node (_, cl, ck, cv, Node (Red, l, k, v, r)) ->
      Node (Red, Node (Black, cl, ck, cv, l), k, v, Node (Black, r, key, value, right))
  | Node (_, cl, ck, cv, cr) -> Node (Black, Node (Red, cl, ck, cv, cr), key, value, right)

let balance_right left key value child =
  match child with
  | Leaf -> Leaf
  | Node (_, Node (Red, l, k, v, r), ck, cv, cr) ->
      Node (Red, Node (Black, left, key, value, l), k, v, Node (Black, r, ck, cv, cr))
  | Node (_, cl, ck, cv, Node (Red, l, k, v, r)) ->
      Node (Red, Node (Black, left, key, value, cl), ck, cv, Node (Black, l, k, v, r))
  | Node (_, cl, ck, cv, cr) -> Node (Black, left, key, value, Node (Red, cl, ck, cv, cr))

let rec descend t (key : int) value =
  match t with
  | Leaf -> Node (Red, Leaf, key, value, Leaf)
  | Node (Red, l, k, v, r) ->
      if key < k then Node (Red, descend l key value, k, v, r)
      else if key > k then Node (Red, l, k, v, descend r key value)
      else Node (Red, l, key, value, r)
  | Node (Black, l, k, v, r) ->
      if key < k then
        if is_red l then balance_left (descend l key value) k v r else Node (Black, descend l key value, k, v, r)
      else if key > k then
        if is_red r then balance_right l k v (descend r key value) else Node (Black, l, k, v, descend r key value)
      else Node (Black, l, key, value, r)

let paint_black = function Leaf -> Leaf | Node (_, l, k, v, r) -> Node (Black, l, k, v, r)

let rec fold t before f =
  match t with Leaf -> before | Node (_, l, k, v, r) -> fold r (f k v (fold l before f)) f

let count_true _ value count = if value then count + 1 else count
let insert t key value = if is_red t then paint_black (descend t key value) else descend t key value

let rec build key t versions =
  if key <= 0 then t :: versions
  else
    let grown = insert t key (key mod 10 = 0) in
    build (key - 1) grown (if key mod 5 = 0 then grown :: versions else versions)

let () =
  let n = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 4_200_000 in
  match build n Leaf [] with [] -> () | tree :: _ -> Printf.printf "%d\n" (fold tree 0 count_true)
