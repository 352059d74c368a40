/* Tasks and channels. Both are objects with a 64-bit atomic count, and their drop function frees them. */
#pragma once

#include "../memory/cycles.h"

typedef struct OriTask OriTask;
typedef struct OriChannel OriChannel;

/* Consumes the closure and writes the result. Returns 0 if it panicked, with the message recorded on its thread. */
typedef int64_t OriTaskBody(void *closure, void *result);

OriTask *ori_task_spawn(OriTaskBody *run, void *closure, int64_t result_size, OriDrop *release_result);
/* The result, which the task still owns; or NULL, with the task's panic message recorded on this thread. */
void *ori_task_join(OriTask *task);
void ori_task_drop(void *task);
/* Waits for the threads of all tasks, or only of those that have their result. */
void ori_tasks_wait(bool all);
/* Whether every task has its result, so that waiting for their threads will not take long. */
bool ori_tasks_are_done(void);
/* For a task that has ended. `trace` is given the address of its result. */
void ori_task_trace(OriTask *task, OriCollector *collector, OriTracer *trace);
void ori_tasks_lock(void);
void ori_tasks_unlock(void);
void ori_tasks_after_fork(void);

OriChannel *ori_chan_new(int64_t element_size, OriDrop *release_element);
/* Moves the element in. Returns 0, and leaves it with the caller, if the channel is closed. */
int64_t ori_chan_send(OriChannel *channel, const void *element);
/* Returns 0 once the channel is closed and empty. */
int64_t ori_chan_recv(OriChannel *channel, void *element);
void ori_chan_close(OriChannel *channel);
/* `trace` is given the address of each element. */
void ori_chan_trace(OriChannel *channel, OriCollector *collector, OriTracer *trace);
void ori_chan_clear(void *channel);
void ori_chan_drop(void *channel);
