// The connected components of a node's solid voxels, found once for each distinct node.
//
// A set of components is 64 bits: cells for a terminal node, and its numbered components for an
// inner one. An inner node with more than 64 components, or with such a node in it, is too complex
// and has no sets.
#ifndef OCT_EDIT_NODE_COMPONENTS_H
#define OCT_EDIT_NODE_COMPONENTS_H

#include "edit/connected.h"
#include "edit/job.h"
#include "tree/direction.h"

enum { OCT_DIRECTION_COUNT = 26 };

typedef struct oct_node_component {
    uint64_t sets[OCT_NODE_CELLS]; // in each cell of its node
} oct_node_component;

// The nodes must outlive it. Once the job has ended, answers mean nothing.
typedef struct oct_node_components {
    oct_edit_job *job;
    int max_labels; // the most axes that a step to a touching voxel changes
    oct_direction directions[OCT_DIRECTION_COUNT];
    int direction_count;
    oct_hash_map by_block;
    OCT_LIST(oct_node_component) found;
} oct_node_components;

oct_node_components oct_node_components_start(oct_edit_job *job, oct_connectivity connectivity);
void oct_node_components_free(oct_node_components *components);

// Finds the node's components, unless it is too complex. The functions below need them.
bool oct_node_components_find(oct_node_components *components, oct_node node);

// What a set of the node holds of one of its cells, and the other way.
uint64_t oct_component_set_in_cell(const oct_node_components *components, oct_node node,
                                   uint64_t set, int index);
uint64_t oct_component_set_of_cell(const oct_node_components *components, oct_node node, int index,
                                   uint64_t cell_set);

// Adds the rest of each component that the set holds a part of.
uint64_t oct_component_set_completed(const oct_node_components *components, oct_node node,
                                     uint64_t set);

// What the set touches of `next`, the node of equal size in that direction. It is not completed.
uint64_t oct_component_set_touched(oct_node_components *components, oct_node node, uint64_t set,
                                   oct_node next, oct_direction direction);

// The voxels of the set, owned.
oct_node oct_component_set_voxels(oct_node_components *components, oct_node node, uint64_t set);

// The cell that lies in `direction` from a cell. `beyond` is the direction of the node that it is
// in, and OCT_NO_DIRECTION for the same node.
int oct_cell_beside(int index, oct_direction direction, oct_direction *beyond);
// The cells at a node's face, edge or vertex.
uint64_t oct_cells_toward(oct_direction direction);

#endif
