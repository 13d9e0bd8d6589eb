// Paints the voxels of a format that has a palette, faster than an oct_voxel_batch.
//
// A voxel is a byte in a dense tile, from which nodes are made without sorting. Only tiles that are
// painted exist, and they are flushed when there are too many, so memory is bounded.
#ifndef OCT_IO_VOX_PALETTE_TILE_BUILDER_H
#define OCT_IO_VOX_PALETTE_TILE_BUILDER_H

#include "tree/tree.h"

typedef struct oct_palette_tile_builder oct_palette_tile_builder;

// Borrows both. An entry of the 256 in `palette` must be set before its index is painted.
oct_palette_tile_builder *oct_palette_tile_builder_create(oct_tree *tree, const oct_value *palette,
                                                          oct_error *error);
// Drops what was not flushed.
void oct_palette_tile_builder_destroy(oct_palette_tile_builder *grid);

// `voxel` is in the coordinate range, and `index` is not 0. A voxel's last paint wins.
bool oct_palette_tile_builder_paint(oct_palette_tile_builder *grid, oct_point voxel, uint8_t index,
                                    oct_error *error);
// Puts the voxels painted so far in the tree, in place of any that are there.
bool oct_palette_tile_builder_flush(oct_palette_tile_builder *grid, oct_error *error);

#endif
