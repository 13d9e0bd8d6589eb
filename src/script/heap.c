#include "script/heap.h"

#include <stdlib.h>

typedef struct oct_heap_block {
    _Alignas(max_align_t) struct oct_heap_block *next;
    struct oct_heap_block **link; // what points to this block
} heap_block;

// The header, and about what malloc adds.
enum { OVERHEAD = sizeof(heap_block) + 16 };

static void attach(oct_heap *heap, heap_block *item) {
    *item = (heap_block){heap->first, &heap->first};
    if (item->next)
        item->next->link = &item->next;
    heap->first = item;
}

static void detach(const heap_block *item) {
    *item->link = item->next;
    if (item->next)
        item->next->link = item->link;
}

void *oct_heap_resize(oct_heap *heap, void *memory, size_t old_size, size_t new_size, size_t room) {
    heap_block *old = memory ? (heap_block *)memory - 1 : NULL;
    const size_t old_bytes = old ? old_size + OVERHEAD : 0;
    const size_t new_bytes = new_size ? new_size + OVERHEAD : 0;
    if (new_bytes < new_size || (new_bytes > old_bytes && new_bytes - old_bytes > room))
        return NULL;
    if (old)
        detach(old);
    if (new_size == 0) {
        free(old);
        heap->bytes -= old_bytes;
        return NULL;
    }
    heap_block *resized = realloc(old, sizeof *resized + new_size);
    if (!resized) {
        if (old)
            attach(heap, old);
        return NULL;
    }
    attach(heap, resized);
    heap->bytes += new_bytes - old_bytes;
    return resized + 1;
}

void oct_heap_free_all(oct_heap *heap) {
    for (heap_block *item = heap->first, *next; item; item = next) {
        next = item->next;
        free(item);
    }
    *heap = (oct_heap){0};
}
