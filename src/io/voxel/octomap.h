// OctoMap's .bt: an octree of free, occupied and unknown space (Hornung et al. 2013).
#ifndef OCT_IO_VOXEL_OCTOMAP_H
#define OCT_IO_VOXEL_OCTOMAP_H

#include "io/writing.h"
#include "os/file.h"

bool oct_octomap_matches(const oct_input *input);
bool oct_octomap_read(oct_scene *scene, oct_input *input, const oct_context *context,
                      oct_error *error);
oct_scene_writer oct_octomap_write;

// ---- For the reader and the writer

enum { OCT_OCTOMAP_LEVEL = 16 }; // the root's

// Each child has a code of two bits. Free space, 1, is read as empty and never written.
enum {
    OCT_OCTOMAP_UNKNOWN = 0,
    OCT_OCTOMAP_OCCUPIED = 2,
    OCT_OCTOMAP_INNER = 3,
    OCT_OCTOMAP_LOW_BITS = 0x5555,
};

// OctoMap numbers children with x as the low bit.
static inline int oct_octomap_octant(int child) {
    static const int octants[8] = {0, 4, 2, 6, 1, 5, 3, 7};
    return octants[child];
}

#endif
