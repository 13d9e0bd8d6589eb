// Forwards the script bindings to the registry.
#ifndef OCT_IO_IMAGE_HEIGHT_MAP_H
#define OCT_IO_IMAGE_HEIGHT_MAP_H

#include "io/format.h"

static inline bool oct_height_map_matches(const oct_input *input) {
    return oct_height_map_format.matches(input);
}

#endif
