#include "process.h"

#include <stdio.h>
#include <unistd.h>

#include "../checking/check.h"
#include "../checking/tools.h"
#include "../collections/hash.h"
#include "../collections/text.h"
#include "../memory/large.h"
#include "../threads/task.h"
#include "../threads/thread.h"

enum { LEAK_EXIT_CODE = 2 };

static char **arguments;
static int64_t argument_count;
static bool has_generated_main;

/* Priority 101 is before the constructors of a C or C++ host, and after its destructors. */
__attribute__((constructor(101))) static void load_runtime(void) {
  ori_tools_start();
  ori_threads_start();
  ori_hash_start();
  ori_stats_start();
}

static bool report_and_find_leaks(void) {
  ori_stats_report();
  return ori_stats_report_leaks();
}

__attribute__((destructor(101))) static void unload_runtime(void) {
  if (!has_generated_main) ori_tasks_wait(false);
  /* The system is about to take everything back, so tidying up is only for a leak checker's sake. */
  if (ORI_CHECKING || ori_under_valgrind) ori_thread_release();
  if (!has_generated_main && report_and_find_leaks()) {
    fflush(stdout);
    _exit(LEAK_EXIT_CODE);
  }
}

void ori_start(int64_t argc, char **argv) {
  has_generated_main = true;
  arguments = argv + 1;
  argument_count = argc > 0 ? argc - 1 : 0;
  ori_large_start();
  ori_output_start();
  ori_stack_start();
}

int64_t ori_finish(int64_t code) {
  ori_tasks_wait(true);
  ori_output_flush();
  return report_and_find_leaks() ? LEAK_EXIT_CODE : code;
}

int64_t ori_arg_count(void) { return argument_count; }

const char *ori_arg(int64_t index, int64_t *length) {
  *length = (int64_t)strlen(arguments[index]);
  return ori_text_repair(arguments[index], length);
}
