let rec is_safe (column : int) distance = function
  | [] -> true
  | other :: rest ->
      column <> other && column <> other + distance && column <> other - distance && is_safe column (distance + 1) rest

let rec add_safe column placed found =
  if column <= 0 then found
  else if is_safe column 1 placed then add_safe (column - 1) placed ((column :: placed) :: found)
  else add_safe (column - 1) placed found

let rec extend n level found =
  match level with [] -> found | placed :: rest -> extend n rest (add_safe n placed found)

let rec solutions n rows = if rows <= 0 then [ [] ] else extend n (solutions n (rows - 1)) []

let () =
  let n = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 13 in
  Printf.printf "%d\n" (List.length (solutions n n))
