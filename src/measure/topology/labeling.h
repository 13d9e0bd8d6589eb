// Connected-component labeling of the solid voxels or the empty ones: bottom up, once for each
// distinct node. A part is a component of one node alone. Unlike edit/node_components.h, it allows
// any number of them in a node.
//
// A part that reaches a side of its node is open, and may join others in the parent. One that does
// not is closed: a whole component. The world's sides are empty, so at the root every solid part is
// closed, and so is every cavity.
#ifndef OCT_MEASURE_TOPOLOGY_LABELING_H
#define OCT_MEASURE_TOPOLOGY_LABELING_H

#include "edit/node_components.h"

typedef struct oct_part_size {
    uint64_t volume;
    oct_box bounds; // from the node's low corner
} oct_part_size;

// An inner node's parts, the open ones first. They are made of its cells' open parts, its members.
typedef struct oct_partition {
    struct oct_partition *older;
    uint32_t open_count, count;
    uint64_t closed_total;              // in the node and all below it
    uint64_t min_closed, max_closed;    // the smallest and largest volume among those
    uint32_t first[OCT_NODE_CELLS + 1]; // each cell's first member
    uint64_t *masks;                    // of each member that lies in a terminal cell
    uint32_t *parts;                    // of each member
    uint8_t *sides;                     // of each part: the labels of the faces that it reaches
    oct_part_size *sizes;               // of each part, if they are solid
} oct_partition;

// A node's open parts. Those of a node that is not inner are sets of its cells, and all are open.
typedef struct oct_labeled_node {
    oct_node node;
    int level;
    uint32_t count;
    const uint64_t *masks;
    const oct_partition *partition; // of an inner node
} oct_labeled_node;

// A cell, and its neighbor of equal size in a direction.
typedef struct oct_cell_pair {
    uint8_t index, beside, direction;
} oct_cell_pair;

typedef struct oct_contact_range {
    size_t first, count;
} oct_contact_range;

enum { OCT_DIRECTION_CODES = 2 * OCT_R };

typedef struct oct_labeling {
    oct_edit_job *job;
    oct_node_components components;
    bool of_empty_space;
    oct_hash_map partitions; // by block and level
    oct_partition *newest;
    // By the direction of the node in which the neighbor lies, and then faces first.
    oct_cell_pair pairs[OCT_NODE_CELLS * OCT_DIRECTION_COUNT];
    int first_pair[OCT_DIRECTION_CODES + 1];
    OCT_LIST(uint64_t) contacts, cached_contacts;
    oct_node_cache contact_ranges; // in `cached_contacts`, for a pair of nodes
} oct_labeling;

// Labels the tree, which must outlive the labeling. The root has no partition if the job has ended.
// Free the labeling in either case.
oct_labeled_node oct_labeling_run(oct_labeling *labeling, oct_edit_job *job, const oct_tree *tree,
                                  oct_connectivity connectivity, bool of_empty_space);
void oct_labeling_free(oct_labeling *labeling);

static inline uint64_t oct_partition_key(oct_node inner, int level) {
    return (uint64_t)oct_node_block(inner) << 8 | (uint64_t)level;
}

// A cell of a node that has been labeled.
oct_labeled_node oct_labeled_cell(const oct_labeling *labeling, const oct_labeled_node *whole,
                                  int index);

// Adds to `contacts` each pair of open parts that touch, once, where `next` lies in `direction`.
// That of `node` is in the high half.
void oct_labeling_add_contacts(oct_labeling *labeling, const oct_labeled_node *node,
                               const oct_labeled_node *next, oct_direction direction);

#endif
