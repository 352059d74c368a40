#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct Thing { int64_t id; } Thing;

Thing *thing_new(int64_t id) {
  Thing *thing = id ? malloc(sizeof *thing) : NULL;
  if (thing) thing->id = id;
  return thing;
}

/* A result in memory must be given room, though it is ignored. */
typedef struct { int64_t words[4]; } Receipt;

Receipt thing_drop(Thing *thing) {
  printf("drop %d\n", (int)thing->id);
  free(thing);
  return (Receipt){{1, 2, 3, 4}};
}

int64_t thing_id(Thing *thing) { return thing ? thing->id : -1; }

void thing_take(Thing *one, Thing *other) {
  printf("take %d %d\n", (int)thing_id(one), (int)thing_id(other));
  free(one);
  free(other);
}

void thing_out(int64_t id, Thing **out) { *out = thing_new(id); }

void thing_visit(Thing *(*visit)(Thing *lent, Thing *given)) {
  Thing lent = {70};
  thing_take(visit(&lent, thing_new(71)), NULL);
}
