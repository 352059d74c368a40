/* Panics, which unwind through generated code, and the faults that end the program at once. */
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
#include <unwind.h>

#include "../checking/check.h"
#include "../threads/thread.h"
#include "library.h"
#include "process.h"

/* ThreadSanitizer would record entering a function that is then left without returning. */
#define LEFT_BY_UNWINDING __attribute__((disable_sanitizer_instrumentation))

/* Of a backtrace; a deep recursion has more than anyone would read. */
enum { MAX_CALLERS = 100 };

void ori_panic_message(const char *bytes, int64_t length) {
  ori_thread.panic_message.length = 0;
  ori_scratch_append(&ori_thread.panic_message, bytes, (size_t)length);
}

void ori_panic_index(int64_t index, int64_t length) {
  char text[96];
  int size = snprintf(text, sizeof text, "index out of bounds: index %" PRId64 ", length %" PRId64, index, length);
  ori_panic_message(text, size);
}

const char *ori_panic_text(int64_t *length) {
  *length = (int64_t)ori_thread.panic_message.length;
  return *length > 0 ? ori_thread.panic_message.bytes : "";
}

static void add_place(const char *file, int64_t line, int64_t column) {
  char numbers[48];
  int size = snprintf(numbers, sizeof numbers, column > 0 ? ":%" PRId64 ":%" PRId64 : ":%" PRId64, line, column);
  ori_scratch_append(&ori_thread.panic_place, "\n  at ", 6);
  ori_scratch_append(&ori_thread.panic_place, file, strlen(file));
  ori_scratch_append(&ori_thread.panic_place, numbers, (size_t)size);
}

void ori_panic_place(const char *file, int64_t line, int64_t column) {
  ori_thread.panic_place.length = 0;
  ori_thread.panic_callers = 0;
  add_place(file, line, column);
}

void ori_panic_caller(const char *file, int64_t line, int64_t column) {
  if (ori_thread.panic_callers > MAX_CALLERS || !ori_is_switched_on("ORI_BACKTRACE")) return;
  if (ori_thread.panic_callers++ < MAX_CALLERS) add_place(file, line, column);
  else ori_scratch_append(&ori_thread.panic_place, "\n  ...", 6);
}

/* The place, a NUL, then the message. It is good until the thread's next panic. */
const char *ori_panic_save(int64_t *length) {
  OriScratch *place = &ori_thread.panic_place;
  size_t place_length = place->length;
  const char *text = ori_panic_text(length);
  ori_scratch_append(place, "", 1);
  ori_scratch_append(place, text, (size_t)*length);
  *length = (int64_t)place->length;
  place->length = place_length;
  return place->bytes;
}

void ori_panic_restore(const char *saved, int64_t length) {
  const char *end = memchr(saved, 0, (size_t)length), *message = end ? end + 1 : saved;
  ori_thread.panic_place.length = 0;
  if (end) ori_scratch_append(&ori_thread.panic_place, saved, (size_t)(end - saved));
  ori_panic_message(message, saved + length - message);
}

/* A landing pad catches by simply not unwinding further, so there is no frame to look for. */
static _Unwind_Reason_Code never_stop(int version, _Unwind_Action actions, _Unwind_Exception_Class kind,
                                      struct _Unwind_Exception *exception, struct _Unwind_Context *frame, void *data) {
  (void)version, (void)kind, (void)exception, (void)data;
  if (actions & _UA_END_OF_STACK) ori_panic_exit();
  /* The caller of a closure may be in another library, and will ask its own copy of the runtime for the message. */
  OriPanicRecorder *record = ori_other_panic_recorder(_Unwind_GetIP(frame));
  if (record && record != ori_panic_message) {
    record(ori_thread.panic_message.bytes, (int64_t)ori_thread.panic_message.length);
  }
  return _URC_NO_REASON;
}

static _Unwind_Reason_Code stop_at_once(struct _Unwind_Context *frame, void *data) {
  (void)frame, (void)data;
  return _URC_END_OF_STACK;
}

/*
 * The unwinder fills in its tables on first use, which helgrind takes for a race unless it comes before any thread.
 * This has no priority, since in a static executable an ordinary constructor tells the unwinder where the frames are.
 */
__attribute__((constructor)) static void start_unwinder(void) { _Unwind_Backtrace(stop_at_once, NULL); }

LEFT_BY_UNWINDING void ori_unwind(void) {
  _Unwind_ForcedUnwind(&ori_thread.exception, never_stop, NULL);
  ori_panic_exit();
}

void ori_panic_exit(void) {
  OriScratch *place = &ori_thread.panic_place;
  if (place->length > 0) ori_scratch_append(&ori_thread.panic_message, place->bytes, place->length);
  int64_t length;
  const char *text = ori_panic_text(&length);
  ori_output_close();
  ori_say_text("ori panic: ", text, (size_t)length);
  ori_stats_report();
  ori_scratch_free(&ori_thread.panic_message);
  ori_scratch_free(place);
  _exit(1);
}

void ori_fatal(const char *format, ...) {
  char text[1024];
  va_list values;
  va_start(values, format);
  vsnprintf(text, sizeof text, format, values);
  va_end(values);
  ori_output_close();
  ori_say_text("ori: ", text, strlen(text));
  abort();
}

void ori_out_of_memory(void) { ori_fatal("out of memory"); }

void ori_bug(const char *message) { ori_fatal("%s", message); }
