// The connected pieces of a node's solid voxels, found once for each distinct node.
//
// A set of pieces is 64 bits: cells for a terminal node, and its numbered pieces for an inner one.
// An inner node with more than 64 pieces, or with such a node in it, is tangled and has no sets.
#ifndef OCT_EDIT_PIECES_H
#define OCT_EDIT_PIECES_H

#include "edit/connected.h"
#include "edit/job.h"
#include "tree/direction.h"

enum { OCT_DIRECTION_COUNT = 26 };

typedef struct oct_piece {
    uint64_t sets[OCT_NODE_CELLS]; // in each cell of its node
} oct_piece;

// The nodes must outlive it. Once the job has ended, answers mean nothing.
typedef struct oct_pieces {
    oct_edit_job *job;
    int most_labels; // in a direction along which voxels touch
    oct_direction directions[OCT_DIRECTION_COUNT];
    int direction_count;
    oct_memo by_block;
    OCT_LIST(oct_piece) found;
    size_t spent_bytes;
} oct_pieces;

oct_pieces oct_pieces_start(oct_edit_job *job, oct_connectivity connectivity);
void oct_pieces_free(oct_pieces *pieces);
// Counts working memory against the job's budget. False if that has ended the job.
bool oct_pieces_spend(oct_pieces *pieces, size_t bytes);

// Finds the node's pieces, unless it is tangled. The functions below need them.
bool oct_pieces_find(oct_pieces *pieces, oct_node node);

// What a set of the node holds of one of its cells, and the other way.
uint64_t oct_pieces_in_cell(const oct_pieces *pieces, oct_node node, uint64_t set, int index);
uint64_t oct_pieces_of_cell(const oct_pieces *pieces, oct_node node, int index, uint64_t cell_set);

// Adds the rest of each piece that the set holds a part of.
uint64_t oct_pieces_completed(const oct_pieces *pieces, oct_node node, uint64_t set);

// What the set touches of `next`, the node of equal size in that direction. It is not completed.
uint64_t oct_pieces_touched(oct_pieces *pieces, oct_node node, uint64_t set, oct_node next,
                            oct_direction direction);

// The voxels of the set, owned.
oct_node oct_pieces_voxels(oct_pieces *pieces, oct_node node, uint64_t set);

// The cell that lies in `direction` from a cell. `beyond` is the direction of the node that it is
// in, and OCT_NO_DIRECTION for the same node.
int oct_cell_beside(int index, oct_direction direction, oct_direction *beyond);
// The cells at a node's face, edge or vertex.
uint64_t oct_cells_toward(oct_direction direction);

#endif
