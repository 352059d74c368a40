#include <sched.h>

#include "harness.h"
#include "threads/task.h"

enum { MB = 1024 };

/* The model: whatever is live keeps the byte it was filled with, so no two live objects overlap. */
typedef struct {
  void *object;
  int64_t size;
  int fill;
} Held;

static void replace(Held *held, bool with_object, int64_t sizes) {
  if (held->object) {
    CHECK(is_filled(held->object, held->fill, held->size));
    ori_free_unique(held->object, held->size, 1);
  }
  *held = (Held){.size = 1 + random_below(sizes), .fill = (int)random_below(256)};
  if (with_object) held->object = memset(ori_alloc_unique(held->size, 1), held->fill, (size_t)held->size);
}

static Held table[1 << 15];
static pthread_mutex_t table_lock = PTHREAD_MUTEX_INITIALIZER;

/* Phases of growth and decline in few or many sizes take pages through every state. */
static void *churn(void *unused) {
  static uint64_t seeds;
  random_state += __atomic_add_fetch(&seeds, 977, __ATOMIC_RELAXED);
  for (int phase = 0; phase < 8; phase++) {
    int64_t sizes = (int64_t[]){9, 40, 300, 1200}[random_below(4)], percent_kept = phase % 2 ? 5 : 95;
    for (int64_t step = parameter(0); step > 0; step--) {
      Held *place = &table[random_below(COUNT_OF(table))];
      Held held = {0};
      replace(&held, random_below(100) < percent_kept, sizes);
      pthread_mutex_lock(&table_lock);
      Held old = *place;
      *place = held;
      pthread_mutex_unlock(&table_lock);
      replace(&old, false, 1);
    }
    ori_pool_park();
    sched_yield();
    ori_pool_unpark();
  }
  return unused;
}

SCENARIO(model) {
  churn(NULL);
  for (int generation = 0; generation < 3; generation++) on_threads(3, churn, NULL);
  for (Held *held = table; held < table + COUNT_OF(table); held++) replace(held, false, 1);
}

typedef struct Link {
  struct Link *next;
} Link;

static Link *make_chain(int64_t kilobytes, int64_t size) {
  Link *chain = NULL;
  for (int64_t i = kilobytes * 1024 / size; i > 0; i--) {
    Link *link = memset(ori_alloc_unique(size, 8), 1, (size_t)size);
    link->next = chain;
    chain = link;
  }
  return chain;
}

static void free_chain(Link *chain, int64_t size) {
  for (Link *next; chain; chain = next) {
    next = chain->next;
    ori_free_unique(chain, size, 8);
  }
}

SCENARIO(small_program_stays_small) {
  int64_t before = peak_kb();
  for (int64_t size = 8; size <= 256; size += 8) make_chain(4, size);
  CHECK(peak_kb() - before < MB);
}

SCENARIO(little_overhead) {
  int64_t before = peak_kb();
  make_chain(96 * MB, 24);
  CHECK(peak_kb() - before < 99 * MB);
}

SCENARIO(other_sizes_reuse) {
  static const int64_t sizes[] = {16, 200, 24, 4000, 1024, 40 << 20, 56, 64000, 32};
  for (int i = 0; i < COUNT_OF(sizes); i++) {
    Link *chain = make_chain(40 * MB, sizes[i]);
    /* Keeps malloc from simply shrinking its heap. */
    make_chain(2, 2048);
    free_chain(chain, sizes[i]);
  }
  CHECK(peak_kb() < 54 * MB);
}

static int64_t page_faults(void) {
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_minflt;
}

SCENARIO(freed_blocks_stay_resident) {
  int64_t before = 0;
  for (int turn = 0; turn < 20; turn++) {
    if (turn == 5) before = page_faults();
    free_chain(make_chain(6 * MB, parameter(0)), parameter(0));
    free_chain(make_chain(8 * MB, 32), 32);
  }
  CHECK(page_faults() - before < 100);
}

static void *build_chain(void *chain) { return *(Link **)chain = make_chain(40 * MB, 32); }

SCENARIO(gaps_of_a_finished_thread_are_filled) {
  Link *chain;
  on_threads(1, build_chain, &chain);
  for (Link *link = chain; link && link->next; link = link->next) {
    Link *gone = link->next;
    link->next = gone->next;
    ori_free_unique(gone, 32, 8);
  }
  make_chain(20 * MB, 32);
  CHECK(peak_kb() < 48 * MB);
}

static int64_t free_and_rebuild(void *chain, void *result) {
  (void)result;
  /* Until the main thread has parked. */
  while (!__atomic_load_n(&pool_page(chain)->owner->parked, __ATOMIC_RELAXED)) sched_yield();
  free_chain(chain, 32);
  make_chain(40 * MB, 48);
  return true;
}

SCENARIO(memory_of_a_waiting_thread_is_reused) {
  CHECK(ori_task_join(ori_task_spawn(free_and_rebuild, make_chain(40 * MB, 32), 0, NULL)));
  CHECK(peak_kb() < 48 * MB);
}

/* Spins on a slot, so that the threads never wait inside the runtime. */
static Link *handed;

static void *consume(void *unused) {
  for (int batch = 0; batch < 2500; batch++) {
    Link *chain;
    while (!(chain = __atomic_exchange_n(&handed, NULL, __ATOMIC_ACQUIRE))) sched_yield();
    free_chain(chain, 32);
  }
  return unused;
}

SCENARIO(host_threads_pass_ten_million_objects) {
  pthread_t consumer;
  pthread_create(&consumer, NULL, consume, NULL);
  for (int batch = 0; batch < 2500; batch++) {
    Link *chain = make_chain(125, 32);
    while (__atomic_load_n(&handed, __ATOMIC_RELAXED)) sched_yield();
    __atomic_store_n(&handed, chain, __ATOMIC_RELEASE);
  }
  pthread_join(consumer, NULL);
  CHECK(peak_kb() < 6 * MB);
}

static int64_t return_chain(void *argument, void *result) {
  free_chain(argument, 64);
  *(Link **)result = make_chain(2, 16);
  return true;
}

static void release_chain(void *result) { free_chain(*(Link **)result, 16); }

SCENARIO(ten_thousand_tasks) {
  for (int i = 0; i < 10000; i++) {
    OriTask *task = ori_task_spawn(return_chain, make_chain(2, 64), sizeof(Link *), release_chain);
    if (parameter(0)) CHECK(ori_task_join(task));
    else while (!ori_rc_is_unique(task)) sched_yield();
    ori_rc_dec(task, ori_task_drop);
  }
  CHECK(peak_kb() < 8 * MB);
}

SCENARIO(address_space_runs_out) {
  setrlimit(RLIMIT_AS, &(struct rlimit){64 << 20, 64 << 20});
  make_chain(128 * MB, parameter(0));
}

static bool wants_huge_pages(uintptr_t address) {
  FILE *mappings = fopen("/proc/self/smaps", "r");
  bool inside = false, wanted = false;
  for (char line[512]; fgets(line, sizeof line, mappings);) {
    uintptr_t start, end;
    if (sscanf(line, "%lx-%lx ", &start, &end) == 2) inside = start <= address && address < end;
    if (inside && strncmp(line, "VmFlags:", 8) == 0) wanted = strstr(line, " hg") != NULL;
  }
  fclose(mappings);
  return wanted;
}

SCENARIO(only_large_memory_wants_huge_pages) {
  bool kernel_has_them = access("/sys/kernel/mm/transparent_hugepage", F_OK) == 0;
  uintptr_t stack = (uintptr_t)__builtin_frame_address(0);
  CHECK(!wants_huge_pages((uintptr_t)make_chain(MB, 32)) && !wants_huge_pages(stack - (1 << 20)));
  CHECK(!wants_huge_pages((uintptr_t)ori_alloc_unique(1 << 20, 8)));
  CHECK(wants_huge_pages((uintptr_t)make_chain(8 * MB, 32)) == kernel_has_them);
  CHECK(wants_huge_pages((uintptr_t)ori_alloc_unique(8 << 20, 8)) == kernel_has_them);
  CHECK(wants_huge_pages(stack - (8 << 20)) == kernel_has_them);
}
