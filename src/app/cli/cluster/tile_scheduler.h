// A back end that shares a picture among ranks: the leader sends work items to the threads of every
// rank as they become free, its own among them. A failure ends the job.
#ifndef OCT_APP_CLI_CLUSTER_TILE_SCHEDULER_H
#define OCT_APP_CLI_CLUSTER_TILE_SCHEDULER_H

#include "app/cli/cluster/messaging.h"
#include "render/job.h"

typedef struct cluster_tile_scheduler cluster_tile_scheduler;

// Makes a new scheduler the renderer's back end, so the renderer owns it.
cluster_tile_scheduler *cluster_tile_scheduler_install(oct_renderer *renderer);

// For the thread that reads the leader's messages: a follower has loaded the scene, or has done a
// work item. One that could not load the scene is admitted with no threads.
void cluster_tile_scheduler_admit(cluster_tile_scheduler *self, int rank, int threads);
void cluster_tile_scheduler_collect(cluster_tile_scheduler *self, const cluster_message *done);

// Waits until every follower is admitted. Render jobs on that scene may follow.
void cluster_tile_scheduler_open(cluster_tile_scheduler *self);
// The ranks that have done a work item since the last call.
int cluster_tile_scheduler_count_ranks(cluster_tile_scheduler *self);
// Lets the followers leave the scene.
void cluster_tile_scheduler_close(cluster_tile_scheduler *self);

// A follower's part: does work items on all of the renderer's workers until the scheduler closes.
void cluster_do_work_items(const oct_renderer *renderer, const oct_render_scene *scene);

#endif
