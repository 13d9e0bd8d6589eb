// A snapshot's nodes on the GPU, at the same indices as in their pool.
//
// A block cannot change while a snapshot holds it. So this retains the snapshot that it uploaded,
// and of the next one it uploads only the blocks that are not in the same place in both.
#ifndef OCT_GL_NODE_UPLOAD_H
#define OCT_GL_NODE_UPLOAD_H

#include "gl/buffer_texture.h"
#include "tree/snapshot.h"

// Zeroed, it is empty.
typedef struct oct_gl_node_upload {
    oct_gl_buffer_texture table;
    oct_snapshot snapshot;
    uint64_t uploaded_bytes; // in total
} oct_gl_node_upload;

// On failure it holds no snapshot.
bool oct_gl_node_upload_update(oct_gl_node_upload *nodes, const oct_snapshot *snapshot,
                               size_t max_texels, oct_error *error);

#endif
