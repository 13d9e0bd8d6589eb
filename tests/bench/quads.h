// A scene as a mesh for Embree: its exposed faces, greedily merged whatever their colours.
#ifndef TESTS_BENCH_QUADS_H
#define TESTS_BENCH_QUADS_H

#include "tree/snapshot.h"

typedef struct quad_mesh {
    size_t count;
    float (*corners)[4][3]; // from the bounds' low corner; to free()
} quad_mesh;

quad_mesh merge_exposed_faces(const oct_snapshot *snapshot);

#endif
