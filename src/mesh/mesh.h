// Triangles with their colours, in any units.
#ifndef OCT_MESH_MESH_H
#define OCT_MESH_MESH_H

#include "base/list.h"

#include <stdint.h>

// Of a mesh that has no colours.
enum { OCT_MESH_GRAY = 0xc8c8c8 };

typedef enum oct_wrap { OCT_WRAP_REPEAT, OCT_WRAP_CLAMP, OCT_WRAP_MIRROR } oct_wrap;

typedef struct oct_texture {
    int width, height;
    uint8_t *pixels; // sRGB triples, in rows from the top
} oct_texture;

// A point's colour is the product of this colour, the vertices' and the texture's.
typedef struct oct_paint {
    float color[3];
    bool is_linear; // of this colour and the vertices'; otherwise they are sRGB
    bool uses_vertex_colors, uses_texture;
    uint32_t texture;
    oct_wrap wrap[2];
} oct_paint;

typedef struct oct_vertex {
    double position[3];
    float color[3];
    float uv[2]; // (0, 0) is the texture's bottom left corner
} oct_vertex;

typedef struct oct_triangle {
    uint32_t vertices[3]; // anticlockwise from outside
    uint32_t paint;
} oct_triangle;

// Zeroed, it is empty. With no paints it is gray.
typedef struct oct_mesh {
    OCT_LIST(oct_vertex) vertices;
    OCT_LIST(oct_triangle) triangles;
    OCT_LIST(oct_paint) paints;
    OCT_LIST(oct_texture) textures;
} oct_mesh;

static inline void oct_mesh_free(oct_mesh *mesh) {
    for (size_t i = 0; i < mesh->textures.count; i++)
        free(mesh->textures.items[i].pixels);
    free(mesh->textures.items);
    free(mesh->paints.items);
    free(mesh->triangles.items);
    free(mesh->vertices.items);
    *mesh = (oct_mesh){0};
}

static inline const oct_vertex *oct_mesh_corner(const oct_mesh *mesh, size_t triangle, int corner) {
    return &mesh->vertices.items[mesh->triangles.items[triangle].vertices[corner]];
}

#endif
