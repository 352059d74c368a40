/*
 * A task is a thread that holds a reference to its own object. Each thread, as it ends, reaps the one that ended
 * before it, so at most one dead stack lingers whether or not tasks are joined.
 */
#include "task.h"

#include "../memory/count.h"
#include "../memory/drop.h"
#include "../process/library.h"
#include "monitor.h"

enum {
  /* Wider than a frame, so that an overflow cannot step over it. */
  STACK_GUARD_SIZE = 1024 * 1024,
  /* The thread's own data and its signal stack, which come out of the same mapping. */
  STACK_OVERHEAD = 256 * 1024,
  /* A large stack that the system refuses is halved, down to this. */
  SMALLEST_FALLBACK_STACK = 8 * 1024 * 1024,
};

struct OriTask {
  OriMonitor monitor;
  /* Where its thread is. */
  pid_t process;
  /* Keeps a library loaded until the task is joined. */
  void *library_hold;
  enum { TASK_RUNNING, TASK_RETURNED, TASK_PANICKED } state;
  OriTaskBody *run;
  void *closure;
  OriDrop *release_result;
  OriScratch panic_message;
  int64_t size;
  _Alignas(8) char result[];
};

/*
 * Threads that have not ended, and those of them that have their result. They rise without the lock, which would order
 * a new task after every finished one and hide races. That is safe: whoever must see a rise has joined the task or
 * outlived its spawner, and they only fall under the lock.
 */
static int64_t unfinished_threads, finishing_threads;
static OriMonitor reaping = {.lock = PTHREAD_MUTEX_INITIALIZER, .changed = PTHREAD_COND_INITIALIZER};
static pthread_t unreaped;
static bool has_unreaped;

static void adjust(int64_t *counter, int64_t amount) { __atomic_fetch_add(counter, amount, __ATOMIC_RELAXED); }

static void publish_outcome(OriTask *task, bool returned) {
  adjust(&finishing_threads, 1);
  monitor_enter(&task->monitor);
  if (!returned) {
    task->panic_message = ori_thread.panic_message;
    ori_thread.panic_message = (OriScratch){0};
  }
  /* Last, for the child of a fork, which does not wait for the lock. */
  __atomic_store_n(&task->state, returned ? TASK_RETURNED : TASK_PANICKED, __ATOMIC_RELEASE);
  pthread_cond_broadcast(&task->monitor.changed);
  monitor_leave(&task->monitor);
}

void ori_tasks_lock(void) { pthread_mutex_lock(&reaping.lock); }

void ori_tasks_unlock(void) { pthread_mutex_unlock(&reaping.lock); }

static void finish_thread(void) {
  ori_tasks_lock();
  pthread_t earlier = unreaped;
  bool has_earlier = has_unreaped;
  unreaped = pthread_self();
  has_unreaped = true;
  adjust(&unfinished_threads, -1);
  adjust(&finishing_threads, -1);
  pthread_cond_broadcast(&reaping.changed);
  ori_tasks_unlock();
  if (has_earlier) pthread_join(earlier, NULL);
}

/* ASan would move the signal stack to the heap and clear it. */
__attribute__((no_sanitize("address"))) static void *run_task(void *argument) {
  OriTask *task = argument;
  if (ori_under_valgrind) ori_note_recycled(&ori_thread, sizeof ori_thread);
  ori_thread.task = task;
  char signal_stack[SIGNAL_STACK_SIZE];
  stack_t earlier_signal_stack = ori_stack_watch(signal_stack);
  publish_outcome(task, task->run(task->closure, task->result));
  ori_thread.has_result = true;
  ori_rc_dec(task, ori_task_drop);
  ori_thread_release();
  sigaltstack(&earlier_signal_stack, NULL);
  finish_thread();
  return NULL;
}

static int start_thread(OriTask *task, size_t stack_size) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setguardsize(&attributes, STACK_GUARD_SIZE);
  pthread_attr_setstacksize(&attributes, stack_size + STACK_OVERHEAD);
  pthread_t thread;
  int error = pthread_create(&thread, &attributes, run_task, task);
  pthread_attr_destroy(&attributes);
  return error;
}

OriTask *ori_task_spawn(OriTaskBody *run, void *closure, int64_t result_size, OriDrop *release_result) {
  ori_cycles_before_spawn();
  int64_t size = (int64_t)round_up(sizeof(OriTask) + (size_t)result_size, 8);
  OriTask *task = ori_rc_alloc(size, 8);
  *task = (OriTask){.run = run, .closure = closure, .release_result = release_result, .size = size};
  ori_monitor_init(&task->monitor);
  task->process = ori_process_id;
  task->library_hold = ori_library_hold();
  ori_rc_inc(task);
  adjust(&unfinished_threads, 1);
  int error;
  for (size_t stack_size = ori_task_stack_size(); (error = start_thread(task, stack_size)) != 0; stack_size /= 2) {
    if (stack_size <= SMALLEST_FALLBACK_STACK) ori_fatal("cannot start a task: %s", strerror(error));
  }
  return task;
}

void *ori_task_join(OriTask *task) {
  static const char lost[] = "the task was left behind by a fork";
  monitor_enter(&task->monitor);
  while (task->state == TASK_RUNNING && task->process == ori_process_id) monitor_wait(&task->monitor);
  void *hold = task->library_hold;
  task->library_hold = NULL;
  monitor_leave(&task->monitor);
  ori_library_let_go(hold);
  if (task->state == TASK_RETURNED) return task->result;
  if (task->state == TASK_RUNNING) ori_panic_message(lost, sizeof lost - 1);
  else ori_panic_message(task->panic_message.bytes, (int64_t)task->panic_message.length);
  return NULL;
}

static void destroy_task(void *object) {
  OriTask *task = object;
  if (task->state == TASK_RETURNED && task->release_result) task->release_result(task->result);
  ori_scratch_free(&task->panic_message);
  ori_monitor_destroy(&task->monitor);
  ori_rc_free(task, task->size, 8);
}

void ori_task_drop(void *task) { ori_drop_guarded(task, destroy_task); }

void ori_task_trace(OriTask *task, OriCollector *collector, OriTracer *trace) {
  if (task->state == TASK_RETURNED) trace(task->result, collector);
}

static bool seem_done(void) {
  int64_t finishing = __atomic_load_n(&finishing_threads, __ATOMIC_ACQUIRE);
  return __atomic_load_n(&unfinished_threads, __ATOMIC_RELAXED) == finishing;
}

bool ori_tasks_are_done(void) {
  if (ori_under_valgrind) {
    ori_note_racy(&finishing_threads, sizeof finishing_threads);
    ori_note_racy(&unfinished_threads, sizeof unfinished_threads);
  }
  if (!seem_done()) return false;
  ori_tasks_lock();
  bool done = seem_done();
  ori_tasks_unlock();
  return done;
}

void ori_tasks_wait(bool all) {
  ori_tasks_lock();
  while (__atomic_load_n(all ? &unfinished_threads : &finishing_threads, __ATOMIC_RELAXED) > 0) monitor_wait(&reaping);
  if (has_unreaped) pthread_join(unreaped, NULL);
  has_unreaped = false;
  ori_tasks_unlock();
}

void ori_tasks_after_fork(void) {
  int64_t own_thread = ori_thread.task != NULL;
  /* Nobody is left to release what the other tasks held. */
  if (unfinished_threads > own_thread) ori_stats_forgive_leaks();
  unfinished_threads = own_thread;
  finishing_threads = ori_thread.has_result;
  if (ori_thread.task && !ori_thread.has_result) ori_thread.task->process = ori_process_id;
  has_unreaped = false;
  ori_monitor_init(&reaping);
  ori_monitors_after_fork();
}
