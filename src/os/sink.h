// A stream to a file descriptor that counts its bytes, keeps its first error and can be stopped.
#ifndef OCT_OS_SINK_H
#define OCT_OS_SINK_H

#include "base/context.h"

#include <stdint.h>
#include <stdio.h>

typedef struct oct_sink {
    int descriptor;             // borrowed
    const oct_context *context; // is told the bytes written, and may cancel
    uint64_t size;
    int code; // errno's, or ECANCELED if it was cancelled. While set, nothing is written
} oct_sink;

// Borrows the sink. NULL if there is no memory.
FILE *oct_sink_open(oct_sink *sink);

#endif
