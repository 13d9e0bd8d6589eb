// The reference marcher and the wide (SIMD) one. Both locate a ray once and then move it from leaf
// to leaf by neighbor steps, and they give the same leaves and the same hits, bit for bit.
#ifndef OCT_TRACE_MARCH_H
#define OCT_TRACE_MARCH_H

#include "simd/isa.h"
#include "trace/wave.h"
#include "tree/snapshot.h"

// The reference: one ray, by Samet's OT_GTEQ procedures. `medium` is OCT_EMPTY or a solid leaf, and
// `observer` may be NULL.
oct_hit oct_march_ray(const oct_snapshot *snapshot, const oct_ray *ray, oct_node medium,
                      const oct_leaf_observer *observer);

typedef struct oct_march_options {
    bool in_medium;                    // every ray travels inside voxels of its `medium` value
    bool outcome_only;                 // for shadow rays in empty space: sets only `outcome`
    const oct_leaf_observer *observer; // slows the march several times
} oct_march_options;

// The wide marcher: fills in the wave's hits. `isa` must be one that this processor supports.
void oct_march_wave(oct_isa isa, const oct_snapshot *snapshot, oct_wave *wave,
                    const oct_march_options *options);

#endif
