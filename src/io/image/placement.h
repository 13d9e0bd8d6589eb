// Where a picture lies in a scene, and the text that says so in a slice's PNG (docs/slicing.md).
#ifndef OCT_IO_IMAGE_PLACEMENT_H
#define OCT_IO_IMAGE_PLACEMENT_H

#include "quad/plane.h"
#include "quad/raster.h"

#define OCT_PLACEMENT_KEYWORD "octray-slice"

enum { OCT_MAX_ZOOM = 64, OCT_PLACEMENT_TEXT_BYTES = 256 };

// Which of a picture's pixels are solid.
typedef enum oct_solid_pixels {
    OCT_SOLID_AUTO, // as the file says; else the opaque ones if any is clear; else the dark ones
    OCT_SOLID_OPAQUE,
    OCT_SOLID_DARK,
    OCT_SOLID_LIGHT,
} oct_solid_pixels;

// From OCT_SOLID_OPAQUE on, and then NULL.
extern const char *const oct_solid_pixel_names[];

typedef struct oct_placement {
    oct_slab slab;
    oct_rectangle frame; // in dots: the pixels of the quadtree, at `dot_level`
    int dot_level;       // a dot is 2^dot_level voxels wide
    int zoom;            // and this many of the picture's pixels
    double cell_size;    // in metres, or 0
} oct_placement;

// In the picture's pixels.
static inline int32_t oct_placement_width(const oct_placement *place) {
    return oct_rectangle_width(place->frame) * place->zoom;
}

static inline int32_t oct_placement_height(const oct_placement *place) {
    return oct_rectangle_height(place->frame) * place->zoom;
}

// The voxels behind the frame.
oct_box oct_placement_box(const oct_placement *place);
// Sets the frame to that of a picture of this size, with its lower left corner at a voxel's. Fails
// unless it is of whole dots, within the tree.
bool oct_placement_set_frame(oct_placement *place, int32_t left, int32_t bottom, int32_t width,
                             int32_t height);

void oct_placement_format(char text[OCT_PLACEMENT_TEXT_BYTES], const oct_placement *place,
                          oct_solid_pixels solid);
bool oct_placement_parse(const char *text, oct_placement *place, oct_solid_pixels *solid,
                         oct_error *error);

#endif
