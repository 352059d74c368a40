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
  int64_t length;
  const char *text = ori_panic_text(&length);
  ori_output_close();
  ori_say_text("ori panic: ", text, (size_t)length);
  ori_stats_report();
  ori_scratch_free(&ori_thread.panic_message);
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
