// A piece of one picture's tracing, as a message: a tile, or a batch of the denoiser's sketches.
// A piece holds all that its work needs but the stage, so any thread of any rank can do it.
#ifndef OCT_CLUSTER_PIECE_H
#define OCT_CLUSTER_PIECE_H

#include "cluster/post.h"
#include "render/sketch.h"

// Pieces that may be done in any order: a pass over a film's tiles, or else a job of sketches.
typedef struct cluster_round {
    const oct_shot *shot;
    oct_film *film;
    int samples; // that the pass brings each tile to
    const oct_sketch_job *sketches;
} cluster_round;

int cluster_round_size(const cluster_round *round);
cluster_message *cluster_piece_create(const cluster_round *round, int index);
// Takes a piece, and returns it done. A failure ends the job.
cluster_message *cluster_piece_do(cluster_message *piece, const oct_stage *stage,
                                  oct_tracer *tracer, int worker);
// Puts a done piece into the round's film. Several threads may do so at once.
void cluster_piece_keep(const cluster_round *round, const cluster_message *done);

#endif
