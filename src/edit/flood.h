// The walk under edit/connected.h.
#ifndef OCT_EDIT_FLOOD_H
#define OCT_EDIT_FLOOD_H

#include "edit/connected.h"

// Keeps only the voxels that are connected to `seed`, whatever their values.
bool oct_keep_connected(oct_tree *tree, oct_point seed, oct_connectivity connectivity,
                        const oct_context *context, oct_error *error);

#endif
