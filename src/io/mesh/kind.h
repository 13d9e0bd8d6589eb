// The mesh formats, and what Assimp does not say about them.
#ifndef OCT_IO_MESH_KIND_H
#define OCT_IO_MESH_KIND_H

#include "io/mesh/text.h"
#include "mesh/voxelize/options.h"

typedef struct oct_mesh_kind {
    const char *extension;
    oct_up up;              // of what Assimp gives
    bool is_gltf;           // its colours are linear, and multiply each other
    bool is_in_millimetres; // otherwise metres
    bool is_slow;           // a small file may be compressed, or ask for subdivision
    bool (*matches)(const oct_input *input); // NULL if only the name tells
    oct_mesh_tidier *tidy;                   // NULL if Assimp takes the file as it is
} oct_mesh_kind;

// NULL if there is none. Assimp's own guesses would claim any text with a "v " or an "f " in it.
const oct_mesh_kind *oct_mesh_kind_of_content(const oct_input *input);
const oct_mesh_kind *oct_mesh_kind_of_name(const char *path);

#endif
