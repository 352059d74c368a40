/* The standard streams, through stdio so that lines stay in order with those of linked C code. */
#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <unistd.h>

#include "../collections/text.h"
#include "../threads/thread.h"
#include "process.h"

/* Race detectors do not see stdio's own locks. */
static pthread_mutex_t output_lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_mutex_t input_lock = PTHREAD_MUTEX_INITIALIZER;

void ori_output_start(void) {
  static char buffer[64 * 1024];
  setvbuf(stdout, buffer, isatty(STDOUT_FILENO) ? _IOLBF : _IOFBF, sizeof buffer);
}

/* A reader that has left is no fault: end quietly, as SIGPIPE would have if it were not ignored. */
static ORI_FATAL void output_failed(void) {
  if (errno == EPIPE) _exit(128 + SIGPIPE);
  fprintf(stderr, "ori: cannot write to standard output: %s\n", strerror(errno));
  _exit(1);
}

void ori_print_line(const char *bytes, int64_t length) {
  pthread_mutex_lock(&output_lock);
  flockfile(stdout);
  if (fwrite_unlocked(bytes, 1, (size_t)length, stdout) != (size_t)length) output_failed();
  if (putc_unlocked('\n', stdout) == EOF) output_failed();
  funlockfile(stdout);
  pthread_mutex_unlock(&output_lock);
}

void ori_output_flush(void) {
  if (fflush(stdout) != 0) output_failed();
}

void ori_output_close(void) {
  flockfile(stdout);
  fflush(stdout);
}

const char *ori_read_line(int64_t *length) {
  OriScratch *line = &ori_thread.line;
  ori_thread_register();
  pthread_mutex_lock(&input_lock);
  errno = 0;
  int64_t end = getline(&line->bytes, &line->capacity, stdin);
  if (end < 0 && errno == ENOMEM) ori_out_of_memory();
  pthread_mutex_unlock(&input_lock);
  *length = 0;
  if (end <= 0) return NULL;
  if (line->bytes[end - 1] == '\n') end -= end > 1 && line->bytes[end - 2] == '\r' ? 2 : 1;
  *length = end;
  return ori_text_repair(line->bytes, length);
}
