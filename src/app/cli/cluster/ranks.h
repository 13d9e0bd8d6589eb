// Joining the other processes that mpirun or srun started, and leaving them. The leader checks the
// command line and the outputs while its followers wait, so that a mistake is reported once.
#ifndef OCT_APP_CLI_CLUSTER_RANKS_H
#define OCT_APP_CLI_CLUSTER_RANKS_H

#include "app/cli/batch/renderer.h"
#include "app/cli/cluster/messaging.h"

typedef enum cli_role { CLI_ALONE, CLI_LEADER, CLI_FOLLOWER } cli_role;

// Before the arguments are parsed. False if this process is to end at once, with `status`.
bool cli_ranks_join(int count, char *const *arguments, int *status);
void cli_ranks_leave(void);
cli_role cli_ranks_role(void);

// The leader lets its followers go on. From then it must read their messages, until each has been
// told to quit and has said goodbye.
void cli_ranks_begin(bool writes_png);
// The `writes_png` that the leader gave to cli_ranks_begin.
bool cli_ranks_write_png(void);

// ---- Rendering a batch

// The leader hands out whole pictures, or the tiles of one after another, takes a share itself, and
// writes every file. It returns as cli_render_alone does.
int cli_render_as_leader(cli_batch_renderer *batch_renderer, oct_error *error);
void cli_render_as_follower(cli_batch_renderer *batch_renderer);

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
