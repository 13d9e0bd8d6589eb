// Runs a reader that damaged data can crash or hang in a child process, and takes its results
// through a pipe.
#ifndef OCT_IO_CHILD_H
#define OCT_IO_CHILD_H

#include "base/file.h"

#include <stddef.h>
#include <sys/types.h>

typedef struct oct_child {
    pid_t process;
    int pipe;
    const oct_warnings *warnings;
    oct_input *input; // if set after the start, its watcher can end the wait
} oct_child;

// Runs in the child, which then ends: it need free nothing.
typedef bool oct_child_work(void *user, oct_child *child, const oct_warnings *warnings,
                            oct_error *error);

// The child's warnings are passed on as its data is received.
bool oct_child_start(oct_child *child, oct_child_work *work, void *user,
                     const oct_warnings *warnings, oct_error *error);
// Takes what one call of oct_child_send sent, or fails with the child's error or cause of death.
bool oct_child_receive(oct_child *child, void *data, size_t size, oct_error *error);
void oct_child_end(oct_child *child);

// ---- In the child

void oct_child_send(oct_child *child, const void *data, size_t size);
// Raises its limits by ample time and memory for this much more input.
void oct_child_allow(size_t input_bytes);

#endif
