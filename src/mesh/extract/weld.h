// Quads as a list of vertices and indices into it.
#ifndef OCT_MESH_EXTRACT_WELD_H
#define OCT_MESH_EXTRACT_WELD_H

#include "base/error.h"
#include "mesh/extract/quads.h"

typedef struct oct_welded {
    uint32_t (*indices)[4]; // of each quad's corners; vertices are numbered as they first appear
    uint32_t vertex_count;
} oct_welded;

// Corners at one point become one vertex; with `by_value`, only within a run of quads of one value.
// Fails only for lack of memory. The caller frees `indices` even on failure.
bool oct_weld(const oct_quads *quads, bool by_value, oct_welded *welded, oct_error *error);

// Calls `visit` for each vertex in order, with the quad in which it first appears.
typedef void oct_vertex_visitor(void *user, oct_point vertex, const oct_quad *quad);
void oct_visit_welded(const oct_quads *quads, const oct_welded *welded, oct_vertex_visitor *visit,
                      void *user);

#endif
