// binvox: runs of cells in a grid, with y up. A scene's (x, y, z) is the file's (x, -z, y).
#ifndef OCT_IO_VOXEL_BINVOX_H
#define OCT_IO_VOXEL_BINVOX_H

#include "io/writing.h"
#include "os/file.h"

// A grid this wide takes half a gigabyte of runs, even if it is empty.
enum { OCT_BINVOX_MAX_SIDE = 4096 };

bool oct_binvox_matches(const oct_input *input);
bool oct_binvox_read(oct_scene *scene, oct_input *input, const oct_context *context,
                     oct_error *error);
oct_scene_writer oct_binvox_write;

#endif
