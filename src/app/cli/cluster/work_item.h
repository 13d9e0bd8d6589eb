// Part of one picture's tracing, as a message: a tile, or a batch of a direct pass. A work item
// holds all that it needs but the scene, so any thread of any rank can do it.
#ifndef OCT_APP_CLI_CLUSTER_WORK_ITEM_H
#define OCT_APP_CLI_CLUSTER_WORK_ITEM_H

#include "app/cli/cluster/messaging.h"
#include "render/direct_pass.h"

// Work items that may be done in any order: a pass over a film's tiles, or else a direct pass.
typedef struct cluster_round {
    const oct_render_scene *scene;
    const oct_render_params *params;
    oct_film *film;
    int samples; // that the pass brings each tile to
    const oct_direct_pass_job *direct;
} cluster_round;

int cluster_round_size(const cluster_round *round);
cluster_message *cluster_work_item_create(const cluster_round *round, int index);
// Frees the item, and returns its result. A failure ends the job.
cluster_message *cluster_work_item_do(cluster_message *item, const oct_render_scene *scene,
                                      oct_tracer *tracer, int worker);
// Puts a result into the round's film. Several threads may do so at once.
void cluster_work_item_store(const cluster_round *round, const cluster_message *done);

#endif
