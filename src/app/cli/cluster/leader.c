// Rank 0. The calling thread renders, while a second thread answers the followers.
#include "app/cli/batch/queue.h"
#include "app/cli/cluster/ranks.h"
#include "app/cli/cluster/tile_scheduler.h"
#include "app/cli/messages.h"
#include "os/path.h"
#include "os/thread.h"

#include <errno.h>
#include <stdlib.h>

typedef struct leader {
    cli_batch_renderer *batch_renderer;
    cli_batch_queue *queue;
    cluster_tile_scheduler *scheduler; // NULL if whole frames are handed out
    oct_mutex lock;                    // keeps the requests for frames in step with their count
    int *frames_held;                  // by each rank
} leader;

// ---- The thread that answers the followers

// While there are plenty, a follower holds a spare frame, so that it never waits for the leader.
static void keep_busy(const leader *self, int rank) {
    const bool are_plenty = cli_batch_queue_count_untaken(self->queue) > 2 * cluster_rank_count();
    for (cli_batch_item item;
         self->frames_held[rank] < (are_plenty ? 2 : 1) && cli_batch_queue_take(self->queue, &item);
         self->frames_held[rank]++)
        cluster_send_copy(rank, CLUSTER_RENDER_FRAME, item.index, &item, sizeof item);
    if (self->frames_held[rank] == 0)
        cluster_send_copy(rank, CLUSTER_QUIT, 0, NULL, 0);
}

static void replace_frame(leader *self, int rank) {
    oct_mutex_lock(&self->lock);
    self->frames_held[rank]--;
    keep_busy(self, rank);
    oct_mutex_unlock(&self->lock);
}

// Cancels the followers' frames of a failed scene: they may take hours, and would not be written. A
// rank that holds no frame has been sent CLUSTER_QUIT.
static void drop_frames(void *user, int input) {
    leader *self = user;
    oct_mutex_lock(&self->lock);
    for (int rank = CLUSTER_LEADER + 1; rank < cluster_rank_count(); rank++)
        if (self->frames_held[rank] > 0)
            cluster_send_copy(rank, CLUSTER_DROP_FRAMES, input, NULL, 0);
    oct_mutex_unlock(&self->lock);
}

static bool put_file(const void *frame, FILE *stream, oct_error *error) {
    const cli_frame_done *done = frame;
    return fwrite(done->file, 1, done->size, stream) == done->size ||
           oct_fail_with_errno(error, "write", errno);
}

static void receive_frame(leader *self, const cluster_message *message) {
    replace_frame(self, message->rank);
    const cli_frame_done *done = (const cli_frame_done *)message->body;
    char where[32];
    snprintf(where, sizeof where, ", by rank %d", message->rank);
    cli_batch_queue_write(self->queue, message->number, put_file, done, done->stats, where);
}

static void note_loaded(const leader *self, const cluster_message *message) {
    const cli_scene_loaded *loaded = (const cli_scene_loaded *)message->body;
    cli_batch_queue_compare(self->queue, message->number, loaded->fingerprint, message->rank);
    if (self->scheduler)
        cluster_tile_scheduler_admit(self->scheduler, message->rank, loaded->threads);
}

static void note_failed(leader *self, const cluster_message *message) {
    cli_batch_queue_fail(self->queue, message->number, (const oct_error *)message->body);
    if (self->scheduler)
        cluster_tile_scheduler_admit(self->scheduler, message->rank, 0);
    else
        replace_frame(self, message->rank);
}

static void answer_followers(void *user) {
    leader *self = user;
    for (int present = cluster_rank_count() - 1; present > 0;) {
        cluster_message *message = cluster_receive();
        switch (message->subject) {
        case CLUSTER_SCENE_LOADED:
            note_loaded(self, message);
            break;
        case CLUSTER_SCENE_FAILED:
            note_failed(self, message);
            break;
        case CLUSTER_FRAME_DONE:
            receive_frame(self, message);
            break;
        case CLUSTER_WORK_ITEM_DONE:
            cluster_tile_scheduler_collect(self->scheduler, message);
            break;
        case CLUSTER_FAILURE:
            cluster_fail(message->number, (const oct_error *)message->body);
        default: // a goodbye
            present--;
        }
        free(message);
    }
}

// ---- The leader's own share

static void load(const leader *self, cli_batch_item item) {
    oct_error error;
    uint32_t fingerprint;
    if (cli_batch_renderer_load(self->batch_renderer, item.input, item.is_first, &error) &&
        cli_batch_renderer_fingerprint(self->batch_renderer, &fingerprint, &error))
        cli_batch_queue_compare(self->queue, item.input, fingerprint, CLUSTER_LEADER);
    else
        cli_batch_queue_fail(self->queue, item.input, &error);
}

static void render(const leader *self, cli_batch_item item, const oct_context *context) {
    if (cli_batch_queue_has_failed(self->queue, item.input))
        return;
    oct_error error;
    cli_picture picture;
    const bool ok =
        cli_batch_renderer_render(self->batch_renderer, item.index, &picture, context, &error);
    char where[32] = ", by rank 0";
    if (self->scheduler) {
        const int count = cluster_tile_scheduler_count_ranks(self->scheduler);
        snprintf(where, sizeof where, ", on %d rank%s", count, count == 1 ? "" : "s");
    }
    if (ok)
        cli_batch_queue_write(self->queue, item.index, cli_picture_encode, &picture, picture.stats,
                              where);
    else
        cli_batch_queue_fail(self->queue, item.input, &error);
    oct_image_free(&picture.image);
}

static bool has_scene_failed(void *user) {
    const leader *self = user;
    return cli_batch_queue_has_failed(self->queue, self->batch_renderer->input);
}

static void share_frames(leader *self, cli_batch_item item) {
    const oct_context context = {.cancel = {has_scene_failed, self}};
    do {
        if (!cli_batch_renderer_has(self->batch_renderer, item.input))
            load(self, item);
        render(self, item, &context);
    } while (cli_batch_queue_take(self->queue, &item));
}

static void share_tiles(leader *self, cli_batch_item item) {
    for (bool has_item = true; has_item;) {
        cluster_tell_followers(CLUSTER_START_TILES, item.input, NULL, 0);
        load(self, item);
        cluster_tile_scheduler_open(self->scheduler);
        do {
            render(self, item, NULL);
            has_item = cli_batch_queue_take(self->queue, &item);
        } while (has_item && !item.is_first);
        cluster_tile_scheduler_close(self->scheduler);
    }
    cluster_tell_followers(CLUSTER_QUIT, 0, NULL, 0);
}

// ---- The job

static int64_t count_tiles(const oct_render_job *job) {
    return (int64_t)((job->width - 1) / OCT_TILE_SIDE + 1) *
           ((job->height - 1) / OCT_TILE_SIDE + 1);
}

// Frames cost the leader least, but leave ranks idle if there are few. Tiles then help if one
// picture has enough of them to keep more threads busy. A GPU takes only frames.
static bool prefers_tiles(const cli_batch_renderer *batch_renderer) {
    const cli_batch *batch = batch_renderer->batch;
    const int pictures = cli_outputs_count_wanted(batch->outputs), ranks = cluster_rank_count();
    if (batch->is_on_gpu && pictures < ranks)
        oct_warn(&cli_context, "with --backend gl, only %d of %d ranks will have a picture",
                 pictures, ranks);
    if (batch->is_on_gpu || 3 * (int64_t)pictures > 2 * (int64_t)ranks)
        return false;
    const int64_t threads = oct_workers_count(batch_renderer->renderer.workers);
    return pictures == 1 || count_tiles(&batch->job) > pictures * threads;
}

// The first rank to read a pipe would leave the others waiting for ever.
static bool check_not_stream(const char *path, oct_error *error) {
    return !path || !oct_file_is_stream(oct_path_info(path)) ||
           oct_fail(error, OCTRAY_BAD_ARGUMENT,
                    "%s: every rank must read it, so it must be a regular file", path);
}

static bool check_inputs(const cli_batch *batch, oct_error *error) {
    bool ok = check_not_stream(batch->light->sky.map_path, error);
    for (int input = 0; ok && input < batch->inputs.count; input++)
        ok = check_not_stream(batch->inputs.values[input], error);
    return ok;
}

static void lead(leader *self) {
    // It takes the first picture before any follower can.
    cli_batch_item own;
    cli_batch_queue_take(self->queue, &own);
    cli_ranks_begin(self->batch_renderer->batch->outputs->is_png);
    for (int rank = CLUSTER_LEADER + 1; !self->scheduler && rank < cluster_rank_count(); rank++)
        keep_busy(self, rank);
    oct_thread answering_thread = {0};
    if (!oct_thread_start(&answering_thread, answer_followers, self, &(oct_error){0}))
        cluster_fail(CLI_FAILED,
                     &(oct_error){"a thread to answer the other ranks cannot be started",
                                  OCTRAY_SYSTEM_FAILED});
    (self->scheduler ? share_tiles : share_frames)(self, own);
    oct_thread_join(answering_thread);
}

int cli_render_as_leader(cli_batch_renderer *batch_renderer, oct_error *error) {
    if (!check_inputs(batch_renderer->batch, error))
        return CLI_FAILED;
    leader self = {.batch_renderer = batch_renderer};
    self.queue = cli_batch_queue_open(batch_renderer->batch, drop_frames, &self);
    self.frames_held = calloc((size_t)cluster_rank_count(), sizeof *self.frames_held);
    if (!self.queue || !self.frames_held)
        cluster_fail(CLI_FAILED, &(oct_error){"out of memory", OCTRAY_NO_MEMORY});
    if (prefers_tiles(batch_renderer))
        self.scheduler = cluster_tile_scheduler_install(&batch_renderer->renderer);
    lead(&self);
    free(self.frames_held);
    return cli_batch_queue_close(self.queue);
}
