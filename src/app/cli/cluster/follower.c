// Every rank but 0: renders the frames or the tiles that the leader asks for.
#include "app/cli/batch/queue.h"
#include "app/cli/cluster/ranks.h"
#include "app/cli/cluster/tile_scheduler.h"
#include "os/stream.h"

#include <stdlib.h>
#include <string.h>

static void report_failure(int input, oct_error *error) {
    oct_fail_in(error, "%s", cluster_rank_name());
    cluster_send_copy(CLUSTER_LEADER, CLUSTER_SCENE_FAILED, input, error, sizeof *error);
}

static bool load(cli_batch_renderer *batch_renderer, int input, bool prints_warnings,
                 oct_error *error) {
    cli_scene_loaded loaded = {.threads = oct_workers_count(batch_renderer->renderer.workers)};
    if (!cli_batch_renderer_load(batch_renderer, input, prints_warnings, error) ||
        !cli_batch_renderer_fingerprint(batch_renderer, &loaded.fingerprint, error))
        return false;
    cluster_send_copy(CLUSTER_LEADER, CLUSTER_SCENE_LOADED, input, &loaded, sizeof loaded);
    return true;
}

static void do_tiles(cli_batch_renderer *batch_renderer, int input) {
    oct_error error;
    if (load(batch_renderer, input, false, &error))
        cluster_do_work_items(&batch_renderer->renderer, batch_renderer->render_scene);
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
        done->stats = picture->stats;
        done->size = file.size;
        memcpy(done->file, file.bytes, file.size);
        cluster_send(CLUSTER_LEADER, message);
    }
    free(file.bytes);
    return ok;
}

// The message to drop a scene's frames is queued behind the requests for them, so this looks ahead.
static bool is_scene_dropped(void *user) {
    const cli_batch_renderer *batch_renderer = user;
    return cluster_is_waiting(CLUSTER_DROP_FRAMES, batch_renderer->input);
}

static void do_frame(cli_batch_renderer *batch_renderer, const cli_batch_item *item) {
    oct_error error;
    cli_picture picture = {0};
    const oct_context context = {.cancel = {is_scene_dropped, batch_renderer}};
    const bool is_loaded = cli_batch_renderer_has(batch_renderer, item->input) ||
                           load(batch_renderer, item->input, item->is_first, &error);
    if (!is_loaded ||
        !cli_batch_renderer_render(batch_renderer, item->index, &picture, &context, &error) ||
        !send_picture(&picture, item->index, &error))
        report_failure(item->input, &error);
    oct_image_free(&picture.image);
}

void cli_render_as_follower(cli_batch_renderer *batch_renderer) {
    cluster_message *message = cluster_receive();
    for (; message->subject != CLUSTER_QUIT; message = cluster_receive()) {
        if (message->subject == CLUSTER_START_TILES)
            do_tiles(batch_renderer, message->number);
        else if (message->subject == CLUSTER_RENDER_FRAME)
            do_frame(batch_renderer, (const cli_batch_item *)message->body);
        free(message);
    }
    free(message);
    cluster_send_copy(CLUSTER_LEADER, CLUSTER_GOODBYE, 0, NULL, 0);
}
