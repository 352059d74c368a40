/*
 * Gives every fast path a symbol. As bitcode this is what link-time optimization inlines into a program. The symbols
 * are weak because each oric object file carries a copy.
 */
#define ORI_FAST __attribute__((weak, always_inline))

#include "arena.h"
#include "count.h"
#include "drop.h"
#include "hash.h"
#include "list.h"
#include "map.h"
#include "text.h"
