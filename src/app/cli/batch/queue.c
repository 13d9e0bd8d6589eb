#include "app/cli/batch/queue.h"

#include "app/cli/messages.h"
#include "os/clock.h"
#include "os/program.h"
#include "os/thread.h"

#include <stdatomic.h>
#include <stdlib.h>

typedef struct scene_status {
    atomic_bool has_failed;
    bool is_begun, has_fingerprint;
    uint32_t fingerprint;
    int rank; // that sent the fingerprint
} scene_status;

struct cli_batch_queue {
    const cli_batch *batch;
    cli_failure_listener *listener;
    void *user;
    int wanted;
    atomic_int untaken, written;
    oct_mutex lock;
    int next;
    scene_status scenes[];
};

cli_batch_queue *cli_batch_queue_open(const cli_batch *batch, cli_failure_listener *listener,
                                      void *user) {
    cli_batch_queue *queue =
        calloc(1, sizeof *queue + (size_t)batch->inputs.count * sizeof(scene_status));
    if (!queue)
        return NULL;
    queue->batch = batch;
    queue->listener = listener;
    queue->user = user;
    queue->untaken = queue->wanted = cli_outputs_count_wanted(batch->outputs);
    return queue;
}

int cli_batch_queue_close(cli_batch_queue *queue) {
    const int written = queue->written, wanted = queue->wanted;
    if (written < wanted && wanted > 1)
        oct_warn(&cli_context, "%s%d of %d pictures were written",
                 oct_was_interrupted() ? "interrupted: " : "", written, wanted);
    bool is_done = written == wanted;
    for (int input = 0; input < queue->batch->inputs.count; input++)
        is_done &= !queue->scenes[input].has_failed;
    free(queue);
    return is_done ? CLI_DONE : CLI_FAILED;
}

bool cli_batch_queue_take(cli_batch_queue *queue, cli_batch_item *item) {
    const cli_outputs *outputs = queue->batch->outputs;
    bool is_found = false;
    oct_mutex_lock(&queue->lock);
    while (!is_found && queue->next < outputs->count) {
        const int index = queue->next++, input = index / outputs->frames;
        if (!outputs->paths[index])
            continue;
        scene_status *scene = &queue->scenes[input];
        *item = (cli_batch_item){index, input, !scene->is_begun};
        scene->is_begun = true;
        queue->untaken--;
        is_found = !scene->has_failed;
    }
    oct_mutex_unlock(&queue->lock);
    return is_found;
}

int cli_batch_queue_count_untaken(cli_batch_queue *queue) {
    return queue->untaken;
}

void cli_batch_queue_fail(cli_batch_queue *queue, int input, const oct_error *error) {
    if (atomic_exchange(&queue->scenes[input].has_failed, true))
        return;
    oct_warn(&cli_context, "error: %s", error->message);
    if (queue->listener)
        queue->listener(queue->user, input);
}

bool cli_batch_queue_has_failed(cli_batch_queue *queue, int input) {
    return queue->scenes[input].has_failed;
}

void cli_batch_queue_compare(cli_batch_queue *queue, int input, uint32_t fingerprint, int rank) {
    scene_status *scene = &queue->scenes[input];
    oct_mutex_lock(&queue->lock);
    if (!scene->has_fingerprint) {
        scene->has_fingerprint = true;
        scene->fingerprint = fingerprint;
        scene->rank = rank;
    }
    oct_mutex_unlock(&queue->lock);
    if (scene->fingerprint != fingerprint) {
        oct_error error;
        oct_fail(&error, OCTRAY_BAD_DATA, "%s: the scene is not the same on ranks %d and %d",
                 queue->batch->inputs.values[input], scene->rank, rank);
        cli_batch_queue_fail(queue, input, &error);
    }
}

void cli_batch_queue_write(cli_batch_queue *queue, int index, oct_file_writer *writer,
                           const void *user, cli_render_stats stats, const char *remark) {
    const cli_batch *batch = queue->batch;
    const char *path = batch->outputs->paths[index];
    const int input = index / batch->outputs->frames;
    const double start = oct_seconds();
    oct_error error;
    if (cli_batch_queue_has_failed(queue, input))
        return;
    if (!oct_file_write(path, writer, user, &error)) {
        cli_batch_queue_fail(queue, input, &error);
        return;
    }
    queue->written++;
    if (!batch->is_quiet || stats.was_stopped)
        fprintf(stderr, "wrote %s: %dx%d, %s%d sample%s, %.2f s%s\n", path, batch->job.width,
                batch->job.height, stats.was_stopped ? "interrupted after " : "", stats.samples,
                stats.samples == 1 ? "" : "s", stats.seconds + oct_seconds() - start, remark);
}

// ---- The whole batch in one process

static bool load(cli_batch_renderer *batch_renderer, int input, oct_error *error) {
    // While a scene loads there is no picture to save, so Ctrl+C quits.
    oct_interrupt_release();
    if (!cli_batch_renderer_load(batch_renderer, input, true, error))
        return false;
    if (!batch_renderer->batch->keeps_only_finished)
        oct_interrupt_catch();
    return true;
}

int cli_render_alone(cli_batch_renderer *batch_renderer, oct_error *error) {
    cli_batch_queue *queue = cli_batch_queue_open(batch_renderer->batch, NULL, NULL);
    if (!queue) {
        oct_fail_no_memory(error);
        return CLI_FAILED;
    }
    for (cli_batch_item item; !oct_was_interrupted() && cli_batch_queue_take(queue, &item);) {
        oct_error cause;
        cli_picture picture = {0};
        if ((!item.is_first || load(batch_renderer, item.input, &cause)) &&
            cli_batch_renderer_render(batch_renderer, item.index, &picture, NULL, &cause))
            cli_batch_queue_write(queue, item.index, cli_picture_encode, &picture, picture.stats,
                                  "");
        else
            cli_batch_queue_fail(queue, item.input, &cause);
        oct_image_free(&picture.image);
    }
    oct_interrupt_release();
    return cli_batch_queue_close(queue);
}
