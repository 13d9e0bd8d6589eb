// The scene formats that octray reads and writes, scripts aside (see api/open.h).
#ifndef OCT_IO_FORMAT_H
#define OCT_IO_FORMAT_H

#include "mesh/voxelize/options.h"
#include "os/file.h"
#include "scene/scene.h"

// Reads a file, known by its content or else its extension, into a scene fresh from
// oct_scene_init. On failure the scene is only fit to release. `context` may be NULL.
bool oct_scene_read(oct_scene *scene, const char *path, const oct_context *context,
                    oct_error *error);
// The same from an input that nothing has been taken from: a pipe can be opened only once.
// `mesh`, which may be NULL, says how to convert it if it is a mesh or a height map.
bool oct_scene_read_input(oct_scene *scene, oct_input *input, const oct_mesh_options *mesh,
                          const oct_context *context, oct_error *error);
// The same, but an .octdb file's voxels stay in it: see oct_octdb_attach.
bool oct_scene_read_input_lazily(oct_scene *scene, oct_input *input, const oct_mesh_options *mesh,
                                 const oct_context *context, oct_error *error);
// Whether the input begins as one of these formats does, whatever its name. It takes nothing.
bool oct_scene_content_is_known(const oct_input *input);
// Whether it would be read as a mesh. It takes nothing.
bool oct_scene_input_is_mesh(const oct_input *input);

// Fails unless the path's extension names a format that can be written, and the path can be too.
bool oct_scene_check_writable(const char *path, oct_error *error);
// Writes atomically, and warns of whatever the format cannot hold.
bool oct_scene_write(const oct_scene *scene, const char *path, const oct_context *context,
                     oct_error *error);

typedef struct oct_format_summary {
    const char *extension, *title; // such as ".vox" and "MagicaVoxel"
    int keeps;                     // see io/losses.h
} oct_format_summary;

// Gives the formats that can be written, from 0, which is .octray. False after the last.
bool oct_writable_format(int index, oct_format_summary *summary);

#endif
