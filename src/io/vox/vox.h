// MagicaVoxel's .vox: models, placed by a scene graph, with a palette and materials.
#ifndef OCT_IO_VOX_VOX_H
#define OCT_IO_VOX_VOX_H

#include "io/writing.h"
#include "os/file.h"

bool oct_vox_matches(const oct_input *input);
bool oct_vox_read(oct_scene *scene, oct_input *input, const oct_context *context, oct_error *error);
oct_scene_writer oct_vox_write;

#endif
