// A quick lower bound on a surface's quads, from the terminal nodes alone.
#ifndef OCT_MESH_EXTRACT_QUAD_ESTIMATE_H
#define OCT_MESH_EXTRACT_QUAD_ESTIMATE_H

#include "tree/snapshot.h"

// If true, any set of rectangles that covers the exposed faces has more than `limit` of them. On a
// curved surface the bound is about a third of them.
bool oct_quads_surely_exceed(const oct_snapshot *snapshot, oct_value ignored_bits, uint64_t limit);

#endif
