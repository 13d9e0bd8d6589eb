// A batch's queue: the pictures that are handed out and written, and the scenes that failed. A
// scene that fails does not stop the rest. Several threads may use a queue at once.
#ifndef OCT_APP_CLI_BATCH_QUEUE_H
#define OCT_APP_CLI_BATCH_QUEUE_H

#include "app/cli/batch/renderer.h"
#include "os/file.h"

typedef struct cli_batch_queue cli_batch_queue;

typedef struct cli_batch_item {
    int index, input; // of an output, and of its scene
    bool is_first;    // the first picture of that scene to be handed out
} cli_batch_item;

// Called at each scene's first failure, on the thread that reports it. It may use the queue.
typedef void cli_failure_listener(void *user, int input);

// NULL without memory. `listener` may be NULL.
cli_batch_queue *cli_batch_queue_open(const cli_batch *batch, cli_failure_listener *listener,
                                      void *user);
// Says how many pictures are missing, and returns the exit status.
int cli_batch_queue_close(cli_batch_queue *queue);

// Hands out the next picture. False once there are no more.
bool cli_batch_queue_take(cli_batch_queue *queue, cli_batch_item *item);
int cli_batch_queue_count_untaken(cli_batch_queue *queue);

// Prints a scene's first error. No more of its pictures are handed out or written.
void cli_batch_queue_fail(cli_batch_queue *queue, int input, const oct_error *error);
bool cli_batch_queue_has_failed(cli_batch_queue *queue, int input);
// The scene fails unless every rank that loads it has the same fingerprint.
void cli_batch_queue_compare(cli_batch_queue *queue, int input, uint32_t fingerprint, int rank);

// Writes a picture's file and says so, with `remark` at the end of the line; or fails its scene.
void cli_batch_queue_write(cli_batch_queue *queue, int index, oct_file_writer *writer,
                           const void *user, cli_render_stats stats, const char *remark);

// Renders and writes the whole batch in this process. Returns the exit status. The scenes' errors
// are printed; `error` is set only if the batch cannot start.
int cli_render_alone(cli_batch_renderer *batch_renderer, oct_error *error);

#endif
