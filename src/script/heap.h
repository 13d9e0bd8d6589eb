// Lua's memory. Every block is listed, so that a state is freed without running any of its code,
// even one that was left in mid-instruction.
#ifndef OCT_SCRIPT_HEAP_H
#define OCT_SCRIPT_HEAP_H

#include <stddef.h>

// Zeroed, it is empty.
typedef struct oct_heap {
    struct oct_heap_block *first;
    size_t bytes; // with the allocator's overhead
} oct_heap;

// As a lua_Alloc. It fails if it would take more than `room` further bytes.
void *oct_heap_resize(oct_heap *heap, void *memory, size_t old_size, size_t new_size, size_t room);
void oct_heap_free_all(oct_heap *heap);

#endif
