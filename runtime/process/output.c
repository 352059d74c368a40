/*
 * When a write is interrupted or would block, glibc throws its buffer away, and does not say how much was written. So
 * lines share stdio's buffer, but are written out from here. The fields used are those that the putc macro depends on.
 */
#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <unistd.h>

#include "streams.h"

/* Race detectors do not see stdio's own lock. This one is only taken inside that. */
static pthread_mutex_t output_lock = PTHREAD_MUTEX_INITIALIZER;

bool ori_await_retry(int file, short event) {
  if (errno != EAGAIN) return errno == EINTR;
  /* Not by name, which would keep a program from exporting a `poll` of its own. */
  return syscall(SYS_ppoll, &(struct pollfd){.fd = file, .events = event}, 1L, NULL, NULL, 0L) >= 0 || errno == EINTR;
}

static bool write_fully(int file, struct iovec *part, int count) {
  for (size_t done = 0;;) {
    for (; count > 0 && done >= part->iov_len; part++, count--) done -= part->iov_len;
    if (count == 0) return true;
    *part = (struct iovec){(char *)part->iov_base + done, part->iov_len - done};
    ssize_t written = writev(file, part, count);
    if (written < 0 && !ori_await_retry(file, POLLOUT)) return false;
    done = written < 0 ? 0 : (size_t)written;
  }
}

/* Writes what the locked stream has buffered and then the bytes: as a line, unless `prefix` is NULL. */
static bool write_through(FILE *stream, const char *prefix, const char *bytes, size_t length) {
  struct iovec parts[] = {
      {0}, {(char *)prefix, prefix ? strlen(prefix) : 0}, {(char *)bytes, length}, {"\n", prefix ? 1 : 0}};
#ifdef __GLIBC__
  /* C may have put a stream in its place that has no file, or that stdio reads or keeps a position in. */
  if (stream->_fileno >= 0 && stream->_mode <= 0 && stream->_offset < 0 && !__freadable(stream)) {
    parts[0] = (struct iovec){stream->_IO_write_base, __fpending(stream)};
    bool written = write_fully(stream->_fileno, parts, 4);
    stream->_IO_write_ptr = stream->_IO_write_base;
    return written;
  }
#endif
  for (int i = 1; i < 4; i++) {
    if (parts[i].iov_len && fwrite_unlocked(parts[i].iov_base, parts[i].iov_len, 1, stream) != 1) return false;
  }
  return fflush_unlocked(stream) == 0;
}

static bool flush_stream(FILE *stream) { return write_through(stream, NULL, NULL, 0); }

ORI_INLINE bool put_text(FILE *stream, const char *bytes, size_t length, bool ends_line) {
#ifdef __GLIBC__
  /* With nothing to write, this only sets the buffer up. */
  if (stream->_IO_write_ptr == stream->_IO_write_base) __overflow(stream, EOF);
  /* A stream that is not fully buffered never shows room. */
  ptrdiff_t room = stream->_IO_write_end - stream->_IO_write_ptr;
  if (room <= (ptrdiff_t)length) return write_through(stream, ends_line ? "" : NULL, bytes, length);
#endif
  return fwrite_unlocked(bytes, 1, length, stream) == length && (!ends_line || putc_unlocked('\n', stream) != EOF);
}

static void lock_output(void) {
  flockfile(stdout);
  pthread_mutex_lock(&output_lock);
}

static void unlock_output(bool written) {
  pthread_mutex_unlock(&output_lock);
  funlockfile(stdout);
  if (!written) ori_stream_failed("write to standard output");
}

void ori_output_start(void) {
  static char buffer[64 * 1024];
  /* stdbuf, or a constructor, may have chosen already. */
  if (__flbf(stdout) || __fbufsize(stdout) != 0) return;
  setvbuf(stdout, buffer, isatty(STDOUT_FILENO) ? _IOLBF : _IOFBF, sizeof buffer);
}

void ori_print_line(const char *bytes, int64_t length) {
  lock_output();
  unlock_output(put_text(stdout, bytes, (size_t)length, true));
}

void ori_write(const char *bytes, int64_t length) {
  lock_output();
  unlock_output(put_text(stdout, bytes, (size_t)length, false));
}

/* Both streams may lead to one place, where they should keep their order. */
void ori_print_error(const char *bytes, int64_t length) {
  ori_output_flush();
  ori_say_text("", bytes, (size_t)length);
}

void ori_output_flush(void) {
  lock_output();
  unlock_output(flush_stream(stdout));
}

void ori_output_try_flush(void) {
  if (ftrylockfile(stdout) != 0) return;
  if (pthread_mutex_trylock(&output_lock) == 0) {
    flush_stream(stdout);
    pthread_mutex_unlock(&output_lock);
  }
  funlockfile(stdout);
}

void ori_say_text(const char *prefix, const char *bytes, size_t length) {
  flockfile(stderr);
  write_through(stderr, prefix, bytes, length);
  funlockfile(stderr);
}

void ori_say(const char *format, ...) {
  char text[1024];
  va_list values;
  va_start(values, format);
  vsnprintf(text, sizeof text, format, values);
  va_end(values);
  ori_say_text(text, NULL, 0);
}

#ifdef __GLIBC__
/* glibc exports its list of open streams, but no header declares it. */
void _IO_list_lock(void), _IO_list_unlock(void);
FILE *_IO_iter_begin(void), *_IO_iter_next(FILE *stream);

enum { LOCK_PATIENCE_MS = 200 };

/* fflush(NULL) would wait for the lock of every stream, which a thread that is reading may hold for ever. */
static void flush_other_files(void) {
  _IO_list_lock();
  for (FILE *stream = _IO_iter_begin(); stream; stream = _IO_iter_next(stream)) {
    if (stream == stdout || __fpending(stream) == 0) continue;
    bool locked;
    for (int waited = 0; !(locked = ftrylockfile(stream) == 0) && waited < LOCK_PATIENCE_MS; waited++) usleep(1000);
    fflush_unlocked(stream);
    if (locked) funlockfile(stream);
  }
  _IO_list_unlock();
}
#else
static void flush_other_files(void) { fflush(NULL); }
#endif

void ori_output_close(void) {
  /* One reader that has left must not cost the other files their contents. */
  sigset_t broken_pipe;
  sigemptyset(&broken_pipe);
  sigaddset(&broken_pipe, SIGPIPE);
  pthread_sigmask(SIG_BLOCK, &broken_pipe, NULL);
  flush_other_files();
  flockfile(stdout);
  /* This thread has it already if its stack overflowed while it was printing. */
  bool locked = pthread_mutex_trylock(&output_lock) == 0;
  flush_stream(stdout);
  if (locked) pthread_mutex_unlock(&output_lock);
}

void ori_stream_failed(const char *action) {
  int error = errno;
  ori_output_close();
  /* A reader that has left is no fault: end quietly, as SIGPIPE would have if it were not ignored. */
  if (error == EPIPE) _exit(128 + SIGPIPE);
  ori_say("ori: cannot %s: %s", action, strerror(error));
  _exit(1);
}

void ori_output_after_fork(void) { pthread_mutex_init(&output_lock, NULL); }
