// The parts of an .octray file that take many chunks: the trees and the sky's map.
#ifndef OCT_IO_NATIVE_BULK_H
#define OCT_IO_NATIVE_BULK_H

#include "base/image.h"
#include "io/native/chunks.h"
#include "tree/tree.h"

bool oct_native_write_trees(oct_chunk_writer *writer, const oct_tree *trees, int count,
                            oct_error *error);
// Fills empty trees, which the caller clears even on failure.
bool oct_native_read_trees(oct_chunk_reader *reader, oct_tree *trees, int count, oct_error *error);
// As oct_df_read_masks.
bool oct_native_read_masks(oct_chunk_reader *reader, oct_tree *masks, int count, oct_error *error);

bool oct_native_write_map(oct_chunk_writer *writer, const oct_image *map, oct_error *error);
// Creates a map of that size, which must be a possible one, or on failure leaves it as it was.
bool oct_native_read_map(oct_chunk_reader *reader, int width, int height, oct_image *map,
                         oct_error *error);

#endif
