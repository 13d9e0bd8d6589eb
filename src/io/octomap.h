// OctoMap's .bt: an octree of free, occupied and unknown space (Hornung et al. 2013).
#ifndef OCT_IO_OCTOMAP_H
#define OCT_IO_OCTOMAP_H

#include "base/file.h"
#include "scene/scene.h"

bool oct_octomap_matches(const oct_input *input);
bool oct_octomap_read(oct_scene *scene, oct_input *input, const oct_warnings *warnings,
                      oct_error *error);

#endif
