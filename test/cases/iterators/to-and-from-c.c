#include "ori.h"

OriList *all_but_first(OriList *it);

int64_t sum_in_c(OriList *it) {
  const int64_t *numbers = ori_list_elements(it);
  int64_t sum = 0;
  for (int64_t i = 0; i < ori_list_length(it); i++) sum += numbers[i];
  return sum;
}

OriList *through_export(void) {
  int64_t numbers[] = {10, 20, 30};
  return all_but_first(ori_list_new(numbers, 3, sizeof numbers[0]));
}

int64_t lengths_in_c(OriList *its) {
  OriList *const *lists = ori_list_elements(its);
  return ori_list_length(lists[0]) + ori_list_length(lists[1]);
}
