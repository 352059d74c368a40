/*
 * Gives every fast path a symbol. As bitcode this is what link-time optimization inlines into a program. The symbols
 * are weak because each oric object file carries a copy.
 */
#ifdef ORI_EXECUTABLE
/* An executable has just one such copy, and ThinLTO would not import it if it were weak. */
#define ORI_FAST __attribute__((always_inline))
#else
#define ORI_FAST __attribute__((weak, always_inline))
#endif

#include "arena.h"
#include "count.h"
#include "drop.h"
#include "hash.h"
#include "list.h"
#include "map.h"
#include "text.h"
