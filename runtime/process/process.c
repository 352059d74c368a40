#include "process.h"

#include <unistd.h>

#include "../checking/check.h"
#include "../checking/tools.h"
#include "../collections/hash.h"
#include "../collections/text.h"
#include "../memory/chunk.h"
#include "../memory/large.h"
#include "../threads/once.h"
#include "../threads/task.h"
#include "../threads/thread.h"
#include "library.h"

enum { LEAK_EXIT_CODE = 2 };

static char **arguments;
static int64_t argument_count;
bool ori_has_generated_main;

/* Priority 101 is before the constructors of a C or C++ host, and after its destructors. */
__attribute__((constructor(101))) static void load_runtime(void) {
  ori_tools_start();
  ori_library_start();
  ori_threads_start();
  ori_fork_start();
  ori_once_start();
  ori_hash_start();
  ori_stats_start();
}

/* The drop of a handle in a cycle may use a global, and so make one anew. */
static void release_globals_and_cycles(void) {
  ori_cycles_finish(true);
  ori_once_finish();
  ori_cycles_finish(true);
  ori_once_finish();
}

static bool report_and_find_leaks(void) {
  ori_stats_report();
  return ori_stats_report_leaks();
}

/* The system takes back all that an executable has, so there tidying up is only for a leak checker's sake. */
int64_t ori_frees_at_exit(void) { return ORI_CHECKING || ori_under_valgrind || ori_is_in_library(); }

/* Runs at exit, when other threads may still be using the runtime, and when a library is unloaded. */
__attribute__((destructor(101))) static void unload_runtime(void) {
  bool is_library = ori_is_in_library();
  if (!ori_has_generated_main) ori_tasks_wait(false);
  if (!ori_has_generated_main && ori_tasks_are_done()) release_globals_and_cycles();
  if (ori_frees_at_exit()) ori_thread_release();
  if (is_library) {
    ori_threads_stop();
    ori_chunks_stop();
  }
  if (ori_has_generated_main) {
    ori_output_try_flush();
  } else if (report_and_find_leaks()) {
    ori_output_close();
    _exit(LEAK_EXIT_CODE);
  }
}

void ori_start(int64_t argc, char **argv) {
  ori_has_generated_main = true;
  arguments = argv + 1;
  argument_count = argc > 0 ? argc - 1 : 0;
  ori_large_start();
  ori_output_start();
  ori_stack_start();
}

int64_t ori_finish(int64_t code) {
  ori_tasks_wait(true);
  release_globals_and_cycles();
  ori_output_flush();
  return report_and_find_leaks() ? LEAK_EXIT_CODE : code;
}

void ori_exit(int64_t code) {
  ori_output_flush();
  ori_output_close();
  ori_stats_report();
  _exit((int)code);
}

int64_t ori_arg_count(void) { return argument_count; }

const char *ori_arg(int64_t index, int64_t *length) {
  *length = (int64_t)strlen(arguments[index]);
  return ori_text_repair(arguments[index], length);
}
