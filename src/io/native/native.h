// The .octray file, which holds all of a scene. docs/octray-format.md defines it.
#ifndef OCT_IO_NATIVE_NATIVE_H
#define OCT_IO_NATIVE_NATIVE_H

#include "edit/edit.h"
#include "io/format.h"
#include "io/native/chunks.h"

// ---- The outline: all chunks before the trees. The recovery journal has them too.

// They go into a scene together, once their trees have been read.
typedef struct oct_native_layers {
    oct_layer items[OCT_MAX_LAYERS];
    int count, active;
} oct_native_layers;

bool oct_native_write_outline(oct_chunk_writer *chunks, const oct_scene *scene, oct_error *error);
// Into a scene fresh from oct_scene_init. The layers come out empty.
bool oct_native_read_outline(oct_chunk_reader *chunks, oct_scene *scene, oct_native_layers *layers,
                             oct_error *error);
bool oct_native_install_layers(oct_scene *scene, const oct_native_layers *layers,
                               const oct_context *context, oct_error *error);
void oct_native_clear_layers(oct_native_layers *layers);

#endif
