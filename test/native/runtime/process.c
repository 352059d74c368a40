#include <fcntl.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <sys/wait.h>

#include "harness.h"
#include "threads/task.h"

static void on_tick(int signal) { (void)signal; }

/* Makes a transfer that cannot go on at once fail: with EAGAIN if the first parameter is 0, or else with EINTR. */
static void disturb(int file) {
  if (parameter(0) == 0) {
    fcntl(file, F_SETFL, O_NONBLOCK);
    return;
  }
  sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_tick}, NULL);
  setitimer(ITIMER_REAL, &(struct itimerval){{0, 2000}, {0, 2000}}, NULL);
}

SCENARIO(disturbed_echo) {
  disturb(STDIN_FILENO);
  int64_t length;
  for (const char *line; (line = ori_read_line(&length));) ori_print_line(line, length);
}

enum { LONG_LINE = 300000 };

static char *long_line(void) {
  static char line[LONG_LINE];
  return memset(line, 'x', sizeof line);
}

SCENARIO(disturbed_output) {
  disturb(STDOUT_FILENO);
  for (int i = 0; i < 30000; i++) {
    char line[16];
    if (i % 10000 == 9999) ori_print_line(long_line(), LONG_LINE);
    ori_print_line(line, snprintf(line, sizeof line, "%d", i));
  }
  if (parameter(1)) exit(0);
}

SCENARIO(disturbed_panic) {
  disturb(STDERR_FILENO);
  ori_panic_message(long_line(), LONG_LINE);
  ori_unwind();
}

SCENARIO(written_at_once) {
  struct stat file;
  ori_print_line("ready", 5);
  CHECK(fstat(STDOUT_FILENO, &file) == 0 && file.st_size == parameter(0));
}

SCENARIO(replaced_output) {
  char *text;
  size_t length;
  FILE *real = stdout;
  stdout = open_memstream(&text, &length);
  ori_print_line("short", 5);
  ori_print_line(long_line(), LONG_LINE);
  fclose(stdout);
  stdout = real;
  CHECK(length == LONG_LINE + 7 && memcmp(text, "short\nxx", 8) == 0);
}

static int64_t read_for_ever(void *closure, void *result) {
  (void)closure;
  return ori_read_line(result) != NULL;
}

static int descend(volatile int *above) {
  volatile int depth = *above + 1;
  return depth > 0 ? descend(&depth) + depth : 0;
}

/* C has written to descriptor 3, and a task is holding the lock of standard input. */
SCENARIO(ending) {
  int ends[2];
  fputs("saved\n", fdopen(3, "w"));
  CHECK(pipe(ends) == 0 && dup2(ends[0], STDIN_FILENO) >= 0);
  ori_task_spawn(read_for_ever, NULL, 8, NULL);
  for (; ftrylockfile(stdin) == 0; usleep(1000)) funlockfile(stdin);
  if (parameter(0) == 0) ori_unwind();
  if (parameter(0) == 1) ori_out_of_memory();
  if (parameter(0) == 2) descend(&(int){0});
  close(STDOUT_FILENO);
  ori_print_line(long_line(), LONG_LINE);
}

static void expect_success(pid_t child) {
  int status;
  CHECK(child > 0 && waitpid(child, &status, 0) == child && status == 0);
}

enum { BOXES = 5000 };

static int64_t *box(int64_t value) { return memcpy(ori_alloc_unique(8, 8), &value, 8); }

static void unbox(int64_t *boxed, int64_t value) {
  CHECK(*boxed == value);
  ori_free_unique(boxed, 8, 8);
}

static int64_t churn(void *inherited, void *result) {
  (void)result;
  int64_t *boxes[BOXES];
  for (int i = 0; inherited && i < BOXES; i++) unbox(((int64_t **)inherited)[i], i);
  for (int i = 0; i < BOXES; i++) boxes[i] = box(i);
  for (int i = 0; i < BOXES; i++) unbox(boxes[i], i);
  return true;
}

static void churn_in_task(void *inherited) {
  OriTask *task = ori_task_spawn(churn, inherited, 0, NULL);
  CHECK(ori_task_join(task));
  ori_rc_dec(task, ori_task_drop);
}

static int64_t *workers_boxes[BOXES];
static OriChannel *ready, *orders;
static bool stopping;

static int64_t wait_for_orders(void *closure, void *result) {
  (void)closure;
  for (int i = 0; i < BOXES; i++) workers_boxes[i] = box(i);
  ori_chan_close(ready);
  while (ori_chan_recv(orders, result)) {}
  return true;
}

static void *keep_busy(void *unused) {
  while (!__atomic_load_n(&stopping, __ATOMIC_RELAXED)) churn_in_task(NULL);
  return unused;
}

static void act_as_child(OriTask *worker) {
  alarm(60);
  churn_in_task(workers_boxes);
  churn(NULL, NULL);
  int64_t length, order;
  CHECK(!ori_task_join(worker) && memcmp(ori_panic_text(&length), "the task was left", 17) == 0);
  for (int i = 0; i < 3; i++) CHECK(ori_chan_send(orders, &length) && ori_chan_recv(orders, &order) && order == length);
  ori_print_line("child", 5);
  exit((int)ori_finish(0));
}

/* One task owns pages and waits on a channel, while others come and go. */
SCENARIO(fork_among_tasks) {
  ready = ori_chan_new(0, NULL), orders = ori_chan_new(8, NULL);
  OriTask *worker = ori_task_spawn(wait_for_orders, NULL, 8, NULL);
  ori_chan_recv(ready, &stopping);
  pthread_t busy;
  pthread_create(&busy, NULL, keep_busy, NULL);
  ori_print_line("parent", 6);
  for (int round = 0; round < parameter(0); round++) {
    pid_t child = fork();
    if (child == 0) act_as_child(worker);
    expect_success(child);
  }
  __atomic_store_n(&stopping, true, __ATOMIC_RELAXED);
  pthread_join(busy, NULL);
  ori_chan_close(orders);
  CHECK(ori_task_join(worker));
  churn(workers_boxes, NULL);
  ori_rc_dec(worker, ori_task_drop), ori_rc_dec(ready, ori_chan_drop), ori_rc_dec(orders, ori_chan_drop);
}

static int64_t fork_here(void *closure, void *result) {
  (void)closure, (void)result;
  pid_t child = fork();
  if (child != 0) {
    expect_success(child);
    return true;
  }
  alarm(60);
  churn_in_task(NULL);
  ori_print_line("child", 5);
  return true;
}

SCENARIO(fork_in_a_task) {
  OriTask *task = ori_task_spawn(fork_here, NULL, 0, NULL);
  CHECK(ori_task_join(task));
  ori_rc_dec(task, ori_task_drop);
}
