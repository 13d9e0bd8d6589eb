// How a mesh, or a height map, becomes voxels.
#ifndef OCT_MESH_VOXELIZE_OPTIONS_H
#define OCT_MESH_VOXELIZE_OPTIONS_H

enum { OCT_DEFAULT_RESOLUTION = 256, OCT_MAX_RESOLUTION = 1 << 18 };

#define OCT_MIN_VOXEL_SIZE 1e-12
#define OCT_MAX_VOXEL_SIZE 1e12

typedef enum oct_mesh_fill { OCT_FILL_SOLID = 1, OCT_FILL_SURFACE } oct_mesh_fill;

// The mesh's axis that becomes z.
typedef enum oct_up {
    OCT_UP_X = 1,
    OCT_UP_Y,
    OCT_UP_Z,
    OCT_UP_MINUS_X,
    OCT_UP_MINUS_Y,
    OCT_UP_MINUS_Z
} oct_up;

// The names of the values above, from the first, each ending in NULL.
extern const char *const oct_fill_names[], *const oct_up_names[];

// Zero means the default.
typedef struct oct_mesh_options {
    int resolution;    // voxels along the longest side
    double voxel_size; // in the mesh's units, in place of a resolution
    oct_mesh_fill fill;
    oct_up up;  // a reader puts its format's own here; otherwise z
    int height; // of a height map's white, in voxels
    int threads;
} oct_mesh_options;

#endif
