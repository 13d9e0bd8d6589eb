// Lua scene scripts. A script cannot reach the operating system, and its time and memory are
// limited.
#ifndef OCT_SCRIPT_SCRIPT_H
#define OCT_SCRIPT_SCRIPT_H

#include "scene/scene.h"

enum { OCT_SCRIPT_DEFAULT_SECONDS = 60, OCT_SCRIPT_DEFAULT_MEGABYTES = 2048 };

// Zero means the default.
typedef struct oct_script_options {
    double seconds;
    size_t memory_bytes;   // for Lua's data and the voxels that the script adds, together
    oct_warnings warnings; // also receives what the script prints
} oct_script_options;

// Runs a script on the scene. On failure the scene is as it was.
bool oct_script_run_file(oct_scene *scene, const char *path, const oct_script_options *options,
                         oct_error *error);

#endif
