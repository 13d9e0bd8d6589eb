// The file that a scene belongs to.
#ifndef OCT_APP_PROJECT_ORIGIN_H
#define OCT_APP_PROJECT_ORIGIN_H

#include "mesh/voxelize/options.h"
#include "os/path.h"

// Tells one version of a file from another. All zeros if there is no such regular file.
typedef struct oct_file_stamp {
    uint64_t size;
    uint64_t nanoseconds; // when it was last changed, since 1970
} oct_file_stamp;

typedef struct oct_origin {
    char path[OCT_MAX_PATH]; // absolute; empty if there is none
    bool is_native;          // an .octray file, and so saved in place
    oct_file_stamp stamp;    // when it was opened or saved
    oct_mesh_options mesh;   // how it was voxelized, if it is a mesh
} oct_origin;

// It follows links.
oct_file_stamp oct_file_stamp_of(const char *path);

static inline bool oct_file_stamps_equal(oct_file_stamp a, oct_file_stamp b) {
    return a.size == b.size && a.nanoseconds == b.nanoseconds;
}

// The file's name, or "Untitled".
const char *oct_origin_name(const oct_origin *origin);

#endif
