// A PNG picture as terrain, seen from above with its top towards +y.
#ifndef OCT_IO_IMAGE_HEIGHT_MAP_H
#define OCT_IO_IMAGE_HEIGHT_MAP_H

#include "os/file.h"
#include "scene/scene.h"

bool oct_height_map_matches(const oct_input *input);
// A black pixel is a column of one voxel, and a white one of `height`; 0 suits it to the picture.
bool oct_height_map_read(oct_scene *scene, oct_input *input, int height, const oct_context *context,
                         oct_error *error);

#endif
