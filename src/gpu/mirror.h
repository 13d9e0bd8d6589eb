// A snapshot's nodes on the GPU, at the same indices as in their pool.
//
// A block cannot change while a snapshot holds it. So the mirror retains the snapshot that it has,
// and of the next it uploads only the blocks that are not in the same place in both.
#ifndef OCT_GPU_MIRROR_H
#define OCT_GPU_MIRROR_H

#include "gpu/table.h"
#include "tree/snapshot.h"

// Zeroed, it is empty.
typedef struct oct_gl_mirror {
    oct_gl_table table;
    oct_snapshot snapshot;
    uint64_t uploaded_bytes; // ever
} oct_gl_mirror;

// On failure the mirror holds no snapshot.
bool oct_gl_mirror_update(oct_gl_mirror *mirror, const oct_snapshot *snapshot, size_t max_texels,
                          oct_error *error);

#endif
