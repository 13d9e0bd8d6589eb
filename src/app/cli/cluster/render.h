// A batch rendered by many ranks. The leader hands out whole pictures, or the tiles of one after
// another, takes a share itself, and writes every file.
#ifndef OCT_APP_CLI_CLUSTER_RENDER_H
#define OCT_APP_CLI_CLUSTER_RENDER_H

#include "app/cli/batch/renderer.h"

// Both return the exit status.
int cli_render_as_leader(cli_batch_renderer *batch_renderer);
int cli_render_as_follower(cli_batch_renderer *batch_renderer);

// A follower answers each CLUSTER_START_TILES with this or with CLUSTER_SCENE_FAILED. It also sends
// this on loading a scene for a frame.
typedef struct cli_scene_loaded {
    uint32_t fingerprint;
    int threads;
} cli_scene_loaded;

// It answers each CLUSTER_RENDER_FRAME with this or with CLUSTER_SCENE_FAILED.
typedef struct cli_frame_done {
    cli_render_stats stats;
    size_t size;
    unsigned char file[];
} cli_frame_done;

#endif
