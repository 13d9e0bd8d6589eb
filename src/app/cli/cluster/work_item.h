// A piece of one picture's tracing, as a message: a tile, or a batch of the denoiser's sketches.
// A piece holds all that its work needs but the stage, so any thread of any rank can do it.
#ifndef OCT_APP_CLI_CLUSTER_WORK_ITEM_H
#define OCT_APP_CLI_CLUSTER_WORK_ITEM_H

#include "app/cli/cluster/messaging.h"
#include "render/direct_pass.h"

// Pieces that may be done in any order: a pass over a film's tiles, or else a job of sketches.
typedef struct cluster_round {
    const oct_render_params *shot;
    oct_film *film;
    int samples; // that the pass brings each tile to
    const oct_direct_pass_job *sketches;
} cluster_round;

int cluster_round_size(const cluster_round *round);
cluster_message *cluster_work_item_create(const cluster_round *round, int index);
// Takes a piece, and returns it done. A failure ends the job.
cluster_message *cluster_work_item_do(cluster_message *piece, const oct_render_scene *stage,
                                      oct_tracer *tracer, int worker);
// Puts a done piece into the round's film. Several threads may do so at once.
void cluster_work_item_keep(const cluster_round *round, const cluster_message *done);

#endif
