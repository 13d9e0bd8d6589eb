// Select-connected and flood fill, by neighbor finding (Samet 1989). A step takes a whole leaf,
// small node or repeating subtree at once, so the cost follows the distinct nodes, not the voxels.
//
// A function that fails leaves its result as it was. A `selection` is in the tree's pool, and may
// be the tree.
#ifndef OCT_EDIT_CONNECTED_H
#define OCT_EDIT_CONNECTED_H

#include "edit/edit.h"

// The least that two voxels share where they count as touching: 6, 18 or 26 neighbors.
typedef enum oct_connectivity { OCT_BY_FACE, OCT_BY_EDGE, OCT_BY_VERTEX } oct_connectivity;

// Zero means the default.
typedef struct oct_flood {
    oct_point seed;
    oct_connectivity connectivity;
    bool same_color;       // only through the seed's colour, in place of any solid voxel
    int tolerance;         // for `same_color`, as in oct_match
    const oct_box *within; // the flood does not leave it
} oct_flood;

// Replaces `selection` with the solid voxels that the flood reaches, with their values. An empty
// seed reaches none.
bool oct_select_connected(oct_tree *selection, const oct_tree *tree, const oct_flood *flood,
                          const oct_context *context, oct_error *error);

// Replaces `selection` with the empty voxels that the flood reaches, all of value 0. A solid seed
// reaches none. Without `within`, it fails if the region is open to the outside.
bool oct_select_cavity(oct_tree *selection, const oct_tree *tree, const oct_flood *flood,
                       const oct_context *context, oct_error *error);

// From a solid seed it paints the connected voxels with the brush's `value`, but for its
// `kept_bits`. From an empty one it fills the cavity.
bool oct_flood_fill(oct_tree *tree, const oct_flood *flood, oct_brush brush,
                    const oct_context *context, oct_error *error);

#endif
