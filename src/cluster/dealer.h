// Shares the tiles of a picture: the leader deals pieces to the threads of every rank as they free
// up, its own among them. Failures end the job.
#ifndef OCT_CLUSTER_DEALER_H
#define OCT_CLUSTER_DEALER_H

#include "api/render_job.h"
#include "cluster/post.h"

typedef struct cluster_dealer cluster_dealer;

// Borrows the renderer's workers.
cluster_dealer *cluster_dealer_create(const oct_renderer *renderer);
void cluster_dealer_destroy(cluster_dealer *dealer);

// For the thread that reads the leader's messages: a follower has the scene, or has done a piece.
// One that could not load the scene is admitted with no threads.
void cluster_dealer_admit(cluster_dealer *dealer, int rank, int threads);
void cluster_dealer_collect(cluster_dealer *dealer, const cluster_message *done);

// Waits until every follower is admitted. The crew is for render jobs on this stage, which is NULL
// if the leader could not load it.
const oct_crew *cluster_dealer_open(cluster_dealer *dealer, const oct_stage *stage);
// The ranks that have done a piece since the last call.
int cluster_dealer_count_ranks(cluster_dealer *dealer);
// Lets the followers leave the scene.
void cluster_dealer_close(cluster_dealer *dealer);

// A follower's part: does pieces on all of the renderer's workers until the dealer closes.
void cluster_do_pieces(const oct_renderer *renderer, const oct_stage *stage);

#endif
