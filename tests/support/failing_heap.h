// Makes one of the library's heap allocations fail. For one file of a test that is linked with
// --wrap=calloc,--wrap=realloc.
#ifndef TESTS_SUPPORT_FAILING_HEAP_H
#define TESTS_SUPPORT_FAILING_HEAP_H

#include <stdbool.h>
#include <stddef.h>

static int calls_until_failure; // 0 for never

void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *real_realloc(void *memory, size_t size) __asm__("__real_realloc");
void *failing_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *failing_realloc(void *memory, size_t size) __asm__("__wrap_realloc");

static bool fails_now(void) {
    return calls_until_failure > 0 && --calls_until_failure == 0;
}

void *failing_calloc(size_t count, size_t size) {
    return fails_now() ? NULL : real_calloc(count, size);
}

void *failing_realloc(void *memory, size_t size) {
    return fails_now() ? NULL : real_realloc(memory, size);
}

#endif
