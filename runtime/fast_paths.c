/*
 * Gives every fast path a symbol. As bitcode this is what link-time optimization inlines into a program. The symbols
 * are weak because each oric object file carries a copy.
 */
#define ORI_FAST __attribute__((weak, always_inline))

#include "collections/buffer.h"
#include "collections/hash.h"
#include "collections/map.h"
#include "collections/text.h"
#include "memory/arena.h"
#include "memory/count.h"
#include "memory/drop.h"
