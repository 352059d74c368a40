/* The standard streams, through stdio so that lines stay in order with those of linked C code. */
#pragma once

#include "../base.h"

void ori_print_line(const char *bytes, int64_t length);
void ori_write(const char *bytes, int64_t length);
void ori_print_error(const char *bytes, int64_t length);
/* NULL at the end of the input. */
const char *ori_read_line(int64_t *length);
/* Reads the rest of the input and gives its length. `ori_take_input` then moves it to `target`. */
int64_t ori_read_all(void);
void ori_take_input(char *target);

/* Each writes one line to standard error. The first cuts it short at 1 KB. */
__attribute__((format(printf, 1, 2))) void ori_say(const char *format, ...);
void ori_say_text(const char *prefix, const char *bytes, size_t length);

void ori_output_start(void);
void ori_output_flush(void);
/* For an exit by C, whose own flush would give up on a full pipe. Reports nothing. */
void ori_output_try_flush(void);
/*
 * Call before ending the process without `exit`. Flushes all files, C's too, and keeps other threads from starting a
 * line that the end would cut short.
 */
void ori_output_close(void);
/* Ends the process because of `errno`. `action` completes "cannot ...". */
ORI_FATAL void ori_stream_failed(const char *action);

/* If `errno` only means "not now", waits until `file` is ready for the poll `event`, and returns true. */
bool ori_await_retry(int file, short event);

void ori_output_after_fork(void);
void ori_input_after_fork(void);
