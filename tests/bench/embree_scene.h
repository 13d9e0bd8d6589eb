// A scene in Embree, set up for its best speed: merged quads, a high-quality build, and its widest
// vectors.
#ifndef TESTS_BENCH_EMBREE_SCENE_H
#define TESTS_BENCH_EMBREE_SCENE_H

#include "mesh/extract/quads.h"
#include "tree/snapshot.h"

#include <embree3/rtcore.h>

// Coordinates are measured from the low corner of the snapshot's bounds.
typedef struct embree_scene {
    RTCDevice device;
    RTCScene scene;
    oct_point corner;
    size_t quads;
    double build_seconds; // of the hierarchy alone, on one thread, without making the mesh
} embree_scene;

// Merged whatever their colours.
oct_quads exposed_faces(const oct_snapshot *snapshot);

embree_scene embree_scene_of_faces(const oct_quads *faces, oct_point corner);
embree_scene embree_scene_build(const oct_snapshot *snapshot);
// The same quads, borrowed, on a device that is limited to AVX2.
embree_scene embree_scene_for_avx2(const embree_scene *original);
// How long its fastest builder takes over the same quads.
double embree_quick_build_seconds(const embree_scene *original);
// A zeroed scene may be freed too.
void embree_scene_free(embree_scene *built);

#endif
