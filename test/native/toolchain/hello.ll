; Allocates, counts and frees one object, so that every kind of fast path is called.
@text = private constant [5 x i8] c"hello"

declare void @ori_start(i64, ptr)
declare i64 @ori_finish(i64)
declare ptr @ori_rc_alloc_i8(i64, i64)
declare void @ori_rc_free_i8(ptr, i64, i64)
declare void @ori_rc_inc_nonatomic_i8(ptr)
declare void @ori_rc_dec_nonatomic_i8(ptr, ptr)
declare void @ori_text_copy(ptr, ptr, i64)
declare void @ori_print_line(ptr, i64)

define internal void @drop(ptr %object) {
  call void @ori_rc_free_i8(ptr %object, i64 16, i64 1)
  ret void
}

define i32 @main(i32 %argc, ptr %argv) {
  call void @ori_start(i64 1, ptr %argv)
  %object = call ptr @ori_rc_alloc_i8(i64 16, i64 1)
  call void @ori_text_copy(ptr %object, ptr @text, i64 5)
  call void @ori_rc_inc_nonatomic_i8(ptr %object)
  call void @ori_print_line(ptr %object, i64 5)
  call void @ori_rc_dec_nonatomic_i8(ptr %object, ptr @drop)
  call void @ori_print_line(ptr @text, i64 2)
  call void @ori_rc_dec_nonatomic_i8(ptr %object, ptr @drop)
  %code = call i64 @ori_finish(i64 0)
  %status = trunc i64 %code to i32
  ret i32 %status
}
