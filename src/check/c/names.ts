/** The symbols that a program defines or asks for must not clash with each other, with ours, or with the C library's. */
import { cSymbolOf, resultReleaserOf } from "../../ir/c/symbols.js";
import { abridged, type Reporter } from "../../ir/diagnostics/reporter.js";
import type { Func } from "../../ir/ir.js";
import { quote } from "../../ir/print/spelling.js";

/**
 * An export replaces the C library's function of that name in the whole process. These are the ones that the runtime,
 * LLVM's generated code, the unwinder or the C library itself would then call by mistake. A test keeps the list whole.
 */
const RELIED_ON = new Set(
  `__ehdr_start __environ __fbufsize __flbf __fpending __freadable __getdelim __overflow __pthread_key_create _edata
  _end _etext _exit _fini _init _start abort aligned_alloc atexit bcmp calloc clearerr data_start dl_iterate_phdr
  dladdr dlclose dlopen dlsym environ errno exit feof ferror fflush fflush_unlocked fileno flockfile fmod fprintf fputc
  fputs free ftrylockfile funlockfile fwrite fwrite_unlocked getauxval getenv getpagesize getpid getrlimit
  isatty madvise malloc malloc_trim malloc_usable_size mallopt memalign memchr memcmp memcpy memmem memmove memset
  mmap munmap posix_memalign pthread_atfork pthread_attr_destroy pthread_attr_init pthread_attr_setguardsize
  pthread_attr_setstacksize pthread_cond_broadcast pthread_cond_destroy pthread_cond_init pthread_cond_signal
  pthread_cond_wait pthread_create pthread_getspecific pthread_join pthread_key_create pthread_key_delete
  pthread_mutex_destroy pthread_mutex_init pthread_mutex_lock pthread_mutex_trylock pthread_mutex_unlock pthread_once
  pthread_self pthread_setspecific pthread_sigmask qsort realloc setvbuf sigaction sigaddset sigaltstack sigemptyset
  snprintf stderr stdin stdout strcmp strcspn strerror strlen strspn strtod strtol syscall usleep vfprintf vsnprintf
  writev nanosleep sched_yield`.split(/\s+/),
);

const TOOLCHAIN_PREFIX =
  /^_(Unwind|GLOBAL|DYNAMIC|IO|ITM|dl)(_|$)|^__(gcc|libc|cxa|[atlm]san|ubsan|sanitizer|interceptor|stack_chk|tls|errno|dso|gmon|bss|data|aarch64|TMC|isoc\d+|(pre)?init_array|fini_array)_|^__\w+[dt][if][23]$/;

export function isReliedOn(symbol: string): boolean {
  return RELIED_ON.has(symbol) || TOOLCHAIN_PREFIX.test(symbol);
}

/** Generated code declares these in a way that no `extern` line could. */
const UNCALLABLE = ["ori_unwind", "__gcc_personality_v0"];

export function checkSymbols(functions: Iterable<Func>, reporter: Reporter): void {
  const visible = [...functions].filter((fn) => fn.linkage !== "internal" && fn.name !== "main");
  const derived = new Map<string | undefined, Func>();
  for (const fn of visible) derived.set(fn.linkage === "library" ? cSymbolOf(fn) : resultReleaserOf(fn), fn);
  const exported = new Map(
    visible.flatMap((fn) => (fn.linkage === "export" ? [[cSymbolOf(fn), fn] as const] : [])).reverse(),
  );
  for (const fn of visible) {
    if (fn.linkage === "library") continue;
    const { linkage, loc } = fn;
    const name = cSymbolOf(fn);
    const definer = exported.get(name);
    const owner = derived.get(name) ?? (definer === fn ? undefined : definer);
    const renamed = name === fn.name ? "" : ` as ${abridged(name)}`;
    const refuse = (reason: string): void => {
      const notes = owner && [{ loc: owner.loc, message: `@${abridged(owner.name)} is defined here` }];
      const hint = linkage === "export" ? "choose another name" : undefined;
      reporter.report(
        loc,
        `@${abridged(fn.name)} cannot be ${linkage === "export" ? "exported" : "extern"}${renamed}: ${reason}`,
        {
          notes,
          hint,
        },
      );
    };
    if (!/^[A-Za-z_]\w*$/.test(name)) {
      const hint = "use letters, digits and _, and start with no digit";
      const message = `the name of an ${linkage} function must be a C identifier, and ${abridged(name === fn.name ? name : quote(name))} is not`;
      reporter.report(loc, message, { hint });
    } else if (owner) {
      refuse(
        `it is the C name of ${cSymbolOf(owner) === name ? "" : "the function that releases the result of "}@${abridged(owner.name)}`,
      );
    } else if (name === "main") {
      refuse("that is where the program starts");
    } else if (linkage === "extern") {
      if (UNCALLABLE.includes(name)) refuse("only generated code may call it");
    } else if (name.startsWith("ori_")) {
      refuse("names that start with ori_ are reserved for the runtime");
    } else if (isReliedOn(name)) {
      refuse("it would replace the C library's own, which the runtime relies on");
    }
  }
}
