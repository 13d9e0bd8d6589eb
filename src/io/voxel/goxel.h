// Goxel's text format: a line "X Y Z RRGGBB" for each voxel, and comments after #.
#ifndef OCT_IO_VOXEL_GOXEL_H
#define OCT_IO_VOXEL_GOXEL_H

#include "io/writing.h"
#include "os/file.h"

bool oct_goxel_matches(const oct_input *input);
bool oct_goxel_read(oct_scene *scene, oct_input *input, const oct_context *context,
                    oct_error *error);
oct_scene_writer oct_goxel_write;

#endif
