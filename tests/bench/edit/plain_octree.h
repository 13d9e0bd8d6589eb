// The two translations that Saona, Navazo and Vinacua 1997 compare, on the tree that they assume:
// eight sons a node, black or white leaves, changed in place and merged afterwards. Our own tree is
// always merged, so only this one can show the nodes before merging.
#ifndef TESTS_BENCH_EDIT_PLAIN_OCTREE_H
#define TESTS_BENCH_EDIT_PLAIN_OCTREE_H

#include "tree/tree.h"

#include <stddef.h>

typedef struct plain_octree {
    int level; // the root's, whose corner is the origin
    size_t count, capacity;
    int32_t *nodes; // the root, then sons in eights; a colour, or the index of the first son
} plain_octree;

// The voxels must lie in the root, at least a translation away from its faces.
plain_octree plain_octree_of(const oct_tree *tree, int level);
void plain_octree_free(plain_octree *tree);
bool plain_octree_equal(const plain_octree *a, const plain_octree *b);
size_t plain_octree_black_nodes(const plain_octree *tree);
void plain_octree_merge(plain_octree *tree);

// Each moves along one axis by a positive distance, and leaves the tree unmerged.
typedef void plain_translation(plain_octree *tree, int axis, int32_t distance);
// Every black node goes to its address plus the distance, in as many pieces as it takes there.
plain_translation plain_translate_classically;
// Only the tail of each run of black nodes jumps, to the run's head.
plain_translation plain_translate_incrementally;

#endif
