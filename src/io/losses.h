// Warns of what a scene has and a format does not keep.
#ifndef OCT_IO_LOSSES_H
#define OCT_IO_LOSSES_H

#include "scene/scene.h"

enum {
    OCT_KEEPS_COARSE_COLORS = 1,
    OCT_KEEPS_COLORS = 2 | OCT_KEEPS_COARSE_COLORS,
    OCT_KEEPS_MATERIALS = 4,
    OCT_KEEPS_LAYERS = 8,
    OCT_KEEPS_SIZE = 16,
    OCT_KEEPS_STAGE = 32, // cameras and lighting
    OCT_KEEPS_ALL = 63,
};

// A writer that keeps something only in part says so itself.
void oct_warn_of_losses(const oct_scene *scene, int kept, const oct_context *context);

#endif
