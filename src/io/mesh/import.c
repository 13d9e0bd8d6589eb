#include "io/mesh/common.h"

#include "base/strings.h"
#include "io/mesh/assimp.h"
#include "io/mesh/subprocess.h"
#include "mesh/voxelize/voxelize.h"
#include "scene/layers.h"

#include <assimp/cimport.h>

#define MAX_FILE_BYTES ((size_t)2 << 30)

// ---- Which format Assimp is told to read

bool oct_glb_matches(const oct_input *input) {
    return oct_input_starts_with(input, "glTF") && input->size > 8 && input->data[7] == 0;
}

static bool is_fbx(const oct_input *input) {
    return oct_input_starts_with(input, "Kaydara FBX Binary");
}

static bool is_collada(const oct_input *input) {
    const size_t size = input->size < 512 ? input->size : 512;
    return oct_input_starts_with(input, "<?xml") &&
           oct_memmem(input->data, size, "<COLLADA", strlen("<COLLADA"));
}

static const oct_mesh_kind kinds[] = {
    {".glb", OCT_UP_Y, .matches = oct_glb_matches, .is_gltf = true},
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

// NULL if there is none. Assimp's own guesses would claim any text with a "v " or an "f " in it.
static const oct_mesh_kind *kind_of_content(const oct_input *input) {
    for (int i = 0; i < KIND_COUNT; i++)
        if (kinds[i].matches && kinds[i].matches(input))
            return &kinds[i];
    return NULL;
}

static const oct_mesh_kind *kind_of_name(const char *path) {
    for (int i = 0; i < KIND_COUNT; i++)
        if (oct_path_has_extension(path, kinds[i].extension))
            return &kinds[i];
    // Most files of that name are no mesh.
    if (oct_path_has_extension(path, ".xml"))
        return oct_strcasestr(path, ".mesh.xml") ? &other_kind : NULL;
    const char *extension = strrchr(path, '.');
    return extension && extension[1] && aiIsExtensionSupported(extension) ? &other_kind : NULL;
}

static bool matches(const oct_input *input) {
    return kind_of_content(input);
}

static bool matches_name(const char *path) {
    return kind_of_name(path);
}

// ---- A mesh through the child's pipe

typedef struct mesh_sizes {
    size_t vertices, triangles, paints, textures;
    oct_up up;
} mesh_sizes;

#define SEND_LIST(child, list)                                                                     \
    oct_subprocess_send(child, (list).items, (list).count * sizeof *(list).items)
#define RECEIVE_LIST(child, list, length, error)                                                   \
    ((OCT_LIST_RESERVE(&(list), length) || oct_fail_no_memory(error)) &&                           \
     oct_subprocess_receive(child, (list).items, ((list).count = (length)) * sizeof *(list).items, \
                            error))

static size_t bytes_of(const oct_texture *texture) {
    return 3 * (size_t)texture->width * (size_t)texture->height;
}

static bool import_and_send(void *user, oct_subprocess *child, const oct_context *context,
                            oct_error *error) {
    oct_mesh mesh = {0};
    oct_up up = 0;
    if (!oct_assimp_import(&mesh, &up, user, context, error))
        return false;
    mesh_sizes sizes = {mesh.vertices.count, mesh.triangles.count, mesh.paints.count,
                        mesh.textures.count, up};
    oct_subprocess_send(child, &sizes, sizeof sizes);
    SEND_LIST(child, mesh.vertices);
    SEND_LIST(child, mesh.triangles);
    SEND_LIST(child, mesh.paints);
    for (const oct_texture *t = mesh.textures.items; sizes.textures-- > 0; t++) {
        oct_subprocess_send(child, t, sizeof *t);
        oct_subprocess_send(child, t->pixels, bytes_of(t));
    }
    return true;
}

static bool receive_texture(oct_subprocess *child, oct_mesh *mesh, oct_error *error) {
    oct_texture texture;
    if (!oct_subprocess_receive(child, &texture, sizeof texture, error))
        return false;
    texture.pixels = malloc(bytes_of(&texture));
    if (!texture.pixels || !OCT_LIST_ADD(&mesh->textures, texture)) {
        free(texture.pixels);
        return oct_fail_no_memory(error);
    }
    return oct_subprocess_receive(child, texture.pixels, bytes_of(&texture), error);
}

static bool receive_mesh(oct_subprocess *child, oct_mesh *mesh, oct_up *up, oct_error *error) {
    mesh_sizes sizes = {0};
    bool ok = oct_subprocess_receive(child, &sizes, sizeof sizes, error) &&
              RECEIVE_LIST(child, mesh->vertices, sizes.vertices, error) &&
              RECEIVE_LIST(child, mesh->triangles, sizes.triangles, error) &&
              RECEIVE_LIST(child, mesh->paints, sizes.paints, error);
    for (size_t i = 0; ok && i < sizes.textures; i++)
        ok = receive_texture(child, mesh, error);
    *up = sizes.up;
    return ok;
}

bool oct_mesh_load(oct_mesh *mesh, oct_up *up, oct_assimp_request *request,
                   const oct_context *context, oct_error *error) {
    *mesh = (oct_mesh){0};
    oct_input *input = request->input;
    if (!oct_input_peek_all(input, MAX_FILE_BYTES, error))
        return false;
    request->kind = kind_of_content(input);
    if (!request->kind)
        request->kind = kind_of_name(input->name);
    if (!request->kind)
        return oct_fail(error, OCTRAY_UNSUPPORTED, "it is not a mesh of any known format");
    oct_subprocess child;
    if (!oct_subprocess_start(&child, import_and_send, request, context, error))
        return false;
    const bool ok = receive_mesh(&child, mesh, up, error);
    oct_process_end(&child.process);
    return ok;
}

bool oct_mesh_file_read(oct_scene *scene, oct_input *input, const oct_read_options *options,
                        const oct_context *context, oct_error *error) {
    oct_mesh mesh;
    oct_mesh_options chosen = options->mesh;
    oct_assimp_request request = {.input = input, .keeps_axes = options->mesh.up != 0};
    bool ok = oct_mesh_load(&mesh, &chosen.up, &request, context, error);
    if (options->mesh.up)
        chosen.up = options->mesh.up;
    oct_tree voxels = {.pool = scene->voxels.pool};
    ok = ok && oct_voxelize(&voxels, &mesh, &chosen, context, error) &&
         oct_scene_take_voxels(scene, &voxels, error);
    if (ok)
        scene->cell_size = options->mesh.voxel_size / (request.kind->is_in_millimetres ? 1000 : 1);
    oct_mesh_free(&mesh);
    return ok;
}

// All that Assimp reads and that have no row of their own. Only the commonest are listed.
const oct_format oct_other_mesh_format = {
    .extensions = ".fbx .dae .off .3mf .3ds",
    .title = "other meshes",
    .group = OCT_MESH_FORMATS,
    .matches = matches,
    .matches_name = matches_name,
    .read = oct_mesh_file_read,
    .takes = OCT_TAKES_MESH_OPTIONS,
};
