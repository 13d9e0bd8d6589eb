// A stream to a file descriptor that counts its bytes, keeps its first error and can be stopped.
#ifndef OCT_OS_SINK_H
#define OCT_OS_SINK_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

// Hears how many bytes have been read or written so far, and returns false to stop the work.
typedef struct oct_file_watcher {
    bool (*report)(void *user, uint64_t bytes);
    void *user;
} oct_file_watcher;

// `watcher` may be NULL.
static inline bool oct_file_watcher_allows(const oct_file_watcher *watcher, uint64_t bytes) {
    return !watcher || watcher->report(watcher->user, bytes);
}

typedef struct oct_sink {
    int descriptor;                  // borrowed
    const oct_file_watcher *watcher; // may be NULL
    uint64_t size;
    int code; // errno's, or ECANCELED if the watcher stopped it. While set, nothing is written
} oct_sink;

// Borrows the sink. NULL if there is no memory.
FILE *oct_sink_open(oct_sink *sink);

#endif
