/*
 * Finds the copy of the runtime that some code belongs to. An executable exports no symbols, so each copy announces
 * itself in an ELF note, which holds the distance to its ori_panic_message.
 */
#include "library.h"

enum { NOTE_TYPE = 1, NOTE_ALIGN = 4 };

__asm__(".pushsection .note.oric, \"a\", %note\n"
        ".balign 4\n"
        ".long 5, 4, 1\n"
        ".asciz \"oric\"\n"
        ".balign 4\n"
        ".long ori_panic_message - .\n"
        ".popsection");

typedef struct {
  uintptr_t code;
  OriPanicRecorder *found;
} Search;

static OriPanicRecorder *recorder_in_notes(const char *at, size_t size) {
  for (const char *end = at + size; at < end;) {
    const ElfW(Nhdr) *note = (const ElfW(Nhdr) *)at;
    const char *name = at + sizeof *note, *contents = name + round_up(note->n_namesz, NOTE_ALIGN);
    if (note->n_type == NOTE_TYPE && note->n_namesz == sizeof "oric" && memcmp(name, "oric", sizeof "oric") == 0) {
      return (OriPanicRecorder *)((uintptr_t)contents + (int32_t)load32(contents));
    }
    at = contents + round_up(note->n_descsz, NOTE_ALIGN);
  }
  return NULL;
}

static int search_module(struct dl_phdr_info *module, size_t size, void *argument) {
  (void)size;
  Search *search = argument;
  bool holds_code = false;
  OriPanicRecorder *recorder = NULL;
  for (const ElfW(Phdr) *segment = module->dlpi_phdr; segment < module->dlpi_phdr + module->dlpi_phnum; segment++) {
    uintptr_t start = module->dlpi_addr + segment->p_vaddr;
    if (segment->p_type == PT_LOAD && search->code - start < segment->p_memsz) holds_code = true;
    if (segment->p_type == PT_NOTE && segment->p_align == NOTE_ALIGN && !recorder) {
      recorder = recorder_in_notes((const char *)start, segment->p_memsz);
    }
  }
  if (holds_code) search->found = recorder;
  return holds_code;
}

/* Spares nearly every frame the search, which takes a lock. The first segment starts with the ELF header. */
static bool is_own_code(uintptr_t code) {
  const ElfW(Phdr) *segments = (const ElfW(Phdr) *)((uintptr_t)&__ehdr_start + __ehdr_start.e_phoff);
  uintptr_t low = UINTPTR_MAX, high = 0;
  for (const ElfW(Phdr) *segment = segments; segment < segments + __ehdr_start.e_phnum; segment++) {
    if (segment->p_type != PT_LOAD) continue;
    low = smaller(low, segment->p_vaddr);
    high = larger(high, segment->p_vaddr + segment->p_memsz);
  }
  return code - (uintptr_t)&__ehdr_start < high - low;
}

OriPanicRecorder *ori_other_panic_recorder(uintptr_t code) {
  if (is_own_code(code)) return NULL;
  Search search = {.code = code};
  dl_iterate_phdr(search_module, &search);
  return search.found;
}
