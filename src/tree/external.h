// The interface to an out-of-core tree: read-only voxels that stay in a file, and are in no pool.
//
// Any number of threads may use one. Damage may be met at any query. Queries that return no error
// then find nothing, and the tree remembers why, so check it before trusting their results.
#ifndef OCT_TREE_EXTERNAL_H
#define OCT_TREE_EXTERNAL_H

#include "tree/census.h"
#include "tree/neighbor.h"

#include <stdatomic.h>

// An implementation starts its own struct with this.
typedef struct oct_external_tree {
    const struct oct_external_methods *methods;
    atomic_size_t references;
    const char *name; // of the file
    oct_tree_summary summary;
} oct_external_tree;

// A solid leaf during a visit.
typedef struct oct_external_leaf {
    void *reader; // the implementation's
    oct_point origin;
    int level;
    oct_value value;
} oct_external_leaf;

typedef bool oct_external_leaf_visitor(void *user, const oct_external_leaf *leaf);

// Their errors do not name the file.
typedef struct oct_external_methods {
    void (*destroy)(oct_external_tree *tree);
    // Whether every query so far was sound.
    bool (*check)(oct_external_tree *tree, oct_error *error);
    // Fills an empty tree with the voxels in a box, which is not empty, and some of those around
    // it. The caller clears `loaded` even on failure.
    bool (*load)(oct_external_tree *tree, oct_box box, oct_tree *loaded, const oct_context *context,
                 oct_error *error);
    // See oct_snapshot_cell_bounds.
    void (*cell_bounds)(oct_external_tree *tree, oct_point origin, int level,
                        oct_cell_bounds *cells);
    // As oct_tree_visit_leaves, for the leaves of the `wanted` materials.
    bool (*visit_leaves)(oct_external_tree *tree, const oct_material_set *wanted,
                         oct_external_leaf_visitor *visit, void *user);
    // As oct_visit_border.
    bool (*visit_border)(const oct_external_leaf *leaf, int axis, bool positive,
                         oct_border_visitor *visit, void *user);
} oct_external_methods;

// These three accept NULL, which means that the voxels are in memory.
oct_external_tree *oct_external_retain(oct_external_tree *tree);
void oct_external_release(oct_external_tree *tree);
// The `check` method, with an error that names the file.
bool oct_external_check(oct_external_tree *tree, oct_error *error);

// The `load` method, for all of the voxels.
bool oct_external_load(oct_external_tree *tree, oct_tree *loaded, const oct_context *context,
                       oct_error *error);
// Makes a snapshot, to be released as any other. None of its nodes are in `pool`.
oct_snapshot oct_external_snapshot(oct_external_tree *tree, oct_pool *pool);

#endif
