// Opening a scene of any kind, scripts included.
#ifndef OCT_API_OPEN_H
#define OCT_API_OPEN_H

#include "script/script.h"

// Reads a file, or runs a script, into a scene fresh from oct_scene_init. On failure the scene is
// only fit to release. The options' warnings are those of every format. `options` may be NULL.
bool oct_scene_open(oct_scene *scene, const char *path, const oct_open_options *options,
                    oct_error *error);
// The same from an input that nothing has been taken from.
bool oct_scene_open_input(oct_scene *scene, oct_input *input, const oct_open_options *options,
                          oct_error *error);

// Opens into a new scene on the heap, in a new pool. NULL on failure. A NULL path gives an empty
// scene.
oct_scene *oct_scene_load(const char *path, const oct_open_options *options, oct_error *error);
// Releases the scene and frees its struct. Accepts NULL.
void oct_scene_unload(oct_scene *scene);

#endif
