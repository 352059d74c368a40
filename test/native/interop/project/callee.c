#include <stdio.h>

#include "ori.h"

static OriStr *kept;

OriStr *shout(OriStr *text) {
  char loud[64];
  return ori_str_new(loud, snprintf(loud, sizeof loud, "%.*s!", (int)ori_str_length(text), ori_str_bytes(text)));
}

void keep(OriStr *text) { kept = text; }

OriStr *give_back(void) {
  puts("from C");
  return kept;
}

double total(OriList *terms) {
  double sum = 0;
  for (int64_t i = 0; i < ori_list_length(terms); i++) sum += ((const double *)ori_list_elements(terms))[i];
  ori_list_release(terms, sizeof(double), NULL);
  return sum;
}
