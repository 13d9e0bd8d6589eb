#include "io/mesh/import.h"

#include "io/mesh/assimp.h"
#include "io/mesh/subprocess.h"
#include "mesh/voxelize/voxelize.h"
#include "scene/layers.h"

#define MAX_FILE_BYTES ((size_t)2 << 30)

bool oct_mesh_file_matches(const oct_input *input, bool by_name) {
    return oct_mesh_kind_of_content(input) || (by_name && oct_mesh_kind_of_name(input->name));
}

// ---- A mesh through the child's pipe

typedef struct outline {
    size_t vertices, triangles, paints, textures;
    oct_up up;
} outline;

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
    outline sizes = {0};
    if (!oct_assimp_import(&mesh, &sizes.up, user, context, error))
        return false;
    sizes.vertices = mesh.vertices.count;
    sizes.triangles = mesh.triangles.count;
    sizes.paints = mesh.paints.count;
    sizes.textures = mesh.textures.count;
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
    outline sizes = {0};
    bool ok = oct_subprocess_receive(child, &sizes, sizeof sizes, error) &&
              RECEIVE_LIST(child, mesh->vertices, sizes.vertices, error) &&
              RECEIVE_LIST(child, mesh->triangles, sizes.triangles, error) &&
              RECEIVE_LIST(child, mesh->paints, sizes.paints, error);
    for (size_t i = 0; ok && i < sizes.textures; i++)
        ok = receive_texture(child, mesh, error);
    *up = sizes.up;
    return ok;
}

static bool load(oct_mesh *mesh, oct_up *up, oct_assimp_request *request,
                 const oct_context *context, oct_error *error) {
    *mesh = (oct_mesh){0};
    oct_input *input = request->input;
    if (!oct_input_peek_all(input, MAX_FILE_BYTES, error))
        return false;
    request->kind = oct_mesh_kind_of_content(input);
    if (!request->kind)
        request->kind = oct_mesh_kind_of_name(input->name);
    if (!request->kind)
        return oct_fail(error, OCTRAY_BAD_DATA, "it is not a mesh of any known format");
    oct_subprocess child;
    if (!oct_subprocess_start(&child, import_and_send, request, context, error))
        return false;

    const bool ok = receive_mesh(&child, mesh, up, error);
    oct_subprocess_end(&child);
    return ok;
}

bool oct_mesh_file_load(oct_mesh *mesh, oct_up *up, oct_input *input, const oct_context *context,
                        oct_error *error) {
    return load(mesh, up, &(oct_assimp_request){.input = input}, context, error);
}

bool oct_mesh_file_read(oct_scene *scene, oct_input *input, const oct_mesh_options *options,
                        const oct_context *context, oct_error *error) {
    oct_mesh mesh;
    oct_mesh_options chosen = *options;
    oct_assimp_request request = {.input = input, .keeps_axes = options->up != 0};
    bool ok = load(&mesh, &chosen.up, &request, context, error);
    if (options->up)
        chosen.up = options->up;
    oct_tree voxels = {.pool = scene->voxels.pool};
    ok = ok && oct_voxelize(&voxels, &mesh, &chosen, context, error) &&
         oct_scene_take_voxels(scene, &voxels, error);
    if (ok)
        scene->cell_size = options->voxel_size / (request.kind->is_in_millimetres ? 1000 : 1);
    oct_mesh_free(&mesh);
    return ok;
}
