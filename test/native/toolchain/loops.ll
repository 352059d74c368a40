; Crashes clang 14 if it promotes the pointer argument, or analyzes the accesses of the loop.
define internal i64 @read(ptr %cell) noinline {
  %value = load i64, ptr %cell
  ret i64 %value
}

define i64 @copy(ptr %to, ptr %from, i64 %count) {
entry:
  br label %loop
loop:
  %index = phi i64 [ 0, %entry ], [ %next, %loop ]
  %source = getelementptr inbounds i64, ptr %from, i64 %index
  %target = getelementptr inbounds i64, ptr %to, i64 %index
  %value = load i64, ptr %source
  store i64 %value, ptr %target
  %next = add nuw nsw i64 %index, 1
  %more = icmp slt i64 %next, %count
  br i1 %more, label %loop, label %done
done:
  %first = call i64 @read(ptr %to)
  ret i64 %first
}
