#include "models.h"

#include "support/dense.h"
#include "support/test.h"

#include <stdio.h>

char notes[1024];

void add_triangle(oct_mesh *mesh, oct_vec3 a, oct_vec3 b, oct_vec3 c) {
    const uint32_t first = (uint32_t)mesh->vertices.count;
    const oct_vec3 corners[3] = {a, b, c};
    for (const oct_vec3 *p = corners; p < corners + 3; p++)
        assert_true(OCT_LIST_ADD(&mesh->vertices, (oct_vertex){.position = {p->x, p->y, p->z}}));
    const uint32_t paint = mesh->paints.count ? (uint32_t)mesh->paints.count - 1 : 0;
    assert_true(
        OCT_LIST_ADD(&mesh->triangles, (oct_triangle){{first, first + 1, first + 2}, paint}));
}

void add_quad(oct_mesh *mesh, oct_vec3 a, oct_vec3 b, oct_vec3 c, oct_vec3 d) {
    add_triangle(mesh, a, b, c);
    add_triangle(mesh, a, c, d);
}

void add_box(oct_mesh *mesh, oct_vec3 min, oct_vec3 max) {
    static const int faces[6][4] = {{0, 1, 3, 2}, {4, 6, 7, 5}, {0, 4, 5, 1},
                                    {2, 3, 7, 6}, {0, 2, 6, 4}, {1, 5, 7, 3}};
    oct_vec3 p[8];
    for (int i = 0; i < 8; i++)
        p[i] = (oct_vec3){i & 4 ? max.x : min.x, i & 2 ? max.y : min.y, i & 1 ? max.z : min.z};
    for (int i = 0; i < 6; i++)
        add_quad(mesh, p[faces[i][0]], p[faces[i][1]], p[faces[i][2]], p[faces[i][3]]);
}

void add_sphere(oct_mesh *mesh, oct_vec3 center, double radius, int rings) {
    for (int ring = 0; ring < rings; ring++)
        for (int step = 0; step < 2 * rings; step++) {
            oct_vec3 p[4];
            for (int i = 0; i < 4; i++) {
                const double down = M_PI * (ring + (i == 1 || i == 2)) / rings;
                const double around = M_PI * (step + (i >= 2)) / rings;
                const oct_vec3 unit = {sin(down) * cos(around), sin(down) * sin(around), cos(down)};
                p[i] = oct_vec3_add(center, oct_vec3_scale(unit, radius));
            }
            add_quad(mesh, p[0], p[1], p[2], p[3]);
        }
}

void add_color(oct_mesh *mesh, uint32_t color) {
    oct_paint paint = {0};
    for (int i = 0; i < 3; i++)
        paint.color[i] = (float)(color >> (16 - 8 * i) & 255) / 255;
    assert_true(OCT_LIST_ADD(&mesh->paints, paint));
}

void flip_triangles(oct_mesh *mesh, size_t first, size_t end) {
    for (size_t i = first; i < end; i++) {
        uint32_t *vertices = mesh->triangles.items[i].vertices;
        const uint32_t second = vertices[1];
        vertices[1] = vertices[2];
        vertices[2] = second;
    }
}

static void keep_note(void *user, const char *message) {
    snprintf(notes + strlen(notes), sizeof notes - strlen(notes), "%s\n", message);
}

oct_tree convert(oct_pool *pool, const oct_mesh *mesh, oct_mesh_options options) {
    oct_tree tree = {.pool = pool};
    notes[0] = 0;
    assert_ok(
        oct_voxelize(&tree, mesh, &options, &(oct_context){.warnings = {keep_note, NULL}}, &error));
    assert_tree_valid(&tree);
    return tree;
}

uint64_t count_converted(oct_pool *pool, const oct_mesh *mesh, oct_mesh_options options) {
    oct_tree tree = convert(pool, mesh, options);
    const uint64_t count = oct_tree_voxel_count(&tree);
    oct_tree_clear(&tree);
    return count;
}

void assert_not_converted(oct_pool *pool, const oct_mesh *mesh, oct_mesh_options options,
                          octray_status code, const char *cause) {
    oct_error error;
    assert_fails(oct_voxelize(&(oct_tree){.pool = pool}, mesh, &options, NULL, &error), code);
    assert_contains(error.message, cause);
}

int64_t voxel_at(const oct_tree *tree, int x, int y, int z) {
    oct_value value;
    return oct_tree_get(tree, (oct_point){{x, y, z}}, &value) ? (int64_t)value : -1;
}
