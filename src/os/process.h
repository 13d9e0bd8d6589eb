// A child process for work that may crash, loop or take all memory, with a pipe to its parent.
#ifndef OCT_OS_PROCESS_H
#define OCT_OS_PROCESS_H

#include "os/handle.h"

typedef struct oct_process {
    oct_handle pipe; // the parent reads what the child writes
    intptr_t storage;
} oct_process;

// The child starts in the C locale, with a copy of the parent's memory. It prints nothing, may not
// outlive the parent, and ends when `run` returns. The error is only the system's cause.
bool oct_process_start(oct_process *child, void (*run)(void *user), void *user, oct_error *error);
// Kills the child, if it still runs, and closes the pipe. Returns whether the child had used up its
// processor time. It may be called again.
bool oct_process_end(oct_process *child);

// In a child: the first call sets its limits, and later ones raise them. Memory is counted on top
// of what it started with.
void oct_process_allow(double processor_seconds, uint64_t bytes);

#endif
