/* Calls both libraries, from two threads. An argument makes it misbehave. */
#include <pthread.h>
#include <stdio.h>
#include <string.h>

#include "numbers.h"
#include "words.h"

static void show(OriStr *text) {
  printf("%.*s\n", (int)ori_str_length(text), ori_str_bytes(text));
  ori_str_release(text);
}

static void *greet_and_release(void *name) {
  OriStr *greeting = greet(name);
  ori_str_release(name);
  return greeting;
}

static void use_strings(void) {
  OriStr *name = ori_str_from_c("w\xffrld");
  pthread_t thread;
  void *greeting;
  pthread_create(&thread, NULL, greet_and_release, ori_str_retain(name));
  ori_str_release(name);
  pthread_join(thread, &greeting);
  show(ori_str_retain(greeting));
  /* Made by one library and freed by the other. */
  consume(greeting);
  show(motto());
  printf("%d\n", (int)count_in_task(ori_str_new("four", 4)));
}

static void use_lists(void) {
  OriList *words = split_words(ori_str_from_c("a é c")), *none = ori_list_new(NULL, 0, sizeof(OriStr *));
  OriStr *const *each = ori_list_elements(words);
  OriList *characters = letters(each[1]);
  printf("%d %x\n", (int)ori_list_length(words), *(const uint32_t *)ori_list_elements(characters));
  show(glue(words));
  show(glue(none));
  ori_list_release(characters, sizeof(uint32_t), NULL);
  ori_str_list_release(words);
  ori_str_list_release(none);

  OriList *kept = ori_list_new((int64_t[]){1, 2}, 2, sizeof(int64_t));
  OriList *longer = appended(appended(ori_list_retain(kept), 3), 4);
  printf("%d %d\n", (int)ori_list_length(kept), (int)element(longer, 3));
  ori_list_release(kept, sizeof(int64_t), NULL);
  ori_list_release(longer, sizeof(int64_t), NULL);
}

int main(int argc, char **argv) {
  use_strings();
  use_lists();
  Ori_Stack *stack = stack_of(ori_str_from_c("top"));
  show(stack_top(stack));
  stack_of_release_result(stack);
  printf("%d %d %d\n", pick(false, 1, 200), is_half(0.5, 0xbd), is_half(0.25, 0xbd));
  if (argc > 1 && strcmp(argv[1], "leak") == 0) ori_str_from_c("kept for ever");
  if (argc > 1 && strcmp(argv[1], "panic") == 0) element(ori_list_new(NULL, 0, sizeof(int64_t)), 5);
  return 0;
}
