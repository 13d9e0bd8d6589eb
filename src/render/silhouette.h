// The support function of the voxels' convex hull: how far they extend in a direction.
#ifndef OCT_RENDER_SILHOUETTE_H
#define OCT_RENDER_SILHOUETTE_H

#include "tree/snapshot.h"

typedef struct oct_silhouette {
    const oct_snapshot *snapshot;
    double pivot[3];
    bool spins; // take all that the voxels sweep as they turn about the vertical through the pivot
} oct_silhouette;

// The voxels' bounds, or a patch of floor about the origin if there are none.
oct_box oct_silhouette_bounds(const oct_snapshot *snapshot);

// The greatest dot product of `direction` with a voxel's point, measured from the pivot. To bound
// the work it may be a little more, never less.
double oct_silhouette_support(const oct_silhouette *silhouette, const double direction[3]);

#endif
