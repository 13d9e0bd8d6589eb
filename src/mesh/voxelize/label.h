// Labels the face-connected components of a tree's empty space in one pass, with active borders and
// union-find (Tamminen and Samet 1984, section 4.2). Where they label each empty leaf, this labels
// each region: a connected set of one node's empty cells.
#ifndef OCT_MESH_VOXELIZE_LABEL_H
#define OCT_MESH_VOXELIZE_LABEL_H

#include "base/list.h"
#include "os/workers.h"
#include "tree/node.h"

// The component that reaches the root's border.
enum { OCT_EXTERIOR = 0 };

typedef struct oct_empty_component {
    oct_point origin; // of one of its largest cells
    int level;        // of that cell
    oct_value color;  // of its walls: the one of median brightness in a sample
} oct_empty_component;

typedef struct oct_labeled_tile {
    oct_node node;     // borrowed
    size_t first, end; // of its regions
} oct_labeled_tile;

typedef struct oct_labels {
    OCT_LIST(oct_empty_component) components;
    // Each region's component. A node's regions, by their first cells, come before its children's.
    OCT_LIST(uint32_t) regions;
    int tile_level;
    OCT_LIST(oct_labeled_tile) tiles; // the nodes of that level that are not empty, in order
} oct_labels;

// The root is not empty. Fails only if cancelled or out of memory. Free the labels even on failure.
bool oct_label(oct_labels *labels, const oct_pool *pool, oct_node root, int level, int tile_level,
               const oct_context *context);
void oct_labels_free(oct_labels *labels);

// Replaces `*root`, which was labeled, by the tree in which each component that `is_inner` is solid
// with its colour. On failure the root is as it was.
bool oct_fill_components(oct_pool *pool, oct_node *root, int level, const oct_labels *labels,
                         const bool *is_inner, oct_workers *workers, oct_error *error);

#endif
