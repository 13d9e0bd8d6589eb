#include "app/cli/batch/queue.h"
#include "app/cli/cluster/render.h"
#include "app/cli/cluster/tile_scheduler.h"
#include "os/stream.h"

#include <stdlib.h>
#include <string.h>

static void report_failure(int input, oct_error *error) {
    oct_fail_in(error, "%s", cluster_rank_name());
    cluster_send_copy(CLUSTER_LEADER, CLUSTER_SCENE_FAILED, input, error->message,
                      strlen(error->message) + 1);
}

static bool load(cli_batch_renderer *studio, int input, bool prints_warnings, oct_error *error) {
    cli_scene_loaded loaded = {.threads = oct_workers_count(studio->renderer->workers)};
    if (!cli_batch_renderer_load(studio, input, prints_warnings, error) ||
        !cli_batch_renderer_fingerprint(studio, &loaded.fingerprint, error))
        return false;
    cluster_send_copy(CLUSTER_LEADER, CLUSTER_SCENE_LOADED, input, &loaded, sizeof loaded);
    return true;
}

static void do_tiles(cli_batch_renderer *studio, int input) {
    oct_error error;
    if (load(studio, input, false, &error))
        cluster_do_work_items(studio->renderer, studio->stage);
    else
        report_failure(input, &error);
}

static bool send_picture(const cli_picture *picture, int index, oct_error *error) {
    oct_memory_stream file;
    if (!oct_memory_stream_open(&file, error))
        return false;
    bool ok = cli_picture_encode(picture, file.stream, error);
    ok = oct_memory_stream_close(&file, error) && ok;
    if (ok) {
        cluster_message *message =
            cluster_message_create(CLUSTER_FRAME_DONE, index, sizeof(cli_frame_done) + file.size);
        cli_frame_done *done = (cli_frame_done *)message->body;
        done->making = picture->making;
        done->size = file.size;
        memcpy(done->file, file.bytes, file.size);
        cluster_send(CLUSTER_LEADER, message);
    }
    free(file.bytes);
    return ok;
}

static void do_frame(cli_batch_renderer *studio, const cli_ticket *ticket) {
    oct_error error;
    cli_picture picture = {0};
    const bool is_loaded = cli_batch_renderer_has(studio, ticket->input) ||
                           load(studio, ticket->input, ticket->is_first, &error);
    if (!is_loaded || !cli_batch_renderer_render(studio, ticket->index, NULL, &picture, &error) ||
        !send_picture(&picture, ticket->index, &error))
        report_failure(ticket->input, &error);
    oct_image_free(&picture.image);
}

// The order to drop a scene's frames waits behind them all.
static bool is_dropped(void *user, int input) {
    (void)user;
    return cluster_is_waiting(CLUSTER_DROP_FRAMES, input);
}

int cli_render_as_follower(cli_batch_renderer *studio) {
    studio->is_dropped = is_dropped;
    cluster_message *order = cluster_receive();
    for (; order->subject != CLUSTER_QUIT; order = cluster_receive()) {
        if (order->subject == CLUSTER_START_TILES)
            do_tiles(studio, order->number);
        else if (order->subject == CLUSTER_RENDER_FRAME)
            do_frame(studio, (const cli_ticket *)order->body);
        free(order);
    }
    free(order);
    cluster_send_copy(CLUSTER_LEADER, CLUSTER_GOODBYE, 0, NULL, 0);
    return CLI_DONE;
}
