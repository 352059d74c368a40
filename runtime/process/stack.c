/* The size of stacks, and the report of an overflow. */
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <ucontext.h>
#include <unistd.h>

#include "../checking/tools.h"
#include "../memory/chunk.h"
#include "process.h"

/* How far from the stack pointer a fault still counts as an overflow. */
enum { FRAME_REACH = 1024 * 1024 };

/* Address space only: a stack takes memory as it is used. */
static const size_t UNLIMITED_TASK_STACK = (size_t)8 << 30;
static const size_t VALGRIND_TASK_STACK = (size_t)16 << 20;

/* A recursion that passes the first depth gets huge pages, down to the second. */
static const size_t DEEP_STACK_START = (size_t)2 << 20, DEEP_STACK_END = (size_t)1 << 30;

static struct sigaction earlier_fault_action;

static uintptr_t stack_pointer(const ucontext_t *context) {
#if defined(__x86_64__)
  return (uintptr_t)context->uc_mcontext.gregs[REG_RSP];
#elif defined(__aarch64__)
  return (uintptr_t)context->uc_mcontext.sp;
#else
#error "the oric runtime supports x86-64 and AArch64"
#endif
}

static void on_fault(int signal, siginfo_t *fault, void *context) {
  if ((uintptr_t)fault->si_addr - stack_pointer(context) + FRAME_REACH < 2 * FRAME_REACH) ori_fatal("stack overflow");
  /* On return the instruction faults again, and meets whatever would have handled it. */
  sigaction(signal, &earlier_fault_action, NULL);
  if (fault->si_code <= 0) syscall(SYS_tgkill, (long)getpid(), syscall(SYS_gettid), (long)signal);
}

stack_t ori_stack_watch(char memory[SIGNAL_STACK_SIZE]) {
  stack_t earlier;
  sigaltstack(&(stack_t){.ss_sp = memory, .ss_size = SIGNAL_STACK_SIZE}, &earlier);
  return earlier;
}

static size_t stack_limit(void) {
  struct rlimit limit;
  getrlimit(RLIMIT_STACK, &limit);
  return limit.rlim_cur;
}

/* Advice splits the stack's mapping, and the kernel would then apply the limit to its lowest piece alone. */
static bool fence_stack(uintptr_t top) {
  if (stack_limit() >= top) return true;
  size_t page = (size_t)getpagesize();
  void *fence = (void *)((top - stack_limit()) / page * page - page);
  return mmap(fence, page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED_NOREPLACE, -1, 0) == fence;
}

/* Most of the time of a very deep recursion goes into faulting its stack in, a small page at a time. */
static void prepare_deep_stack(void) {
  struct rlimit address_space;
  size_t depth = smaller(stack_limit() / 4 * 3, DEEP_STACK_END);
  if (ORI_CHECKING || ori_under_valgrind || depth < 4 * DEEP_STACK_START) return;
  if (getrlimit(RLIMIT_AS, &address_space) != 0 || address_space.rlim_cur != RLIM_INFINITY) return;
  uintptr_t here = (uintptr_t)__builtin_frame_address(0);
  if (!fence_stack(here)) return;
  uintptr_t low = round_up(here - depth, CHUNK_SIZE), high = (here - DEEP_STACK_START) / CHUNK_SIZE * CHUNK_SIZE;
  /* Advice needs the stack to reach that far. A write by the kernel extends it, or fails where ours would crash. */
  if (syscall(SYS_getrlimit, RLIMIT_STACK, low - sizeof(struct rlimit)) != 0) return;
  madvise((void *)low, high - low, MADV_HUGEPAGE);
}

void ori_stack_start(void) {
  static char signal_stack[SIGNAL_STACK_SIZE];
  prepare_deep_stack();
  ori_stack_watch(signal_stack);
  sigaction(SIGSEGV, &(struct sigaction){.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK},
            &earlier_fault_action);
}

size_t ori_task_stack_size(void) {
  return smaller(stack_limit(), ori_under_valgrind ? VALGRIND_TASK_STACK : UNLIMITED_TASK_STACK);
}
