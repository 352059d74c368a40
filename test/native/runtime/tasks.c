#include "harness.h"
#include "memory/drop.h"
#include "threads/task.h"

static void release_box(void *element) { ori_free_unique(*(void **)element, 8, 8); }

static int64_t *box(int64_t value) { return memcpy(ori_alloc_unique(8, 8), &value, 8); }

static int64_t produce(void *channel, void *result) {
  (void)result;
  for (int64_t i = 1; i <= parameter(0); i++) CHECK(ori_chan_send(channel, &(int64_t *){box(i)}));
  ori_rc_dec(channel, ori_chan_drop);
  return true;
}

static int64_t add_up(void *channel, void *result) {
  int64_t total = 0;
  for (int64_t *value; ori_chan_recv(channel, &value); release_box(&value)) total += *value;
  *(int64_t **)result = box(total);
  ori_rc_dec(channel, ori_chan_drop);
  return true;
}

SCENARIO(many_to_many) {
  OriChannel *channel = ori_chan_new(8, release_box);
  OriTask *tasks[6];
  ori_rc_inc_by(channel, 6);
  for (int i = 0; i < 3; i++) tasks[i] = ori_task_spawn(produce, channel, 0, NULL);
  for (int i = 3; i < 6; i++) tasks[i] = ori_task_spawn(add_up, channel, 8, release_box);
  int64_t total = 0;
  for (int i = 0; i < 6; i++) {
    if (i == 3) ori_chan_close(channel);
    int64_t **result = ori_task_join(tasks[i]);
    CHECK(result && result == ori_task_join(tasks[i]));
    if (i >= 3) total += **result;
    ori_rc_dec(tasks[i], ori_task_drop);
  }
  CHECK(total == 3 * parameter(0) * (parameter(0) + 1) / 2);
  ori_rc_dec(channel, ori_chan_drop);
}

SCENARIO(channel_keeps_order) {
  OriChannel *channel = ori_chan_new(8, release_box), *signals = ori_chan_new(0, NULL);
  int64_t sent = 0, received = 0, *value;
  for (int step = 0; step < 5000; step++) {
    if (sent == received || random_below(5) < 3) {
      CHECK(ori_chan_send(channel, &(int64_t *){box(sent++)}) && ori_chan_send(signals, &value));
    } else {
      CHECK(ori_chan_recv(signals, &value) && ori_chan_recv(channel, &value) && *value == received++);
      release_box(&value);
    }
  }
  ori_chan_close(channel), ori_chan_close(channel);
  CHECK(!ori_chan_send(channel, &value) && ori_chan_recv(channel, &value) && *value == received);
  release_box(&value);
  ori_rc_dec(channel, ori_chan_drop), ori_rc_dec(signals, ori_chan_drop);
}

static void release_channel(void *element) { ori_rc_dec(*(void **)element, ori_chan_drop); }

typedef struct Node {
  struct Node *children[2];
} Node;

static void drop_node(void *object) {
  Node node = *(Node *)object;
  ori_free_unique(object, sizeof node, 1);
  for (int i = 0; i < 2; i++) {
    if (node.children[i]) ori_drop_guarded(node.children[i], drop_node);
  }
}

static Node *node(Node *left, Node *right) {
  return memcpy(ori_alloc_unique(sizeof(Node), 1), &(Node){{left, right}}, sizeof(Node));
}

SCENARIO(deep_drops) {
  Node *tree = NULL;
  for (int i = 0; i < 500000; i++) tree = i % 2 ? node(tree, node(NULL, NULL)) : node(node(NULL, NULL), tree);
  ori_drop_guarded(tree, drop_node);
  OriChannel *inner = NULL;
  for (int i = 0; i < 200000; i++) {
    OriChannel *outer = ori_chan_new(8, release_channel);
    ori_chan_send(outer, &inner);
    inner = outer;
  }
  ori_rc_dec(inner, ori_chan_drop);
}

static bool panic_text_is(const char *expected) {
  int64_t length;
  const char *text = ori_panic_text(&length);
  return (size_t)length == strlen(expected) && memcmp(text, expected, (size_t)length) == 0;
}

static int64_t fail(void *closure, void *result) {
  (void)closure, (void)result;
  CHECK(panic_text_is(""));
  ori_panic_index(-1, 3);
  return false;
}

SCENARIO(panic_reaches_the_joiner) {
  for (int i = 0; i < 4; i++) {
    OriTask *task = ori_task_spawn(fail, NULL, 8, release_box);
    ori_panic_message("", 0);
    if (i % 2) CHECK(!ori_task_join(task) && panic_text_is("index out of bounds: index -1, length 3"));
    ori_rc_dec(task, ori_task_drop);
  }
}

static int64_t print_when_closed(void *channel, void *result) {
  CHECK(!ori_chan_recv(channel, result));
  usleep(20000);
  ori_print_line("task", 4);
  ori_rc_dec(channel, ori_chan_drop);
  return true;
}

SCENARIO(leave_a_task_running) {
  OriChannel *channel = ori_chan_new(0, NULL);
  ori_rc_inc(channel);
  ori_rc_dec(ori_task_spawn(print_when_closed, channel, 0, NULL), ori_task_drop);
  ori_print_line("main", 4);
  if (parameter(0)) {
    ori_panic_message("boom", 4);
    ori_unwind();
  }
  ori_chan_close(channel);
  ori_rc_dec(channel, ori_chan_drop);
}

static int64_t descend(int64_t kilobytes) {
  volatile char frame[1000] = {1};
  if (kilobytes > 0) frame[1] = (char)descend(kilobytes - 1);
  return frame[0];
}

static int64_t descend_in_task(void *closure, void *result) {
  (void)closure, (void)result;
  return descend(parameter(0));
}

SCENARIO(recursion) {
  ori_print_line("before", 6);
  if (!parameter(1)) {
    descend(parameter(0));
    return;
  }
  OriTask *task = ori_task_spawn(descend_in_task, NULL, 0, NULL);
  CHECK(ori_task_join(task));
  ori_rc_dec(task, ori_task_drop);
}

SCENARIO(wild_pointer) { *(volatile char *)parameter(0) = 1; }
