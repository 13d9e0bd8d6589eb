// The calling thread renders, and a clerk's thread answers the followers meanwhile.
#include "app/cli/batch/queue.h"
#include "app/cli/cluster/ranks.h"
#include "app/cli/cluster/render.h"
#include "app/cli/cluster/tile_scheduler.h"
#include "app/cli/messages.h"
#include "os/path.h"
#include "os/thread.h"

#include <errno.h>
#include <stdlib.h>

typedef struct leader {
    cli_batch_renderer *studio;
    cli_batch_queue *ledger;
    cluster_tile_scheduler *dealer; // of tiles; NULL if whole frames are handed out
    oct_mutex lock;                 // keeps the orders for frames in step with their count
    int *frames_held;               // by each rank
} leader;

typedef char remark[32];

// ---- The clerk

static void hand_out_frames(const leader *self, int rank, int most) {
    for (cli_ticket ticket;
         self->frames_held[rank] < most && cli_batch_queue_take(self->ledger, &ticket);
         self->frames_held[rank]++)
        cluster_send_copy(rank, CLUSTER_RENDER_FRAME, ticket.index, &ticket, sizeof ticket);
}

// While there are plenty, a follower holds a spare frame, so that it never waits for the leader.
static void keep_busy(const leader *self, int rank) {
    const bool are_plenty = cli_batch_queue_count_untaken(self->ledger) > 2 * cluster_rank_count();
    hand_out_frames(self, rank, are_plenty ? 2 : 1);
    if (self->frames_held[rank] == 0)
        cluster_send_copy(rank, CLUSTER_QUIT, 0, NULL, 0);
}

static void replace_frame(leader *self, int rank) {
    oct_mutex_lock(&self->lock);
    self->frames_held[rank]--;
    keep_busy(self, rank);
    oct_mutex_unlock(&self->lock);
}

// A frame may take hours, and would not be written. A rank that holds none has been told to quit.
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
    remark where;
    snprintf(where, sizeof where, ", by rank %d", message->rank);
    cli_batch_queue_write(self->ledger, message->number, put_file, done, done->making, where);
}

static void note_loaded(const leader *self, const cluster_message *message) {
    const cli_scene_loaded *loaded = (const cli_scene_loaded *)message->body;
    cli_batch_queue_compare(self->ledger, message->number, loaded->fingerprint, message->rank);
    if (self->dealer)
        cluster_tile_scheduler_admit(self->dealer, message->rank, loaded->threads);
}

static void note_failed(leader *self, const cluster_message *message) {
    cli_batch_queue_fail(self->ledger, message->number, (const char *)message->body);
    if (self->dealer)
        cluster_tile_scheduler_admit(self->dealer, message->rank, 0);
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
            cluster_tile_scheduler_collect(self->dealer, message);
            break;
        case CLUSTER_FAILURE:
            cluster_fail(message->number, (const char *)message->body);
        default: // a goodbye
            present--;
        }
        free(message);
    }
}

// ---- The leader's own share

static void load(const leader *self, cli_ticket ticket) {
    oct_error error;
    uint32_t fingerprint;
    if (cli_batch_renderer_load(self->studio, ticket.input, ticket.is_first, &error) &&
        cli_batch_renderer_fingerprint(self->studio, &fingerprint, &error))
        cli_batch_queue_compare(self->ledger, ticket.input, fingerprint, CLUSTER_LEADER);
    else
        cli_batch_queue_fail(self->ledger, ticket.input, error.message);
}

static void render(const leader *self, cli_ticket ticket, const oct_crew *crew) {
    if (cli_batch_queue_has_failed(self->ledger, ticket.input))
        return;
    oct_error error;
    cli_picture picture;
    const bool ok = cli_batch_renderer_render(self->studio, ticket.index, crew, &picture, &error);
    remark where = ", by rank 0";
    if (crew) {
        const int count = cluster_tile_scheduler_count_ranks(self->dealer);
        snprintf(where, sizeof where, ", on %d rank%s", count, count == 1 ? "" : "s");
    }
    if (ok)
        cli_batch_queue_write(self->ledger, ticket.index, cli_picture_encode, &picture,
                              picture.making, where);
    else
        cli_batch_queue_fail(self->ledger, ticket.input, error.message);
    oct_image_free(&picture.image);
}

static bool has_failed(void *ledger, int input) {
    return cli_batch_queue_has_failed(ledger, input);
}

static void share_frames(const leader *self, cli_ticket ticket) {
    self->studio->is_dropped = has_failed;
    self->studio->user = self->ledger;
    do {
        if (!cli_batch_renderer_has(self->studio, ticket.input))
            load(self, ticket);
        render(self, ticket, NULL);
    } while (cli_batch_queue_take(self->ledger, &ticket));
}

static void share_tiles(const leader *self, cli_ticket ticket) {
    for (bool has_ticket = true; has_ticket;) {
        cluster_tell_followers(CLUSTER_START_TILES, ticket.input, NULL, 0);
        load(self, ticket);
        const oct_crew *crew = cluster_tile_scheduler_open(self->dealer, self->studio->stage);
        do {
            render(self, ticket, crew);
            has_ticket = cli_batch_queue_take(self->ledger, &ticket);
        } while (has_ticket && !ticket.is_first);
        cluster_tile_scheduler_close(self->dealer);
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
static bool prefers_tiles(const cli_batch_renderer *studio) {
    const cli_batch *batch = studio->batch;
    const int pictures = cli_outputs_count_wanted(batch->outputs), ranks = cluster_rank_count();
    if (batch->is_on_gpu && pictures < ranks)
        oct_warn(&cli_context, "with --backend gl, only %d of %d ranks will have a picture",
                 pictures, ranks);
    if (batch->is_on_gpu || 3 * (int64_t)pictures > 2 * (int64_t)ranks)
        return false;
    const int64_t threads = oct_workers_count(studio->renderer->workers);
    return pictures == 1 || count_tiles(&batch->job) > pictures * threads;
}

// The first rank to read a pipe would leave the others waiting for ever.
static bool check_not_stream(const char *path, oct_error *error) {
    return !path || !oct_file_is_stream(oct_path_info(path)) ||
           oct_fail(error, OCTRAY_SYSTEM_FAILED,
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
    cli_ticket own;
    cli_batch_queue_take(self->ledger, &own);
    cli_batch_queue_listen(self->ledger, drop_frames, self);
    cli_ranks_begin(self->studio->batch->outputs->is_png);
    for (int rank = CLUSTER_LEADER + 1; !self->dealer && rank < cluster_rank_count(); rank++)
        keep_busy(self, rank);
    oct_thread clerk = {0};
    if (!oct_thread_start(&clerk, answer_followers, self, &(oct_error){0}))
        cluster_fail(CLI_FAILED, "a thread to answer the other ranks cannot be started");
    (self->dealer ? share_tiles : share_frames)(self, own);
    oct_thread_join(clerk);
}

int cli_render_as_leader(cli_batch_renderer *studio) {
    oct_error error;
    if (!check_inputs(studio->batch, &error))
        return cli_failed(&error);
    leader self = {.studio = studio, .ledger = cli_batch_queue_open(studio->batch, &error)};
    self.frames_held = calloc((size_t)cluster_rank_count(), sizeof *self.frames_held);
    if (!self.ledger || !self.frames_held)
        cluster_fail(CLI_FAILED, "out of memory");
    if (prefers_tiles(studio))
        self.dealer = cluster_tile_scheduler_create(studio->renderer);
    lead(&self);
    cluster_tile_scheduler_destroy(self.dealer);
    free(self.frames_held);
    return cli_batch_queue_close(self.ledger);
}
