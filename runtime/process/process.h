/* The program's surroundings: start and finish, arguments, standard streams, stacks and panics. */
#pragma once

#include <signal.h>

#include "streams.h"

extern ORI_HIDDEN bool ori_has_generated_main;
/* What getpid gives, without the system call. */
extern ORI_HIDDEN pid_t ori_process_id;

/* A generated main calls these. A library works without them. */
void ori_start(int64_t argc, char **argv);
int64_t ori_finish(int64_t code);
/* Whether memory must be freed though the program is about to end. */
int64_t ori_frees_at_exit(void);
/* Ends the process at once, with all output written and no leak report. */
__attribute__((noreturn)) void ori_exit(int64_t code);

/* Arguments count from 0 and leave out the program's name. The text is valid until the next argument or line. */
int64_t ori_arg_count(void);
const char *ori_arg(int64_t index, int64_t *length);

void ori_panic_message(const char *bytes, int64_t length);
void ori_panic_index(int64_t index, int64_t length);
const char *ori_panic_text(int64_t *length);
__attribute__((noreturn)) void ori_unwind(void);
ORI_FATAL void ori_panic_exit(void);
ORI_FATAL void ori_bug(const char *message);

void ori_fork_start(void);

enum { SIGNAL_STACK_SIZE = 64 * 1024 };

/* Installs the report of a stack overflow, for the main thread. */
void ori_stack_start(void);
/* Lets the report run on this thread, on `memory`. Returns what to give sigaltstack before that is gone. */
stack_t ori_stack_watch(char memory[SIGNAL_STACK_SIZE]);
size_t ori_task_stack_size(void);
