#include "io/mesh/kind.h"

#include "base/strings.h"

#include <assimp/cimport.h>

static bool starts_with(const oct_input *input, const char *magic) {
    return input->size >= strlen(magic) && memcmp(input->data, magic, strlen(magic)) == 0;
}

static bool is_glb(const oct_input *input) {
    return starts_with(input, "glTF") && input->size > 8 && input->data[7] == 0;
}

static bool is_fbx(const oct_input *input) {
    return starts_with(input, "Kaydara FBX Binary");
}

static bool is_collada(const oct_input *input) {
    const size_t size = input->size < 512 ? input->size : 512;
    return starts_with(input, "<?xml") &&
           oct_memmem(input->data, size, "<COLLADA", strlen("<COLLADA"));
}

static const oct_mesh_kind kinds[] = {
    {".glb", OCT_UP_Y, .matches = is_glb, .is_gltf = true},
    {".gltf", OCT_UP_Y, .tidy = oct_tidy_text, .is_gltf = true},
    {".fbx", OCT_UP_Y, .matches = is_fbx},
    {".dae", OCT_UP_Y, .matches = is_collada, .tidy = oct_tidy_if_wide},
    {".ply", OCT_UP_Z, .matches = oct_ply_matches, .tidy = oct_tidy_ply},
    {".stl", OCT_UP_Z, .matches = oct_stl_matches, .tidy = oct_tidy_stl, .is_in_millimetres = true},
    {".obj", OCT_UP_Y, .matches = oct_obj_matches, .tidy = oct_tidy_obj},
    {".off", OCT_UP_Z, .tidy = oct_tidy_text},
    {".3mf", OCT_UP_Z, .is_slow = true, .is_in_millimetres = true},
    {".amf", OCT_UP_Z, .is_slow = true, .is_in_millimetres = true},
    {".blend", OCT_UP_Z, .is_slow = true},
};

// Assimp turns most of the rest to y up.
static const oct_mesh_kind other_kind = {.up = OCT_UP_Y, .tidy = oct_tidy_if_wide, .is_slow = true};

enum { KIND_COUNT = sizeof kinds / sizeof *kinds };

const oct_mesh_kind *oct_mesh_kind_of_content(const oct_input *input) {
    for (int i = 0; i < KIND_COUNT; i++)
        if (kinds[i].matches && kinds[i].matches(input))
            return &kinds[i];
    return NULL;
}

const oct_mesh_kind *oct_mesh_kind_of_name(const char *path) {
    for (int i = 0; i < KIND_COUNT; i++)
        if (oct_path_has_extension(path, kinds[i].extension))
            return &kinds[i];
    // Most files of that name are no mesh.
    if (oct_path_has_extension(path, ".xml"))
        return oct_strcasestr(path, ".mesh.xml") ? &other_kind : NULL;
    const char *extension = strrchr(path, '.');
    return extension && extension[1] && aiIsExtensionSupported(extension) ? &other_kind : NULL;
}
