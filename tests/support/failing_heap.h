// Makes one heap allocation fail, whether octray or a library asks for it. It replaces malloc for
// the whole program, so include it in one file of a test.
#ifndef TESTS_SUPPORT_FAILING_HEAP_H
#define TESTS_SUPPORT_FAILING_HEAP_H

#include <errno.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>

static atomic_int calls_until_failure; // 0 for never
// After the failure, all later calls fail too, until `calls_until_failure` is set.
static atomic_bool failure_lasts;
enum { HEAP_IS_EXHAUSTED = -1 };

// The loader allocates before a sanitizer is ready.
#define UNCHECKED __attribute__((no_sanitize("address", "thread", "undefined")))

UNCHECKED static bool fails_now(void) {
    int left = calls_until_failure;
    while (left > 0 &&
           !atomic_compare_exchange_weak(&calls_until_failure, &left,
                                         left == 1 && failure_lasts ? HEAP_IS_EXHAUSTED : left - 1))
        continue;
    if (left != 1 && left != HEAP_IS_EXHAUSTED)
        return false;
    errno = ENOMEM;
    return true;
}

// Passes the call on to a sanitizer's function if there is one, and otherwise to glibc's.
// NOLINTBEGIN(bugprone-macro-parentheses): lists of parameters
#define REPLACE(name, glibc_name, parameters, arguments)                                           \
    void *sanitizer_##name parameters __asm__("__interceptor_" #name) __attribute__((weak));       \
    void *glibc_##name parameters __asm__("__libc_" #glibc_name);                                  \
    void *failing_##name parameters __asm__(#name) __attribute__((visibility("default")));         \
    UNCHECKED void *failing_##name parameters {                                                    \
        return fails_now() ? NULL : (sanitizer_##name ? sanitizer_##name : glibc_##name)arguments; \
    }

REPLACE(malloc, malloc, (size_t size), (size))
REPLACE(calloc, calloc, (size_t count, size_t size), (count, size))
REPLACE(realloc, realloc, (void *memory, size_t size), (memory, size))
REPLACE(aligned_alloc, memalign, (size_t alignment, size_t size), (alignment, size))
// NOLINTEND(bugprone-macro-parentheses)

#endif
