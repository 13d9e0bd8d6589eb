// Divides the solid voxels, or the empty ones, into connected parts: bottom up, once for each
// distinct node. Unlike edit/pieces.h, it takes any number of parts in a node.
//
// A part that reaches a side of its node is open, and may join others in the father. One that does
// not is closed: a whole component. The world's sides are empty, so at the root every solid part is
// closed, and so is every cavity.
#ifndef OCT_MEASURE_TOPOLOGY_PARTS_H
#define OCT_MEASURE_TOPOLOGY_PARTS_H

#include "edit/pieces.h"
#include "measure/topology/memo_table.h"

typedef struct oct_part_size {
    uint64_t volume;
    oct_box bounds; // from the node's low corner
} oct_part_size;

// An inner node's parts, the open ones first. They are made of its cells' open parts, its members.
typedef struct oct_division {
    struct oct_division *older;
    uint32_t open_count, count;
    uint64_t closed_total;              // in the node and all below it
    uint64_t least_closed, most_closed; // the volumes among those
    uint32_t first[OCT_NODE_CELLS + 1]; // each cell's first member
    uint64_t *masks;                    // of each member that lies in a terminal cell
    uint32_t *parts;                    // of each member
    uint8_t *sides;                     // of each part: the labels of the faces that it reaches
    oct_part_size *sizes;               // of each part, if they are solid
} oct_division;

// A node's open parts. Those of a node that is not inner are sets of its cells, and all are open.
typedef struct oct_parted {
    oct_node node;
    int level;
    uint32_t count;
    const uint64_t *masks;
    const oct_division *division; // of an inner node
} oct_parted;

// A cell, and its neighbor of equal size in a direction.
typedef struct oct_cell_pair {
    uint8_t index, beside, direction;
} oct_cell_pair;

enum { OCT_DIRECTION_CODES = 2 * OCT_R };

typedef struct oct_parts {
    oct_memo_table ledger;
    oct_pieces pieces;
    bool of_empty_space;
    oct_memo divisions; // by block and level
    oct_division *newest;
    // By the direction of the node in which the neighbor lies, and then faces first.
    oct_cell_pair pairs[OCT_NODE_CELLS * OCT_DIRECTION_COUNT];
    int first_pair[OCT_DIRECTION_CODES + 1];
    OCT_LIST(uint64_t) contacts, kept_contacts;
} oct_parts;

// Divides the tree, which must outlive the parts. The root has no division if the job has ended.
// Free the parts in either case.
oct_parted oct_parts_find(oct_parts *parts, oct_edit_job *job, const oct_tree *tree,
                          oct_connectivity connectivity, bool of_empty_space);
void oct_parts_free(oct_parts *parts);

static inline uint64_t oct_parts_key(oct_node inner, int level) {
    return (uint64_t)oct_node_block(inner) << 8 | (uint64_t)level;
}

// A cell of a node that has been divided.
oct_parted oct_parted_cell(const oct_parts *parts, const oct_parted *whole, int index);

// Adds to `contacts` each pair of open parts that touch, once, where `next` lies in `direction`.
// That of `node` is in the high half.
void oct_parts_add_contacts(oct_parts *parts, const oct_parted *node, const oct_parted *next,
                            oct_direction direction);

#endif
