// The parts of an .octray file, which the recovery journal uses too. See docs/octray-format.md.
#ifndef OCT_IO_NATIVE_NATIVE_H
#define OCT_IO_NATIVE_NATIVE_H

#include "io/format.h"
#include "io/native/chunks.h"

// ---- The metadata: all chunks before the trees

// The layers of a file. They go into a scene together, once their trees have been read.
typedef struct oct_native_layers {
    oct_layer items[OCT_MAX_LAYERS];
    int count, active;
} oct_native_layers;

bool oct_native_write_metadata(oct_chunk_writer *chunks, const oct_scene *scene, oct_error *error);
// Into a scene fresh from oct_scene_init. The layers come out empty.
bool oct_native_read_metadata(oct_chunk_reader *chunks, oct_scene *scene, oct_native_layers *layers,
                              oct_error *error);
bool oct_native_install_layers(oct_scene *scene, const oct_native_layers *layers,
                               const oct_context *context, oct_error *error);
void oct_native_clear_layers(oct_native_layers *layers);

// ---- The trees

bool oct_native_write_trees(oct_chunk_writer *writer, const oct_tree *trees, int count,
                            oct_error *error);
// Fills empty trees, which the caller clears even on failure.
bool oct_native_read_trees(oct_chunk_reader *reader, oct_tree *trees, int count, oct_error *error);
// The same for masks, which may reach past the coordinate range.
bool oct_native_read_masks(oct_chunk_reader *reader, oct_tree *masks, int count, oct_error *error);

// ---- The sky's map

bool oct_native_write_map(oct_chunk_writer *writer, const oct_image *map, oct_error *error);
// Creates a map of that size, which must be within the limits. A failure leaves `map` as it was.
bool oct_native_read_map(oct_chunk_reader *reader, int width, int height, oct_image *map,
                         oct_error *error);

#endif
