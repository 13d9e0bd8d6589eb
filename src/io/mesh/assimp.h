// Reading meshes through Assimp. It crashes or loops on some damaged files, so it runs in a child
// process, with limits on time and memory that grow with the files that it reads. The child's exit
// frees all that it allocates.
#ifndef OCT_IO_MESH_ASSIMP_H
#define OCT_IO_MESH_ASSIMP_H

#include "io/mesh/text.h"
#include "mesh/mesh.h"
#include "mesh/voxelize/options.h"

struct aiScene;

// What Assimp does not say about a format.
typedef struct oct_mesh_kind {
    const char *extension;
    oct_up up;              // of what Assimp gives
    bool is_gltf;           // its colours are linear, and multiply each other
    bool is_in_millimetres; // otherwise metres
    bool is_slow;           // a small file may be compressed, or ask for subdivision
    bool (*matches)(const oct_input *input); // NULL if only the name tells
    oct_mesh_tidier *tidy;                   // NULL if Assimp takes the file as it is
} oct_mesh_kind;

typedef struct oct_assimp_request {
    oct_input *input;
    bool keeps_axes;           // the user names the up axis, so the one in the file is ignored
    const oct_mesh_kind *kind; // set by oct_mesh_load
} oct_assimp_request;

// Gives the triangles with the nodes' transforms applied, and the format's up axis. A mesh far from
// the origin may be moved to it. Free the mesh whether or not it fails.
bool oct_mesh_load(oct_mesh *mesh, oct_up *up, oct_assimp_request *request,
                   const oct_context *context, oct_error *error);

// ---- In the child process

// Reads all of a file that a mesh names: materials, a buffer or a texture. It must be a regular
// local file, named relative to `owner`'s folder; nothing is ever fetched. Names from other
// machines are found too: with backslashes, %20 or the wrong case, or with folders that are not
// here. The error does not name the file. Close the input if it succeeds.
bool oct_side_file_open(oct_input *input, const char *owner, const char *name, oct_error *error);

bool oct_assimp_import(oct_mesh *mesh, oct_up *up, const oct_assimp_request *request,
                       const oct_context *context, oct_error *error);

// Has Assimp parse the input and its side files. NULL on failure.
const struct aiScene *oct_assimp_parse(const oct_assimp_request *request,
                                       const oct_context *context, oct_error *error);

typedef struct oct_assimp_paints {
    oct_mesh *mesh;
    const struct aiScene *scene;
    const oct_assimp_request *request;
    const oct_context *context;
    OCT_LIST(struct oct_named_texture) textures;
} oct_assimp_paints;

// Adds the paint of one of the scene's meshes, and says which of its texture coordinates that uses.
// A texture that cannot be read only warns.
bool oct_assimp_add_paint(oct_assimp_paints *paints, unsigned part, unsigned *uv_channel,
                          oct_error *error);

#endif
