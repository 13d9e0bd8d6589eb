// Arrays that grow at the end.
#ifndef OCT_BASE_LIST_H
#define OCT_BASE_LIST_H

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

// Zeroed, it is empty. Free its `items`.
#define OCT_LIST(type)                                                                             \
    struct {                                                                                       \
        type *items; /* NOLINT(bugprone-macro-parentheses): a type */                              \
        size_t count, capacity;                                                                    \
    }

// Both are false without memory, and then leave the list as it was.
#define OCT_LIST_RESERVE(list, more)                                                               \
    ((list)->capacity - (list)->count >= (more) ||                                                 \
     oct_list_grow((void *)&(list)->items, &(list)->capacity, (list)->count + (more),              \
                   sizeof *(list)->items))
#define OCT_LIST_ADD(list, ...)                                                                    \
    (OCT_LIST_RESERVE(list, 1) && ((list)->items[(list)->count++] = (__VA_ARGS__), true))

static inline bool oct_list_grow(void *items_field, size_t *capacity, size_t needed,
                                 size_t item_size) {
    const size_t grown = *capacity + *capacity / 2 + 16, count = needed > grown ? needed : grown;
    void *items;
    memcpy((void *)&items, items_field, sizeof items);
    items = count > SIZE_MAX / item_size ? NULL : realloc(items, count * item_size);
    if (!items)
        return false;
    memcpy(items_field, (void *)&items, sizeof items);
    *capacity = count;
    return true;
}

#endif
