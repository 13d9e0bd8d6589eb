// Mesh files, read through Assimp. Neither errors nor warnings name the file.
#ifndef OCT_IO_MESH_IMPORT_H
#define OCT_IO_MESH_IMPORT_H

#include "mesh/mesh.h"
#include "mesh/voxelize/options.h"
#include "os/file.h"
#include "scene/scene.h"

// Whether the input begins as a common mesh format does or else, if `by_name`, is named as any.
bool oct_mesh_file_matches(const oct_input *input, bool by_name);

// Gives the triangles with the nodes' transforms applied, and the format's up axis. A mesh far from
// the origin may be moved to it. Free the mesh whether or not it fails.
//
// Assimp crashes or loops on some damaged files, so it runs in a child process, with limits on its
// time and memory that grow with the files that it reads.
bool oct_mesh_file_load(oct_mesh *mesh, oct_up *up, oct_input *input, const oct_context *context,
                        oct_error *error);

// Loads and converts, into a scene fresh from oct_scene_init.
bool oct_mesh_file_read(oct_scene *scene, oct_input *input, const oct_mesh_options *options,
                        const oct_context *context, oct_error *error);

#endif
