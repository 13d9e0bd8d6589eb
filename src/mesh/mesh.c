#include "mesh/mesh.h"

void oct_mesh_free(oct_mesh *mesh) {
    for (size_t i = 0; i < mesh->textures.count; i++)
        free(mesh->textures.items[i].pixels);
    free(mesh->textures.items);
    free(mesh->paints.items);
    free(mesh->triangles.items);
    free(mesh->vertices.items);
    *mesh = (oct_mesh){0};
}
