/*
 * A task is a thread that holds a reference to its own object. Each thread, as it ends, reaps the one that ended
 * before it, so at most one dead stack lingers whether or not tasks are joined.
 */
#include "task.h"

#include "../memory/count.h"
#include "../memory/drop.h"
#include "../process/process.h"

enum {
  /* Wider than a frame, so that an overflow cannot step over it. */
  STACK_GUARD_SIZE = 1024 * 1024,
  /* The thread's own data and its signal stack, which come out of the same mapping. */
  STACK_OVERHEAD = 256 * 1024,
  /* A large stack that the system refuses is halved, down to this. */
  SMALLEST_FALLBACK_STACK = 8 * 1024 * 1024,
};

struct OriTask {
  pthread_mutex_t lock;
  pthread_cond_t ended;
  enum { TASK_RUNNING, TASK_RETURNED, TASK_PANICKED } state;
  OriTaskBody *run;
  void *closure;
  OriDrop *release_result;
  OriScratch panic_message;
  int64_t size;
  _Alignas(8) char result[];
};

/* Spawning only bumps these. Taking the lock there would order a new task after every finished one, and hide races. */
static int64_t unfinished_threads, running_bodies;
static pthread_mutex_t reaping_lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t thread_finished = PTHREAD_COND_INITIALIZER;
static pthread_t unreaped;
static bool has_unreaped;

static void adjust(int64_t *counter, int64_t amount) { __atomic_fetch_add(counter, amount, __ATOMIC_RELAXED); }

static void publish_outcome(OriTask *task, bool returned) {
  adjust(&running_bodies, -1);
  pthread_mutex_lock(&task->lock);
  task->state = returned ? TASK_RETURNED : TASK_PANICKED;
  if (!returned) {
    task->panic_message = ori_thread.panic_message;
    ori_thread.panic_message = (OriScratch){0};
  }
  pthread_cond_broadcast(&task->ended);
  pthread_mutex_unlock(&task->lock);
}

static void finish_thread(void) {
  pthread_mutex_lock(&reaping_lock);
  pthread_t earlier = unreaped;
  bool has_earlier = has_unreaped;
  unreaped = pthread_self();
  has_unreaped = true;
  adjust(&unfinished_threads, -1);
  pthread_cond_broadcast(&thread_finished);
  pthread_mutex_unlock(&reaping_lock);
  if (has_earlier) pthread_join(earlier, NULL);
}

/* ASan would move the signal stack to the heap and clear it. */
__attribute__((no_sanitize("address"))) static void *run_task(void *argument) {
  OriTask *task = argument;
  if (ori_under_valgrind) ori_note_recycled(&ori_thread, sizeof ori_thread);
  char signal_stack[SIGNAL_STACK_SIZE];
  stack_t earlier_signal_stack = ori_stack_watch(signal_stack);
  publish_outcome(task, task->run(task->closure, task->result));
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
  int64_t size = (int64_t)round_up(sizeof(OriTask) + (size_t)result_size, 8);
  OriTask *task = ori_rc_alloc(size, 8);
  *task = (OriTask){.run = run, .closure = closure, .release_result = release_result, .size = size};
  pthread_mutex_init(&task->lock, NULL);
  pthread_cond_init(&task->ended, NULL);
  ori_rc_inc(task);
  adjust(&running_bodies, 1);
  adjust(&unfinished_threads, 1);
  int error;
  for (size_t stack_size = ori_task_stack_size(); (error = start_thread(task, stack_size)) != 0; stack_size /= 2) {
    if (stack_size <= SMALLEST_FALLBACK_STACK) ori_fatal("cannot start a task: %s", strerror(error));
  }
  return task;
}

void *ori_task_join(OriTask *task) {
  pthread_mutex_lock(&task->lock);
  while (task->state == TASK_RUNNING) wait_parked(&task->ended, &task->lock);
  pthread_mutex_unlock(&task->lock);
  if (task->state == TASK_RETURNED) return task->result;
  ori_panic_message(task->panic_message.bytes, (int64_t)task->panic_message.length);
  return NULL;
}

static void destroy_task(void *object) {
  OriTask *task = object;
  if (task->state == TASK_RETURNED && task->release_result) task->release_result(task->result);
  ori_scratch_free(&task->panic_message);
  pthread_cond_destroy(&task->ended);
  pthread_mutex_destroy(&task->lock);
  ori_rc_free(task, task->size, 8);
}

void ori_task_drop(void *task) { ori_drop_guarded(task, destroy_task); }

static bool must_wait_for_threads(bool all) {
  int64_t excused = all ? 0 : __atomic_load_n(&running_bodies, __ATOMIC_RELAXED);
  return __atomic_load_n(&unfinished_threads, __ATOMIC_RELAXED) > excused;
}

void ori_tasks_wait(bool all) {
  pthread_mutex_lock(&reaping_lock);
  while (must_wait_for_threads(all)) wait_parked(&thread_finished, &reaping_lock);
  if (has_unreaped) pthread_join(unreaped, NULL);
  has_unreaped = false;
  pthread_mutex_unlock(&reaping_lock);
}
