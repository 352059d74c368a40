#include "library.h"

#include <dlfcn.h>
#include <sys/auxv.h>
#include <sys/syscall.h>
#include <unistd.h>

/* Weak, so that an executable needs no libdl. A process that lacks them cannot unload anything. */
#pragma weak dladdr
#pragma weak dlsym
#pragma weak dlclose
/* What C++ destroys its thread_local objects with. Unlike a key's destructor, it cannot be unloaded while it runs. */
__attribute__((weak)) int __cxa_thread_atexit_impl(void (*destructor)(void *), void *object, void *library);

extern ORI_HIDDEN void *__dso_handle;

/* NULL in an executable. */
static const char *library_path;

void ori_library_start(void) {
  Dl_info library;
  bool is_executable = (uintptr_t)&__ehdr_start + __ehdr_start.e_phoff == getauxval(AT_PHDR);
  if (!is_executable && dladdr && dladdr(&__ehdr_start, &library)) library_path = library.dli_fname;
}

bool ori_is_in_library(void) { return library_path != NULL; }

void ori_library_hold_for_thread(void (*at_end)(void *)) {
  if (library_path && __cxa_thread_atexit_impl && syscall(SYS_gettid) != getpid()) {
    __cxa_thread_atexit_impl(at_end, NULL, &__dso_handle);
  }
}

void *ori_library_hold(void) {
  if (!library_path) return NULL;
  /* Naming dlopen would draw a warning from every static link. */
  __typeof__(dlopen) *open_library = (__typeof__(dlopen) *)dlsym(RTLD_DEFAULT, "dlopen");
  return open_library(library_path, RTLD_LAZY | RTLD_NOLOAD);
}

void ori_library_let_go(void *hold) {
  if (hold) dlclose(hold);
}
