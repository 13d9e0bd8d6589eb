// Goxel's text format: a line "X Y Z RRGGBB" for each voxel, and comments after #.
#ifndef OCT_IO_GOXEL_H
#define OCT_IO_GOXEL_H

#include "base/file.h"
#include "scene/scene.h"

bool oct_goxel_matches(const oct_input *input);
bool oct_goxel_read(oct_scene *scene, oct_input *input, const oct_warnings *warnings,
                    oct_error *error);
// An oct_file_writer for an oct_scene.
bool oct_goxel_write(const void *scene, FILE *stream, oct_error *error);

#endif
