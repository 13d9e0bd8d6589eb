// Runs a reader that damaged data can crash or hang in a child process, and receives its results
// through a pipe.
#ifndef OCT_IO_MESH_SUBPROCESS_H
#define OCT_IO_MESH_SUBPROCESS_H

#include "base/context.h"
#include "os/process.h"

typedef struct oct_subprocess {
    oct_process process;
    const oct_context *context;
} oct_subprocess;

// Runs in the child, which then ends: it need free nothing.
typedef bool oct_subprocess_work(void *user, oct_subprocess *child, const oct_context *context,
                                 oct_error *error);

// The child's warnings are passed on as its data is received. End it with oct_process_end.
bool oct_subprocess_start(oct_subprocess *child, oct_subprocess_work *work, void *user,
                          const oct_context *context, oct_error *error);
// Receives what one call of oct_subprocess_send sent, or fails with the child's error or with
// why it ended.
bool oct_subprocess_receive(oct_subprocess *child, void *data, size_t size, oct_error *error);

// ---- In the child

void oct_subprocess_send(oct_subprocess *child, const void *data, size_t size);
// Raises its limits by ample time and memory for this much more input.
void oct_subprocess_allow(size_t input_bytes);

#endif
