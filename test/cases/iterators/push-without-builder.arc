// Only what ori_list_new gave can be pushed to.
// error: 5 first argument of @ori_list_push must be the result of @ori_list_new
fn @f(%builder: int) -> ()
  start:
    Apply @ori_list_push(%builder, 1, 8)
    Return ()
