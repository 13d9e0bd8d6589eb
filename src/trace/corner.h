// The rule that keeps rays from slipping through cracks.
//
// A ray that passes exactly through an edge or a vertex is judged on the unit voxels around that
// point, whatever the sizes of the leaves. It goes on to the diagonal voxel if some order of the
// single-axis moves gets there through its medium. Otherwise it hits the first other voxel met by
// moving in x, then y, then z.
#ifndef OCT_TRACE_CORNER_H
#define OCT_TRACE_CORNER_H

#include "trace/ray.h"
#include "tree/cursor.h"

typedef struct oct_entry {
    oct_point voxel;
    oct_face face;
    bool is_blocked; // the voxel is one in the way, and not the diagonal one
} oct_entry;

// The voxel that a ray enters at `t` (trace/dda.h). `near` is any cursor; the nearer, the faster.
oct_entry oct_ray_entry_at(const oct_cursor *near, const oct_ray *ray, float t, oct_node medium);
// The same for a ray whose DDA is already set up, in code built with one lane.
struct oct_dda_setup;
oct_entry oct_entry_at(const oct_cursor *near, const struct oct_dda_setup *setup, float t,
                       oct_node medium);

// Gives the leaf that holds any voxel.
typedef struct oct_voxel_lookup {
    oct_node (*look)(void *user, oct_point voxel);
    void *user;
} oct_voxel_lookup;

// The same for voxels that no cursor can reach, such as those out of core.
oct_entry oct_entry_among(const oct_snapshot *snapshot, oct_voxel_lookup voxels,
                          const struct oct_dda_setup *setup, float t, oct_node medium);

// The hit of a ray that `leaf` stops at an entry.
oct_hit oct_entry_hit(const oct_entry *entry, oct_node leaf, float distance);

#endif
