/* A test program is a set of scenarios. Its first argument names the one to run, and the others are numbers for it. */
#pragma once

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#include "memory/count.h"
#include "process/process.h"

#define CHECK(condition)                                                                                               \
  do {                                                                                                                 \
    if (!(condition)) {                                                                                                \
      fprintf(stderr, "%s:%d: failed: %s\n", __FILE__, __LINE__, #condition);                                          \
      _exit(3);                                                                                                        \
    }                                                                                                                  \
  } while (0)

#define COUNT_OF(array) ((int64_t)(sizeof(array) / sizeof *(array)))

static int scenario_argc;
static char **scenario_argv;

/* Each scenario looks at the command line before main does, and claims the run if it is named. */
static void (*chosen_scenario)(void);
#define SCENARIO(name)                                                                                                 \
  static void name(void);                                                                                              \
  __attribute__((constructor)) static void offer_##name(int argc, char **argv) {                                       \
    if (argc > 1 && strcmp(argv[1], #name) == 0) chosen_scenario = name;                                               \
  }                                                                                                                    \
  static void name(void)

ORI_INLINE int64_t parameter(int index) {
  CHECK(2 + index < scenario_argc);
  return atoll(scenario_argv[2 + index]);
}

static _Thread_local uint64_t random_state = 0x2545f4914f6cdd1d;

ORI_INLINE uint64_t random_word(void) {
  random_state ^= random_state << 13;
  random_state ^= random_state >> 7;
  return random_state ^= random_state << 17;
}

ORI_INLINE int64_t random_below(int64_t limit) { return (int64_t)((random_word() >> 8) % (uint64_t)limit); }

/* From /proc, since getrusage starts from the peak of the process that spawned this one. */
ORI_INLINE int64_t peak_kb(void) {
  FILE *status = fopen("/proc/self/status", "r");
  char line[256];
  long peak = 0;
  while (fgets(line, sizeof line, status)) sscanf(line, "VmHWM: %ld", &peak);
  fclose(status);
  CHECK(peak > 0);
  return peak;
}

ORI_INLINE bool is_filled(const void *memory, int byte, int64_t size) {
  const unsigned char *bytes = memory;
  return size == 0 || (bytes[0] == (unsigned char)byte && memcmp(bytes, bytes + 1, (size_t)size - 1) == 0);
}

/* On threads that the runtime did not start, as a C host's are. */
ORI_INLINE void on_threads(int count, void *(*work)(void *), void *argument) {
  pthread_t threads[8];
  for (int i = 0; i < count; i++) CHECK(pthread_create(&threads[i], NULL, work, argument) == 0);
  for (int i = 0; i < count; i++) pthread_join(threads[i], NULL);
}

int main(int argc, char **argv) {
  CHECK(chosen_scenario);
  scenario_argc = argc;
  scenario_argv = argv;
  ori_start(argc, argv);
  chosen_scenario();
  return (int)ori_finish(0);
}
