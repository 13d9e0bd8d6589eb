// Shares the tiles of a picture: the leader deals pieces to the threads of every rank as they free
// up, its own among them. Failures end the job.
#ifndef OCT_APP_CLI_CLUSTER_TILE_SCHEDULER_H
#define OCT_APP_CLI_CLUSTER_TILE_SCHEDULER_H

#include "app/cli/cluster/messaging.h"
#include "render/job.h"

typedef struct cluster_tile_scheduler cluster_tile_scheduler;

// Borrows the renderer's workers.
cluster_tile_scheduler *cluster_tile_scheduler_create(const oct_renderer *renderer);
void cluster_tile_scheduler_destroy(cluster_tile_scheduler *dealer);

// For the thread that reads the leader's messages: a follower has the scene, or has done a piece.
// One that could not load the scene is admitted with no threads.
void cluster_tile_scheduler_admit(cluster_tile_scheduler *dealer, int rank, int threads);
void cluster_tile_scheduler_collect(cluster_tile_scheduler *dealer, const cluster_message *done);

// Waits until every follower is admitted. The crew is for render jobs on this stage, which is NULL
// if the leader could not load it.
const oct_crew *cluster_tile_scheduler_open(cluster_tile_scheduler *dealer,
                                            const oct_render_scene *stage);
// The ranks that have done a piece since the last call.
int cluster_tile_scheduler_count_ranks(cluster_tile_scheduler *dealer);
// Lets the followers leave the scene.
void cluster_tile_scheduler_close(cluster_tile_scheduler *dealer);

// A follower's part: does pieces on all of the renderer's workers until the dealer closes.
void cluster_do_work_items(const oct_renderer *renderer, const oct_render_scene *stage);

#endif
