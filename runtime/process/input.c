#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <stdio.h>

#include "../collections/text.h"
#include "../threads/thread.h"
#include "streams.h"

#ifdef __GLIBC__
/* The plain name is free for a program to export. */
#define getdelim __getdelim
#endif

/* Race detectors do not see stdio's own lock. */
static pthread_mutex_t input_lock = PTHREAD_MUTEX_INITIALIZER;

/* Reads up to a `delimiter`, the end of the input, or a failure. Returns whether the line may have more to it. */
static bool read_piece(OriScratch *piece, char delimiter) {
  /* getdelim reads nothing while an earlier failure is on record. */
  if (ferror(stdin)) clearerr(stdin);
  ssize_t length = getdelim(&piece->bytes, &piece->capacity, (unsigned char)delimiter, stdin);
  piece->length = length > 0 ? (size_t)length : 0;
  if ((length > 0 && piece->bytes[length - 1] == delimiter) || feof(stdin)) return false;
  if (errno == ENOMEM) ori_out_of_memory();
  /* A program that was given no input to read, as by nohup, has an empty one. */
  if (errno == EBADF) return false;
  if (!ori_await_retry(fileno(stdin), POLLIN)) ori_stream_failed("read standard input");
  return true;
}

static void read_rest(OriScratch *line) {
  OriScratch piece = {0};
  for (bool more = true; more;) {
    more = read_piece(&piece, '\n');
    ori_scratch_append(line, piece.bytes, piece.length);
  }
  ori_scratch_free(&piece);
}

const char *ori_read_line(int64_t *length) {
  OriScratch *line = &ori_thread.line;
  ori_thread_register();
  pthread_mutex_lock(&input_lock);
  if (read_piece(line, '\n')) read_rest(line);
  pthread_mutex_unlock(&input_lock);
  int64_t end = *length = (int64_t)line->length;
  if (end == 0) return NULL;
  if (line->bytes[end - 1] == '\n') *length -= end > 1 && line->bytes[end - 2] == '\r' ? 2 : 1;
  return ori_text_repair(line->bytes, length);
}

int64_t ori_read_all(void) {
  /* UTF-8 never has this byte, so a text comes in one piece. */
  const char rare = (char)0xff;
  OriScratch *all = &ori_thread.line, piece = {0};
  ori_thread_register();
  pthread_mutex_lock(&input_lock);
  for (bool more = read_piece(all, rare) || all->length > 0; more && !feof(stdin);) {
    more = read_piece(&piece, rare) || piece.length > 0;
    if (piece.length > 0) ori_scratch_append(all, piece.bytes, piece.length);
  }
  pthread_mutex_unlock(&input_lock);
  ori_scratch_free(&piece);
  return (int64_t)all->length;
}

void ori_take_input(char *target) {
  if (ori_thread.line.length > 0) memcpy(target, ori_thread.line.bytes, ori_thread.line.length);
  ori_scratch_free(&ori_thread.line);
}

void ori_input_after_fork(void) { pthread_mutex_init(&input_lock, NULL); }
