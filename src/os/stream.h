// What ISO C's output streams lack: writing to memory, and writing bytes without a lock.
#ifndef OCT_OS_STREAM_H
#define OCT_OS_STREAM_H

#include "base/error.h"

#include <stdio.h>

// Collects what is written to `stream`. Once it is closed, `bytes` has it, with a zero after.
typedef struct oct_memory_stream {
    FILE *stream;
    char *bytes;
    size_t size;
} oct_memory_stream;

// Both fail only for lack of memory. The caller frees `bytes` either way.
bool oct_memory_stream_open(oct_memory_stream *memory, oct_error *error);
bool oct_memory_stream_close(oct_memory_stream *memory, oct_error *error);

// Writes the low `bytes` of the number, little-endian, to a stream that no other thread uses.
void oct_stream_put(FILE *stream, uint32_t number, int bytes);

#endif
