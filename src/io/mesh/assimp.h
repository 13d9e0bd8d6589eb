// The calls of Assimp. They run in a child process (io/mesh/subprocess.h), whose end frees what
// they take.
#ifndef OCT_IO_MESH_ASSIMP_H
#define OCT_IO_MESH_ASSIMP_H

#include "io/mesh/kind.h"
#include "mesh/mesh.h"

struct aiScene;

typedef struct oct_assimp_request {
    oct_input *input; // all in
    const oct_mesh_kind *kind;
    bool keeps_axes; // the user names the up axis, so the file's own word on it is ignored
} oct_assimp_request;

bool oct_assimp_import(oct_mesh *mesh, oct_up *up, const oct_assimp_request *request,
                       const oct_context *context, oct_error *error);

// ---- Its parts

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
