// error: 8 allocates a handle
extern type Block drop @free
extern fn @free(ptr) -> ()

export fn @adopt(%slot: ptr) -> ()
  #noalloc
  start:
    %block: Block = Apply @peek(%slot)
    Return ()
