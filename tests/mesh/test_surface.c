// The voxels that faces touch, their place and their colours.
#include "models.h"
#include "support/dense.h"
#include "support/pool.h"
#include "tree/census.h"

#define SURFACE(side) ((oct_mesh_options){.resolution = (side), .fill = OCT_FILL_SURFACE})

typedef struct polygon {
    long double points[16][3];
    int count;
} polygon;

// Keeps the part where `sign` times the coordinate is at most `sign` times `limit`.
static polygon clip(const polygon *whole, int axis, int sign, long double limit) {
    polygon kept = {.count = 0};
    for (int i = 0; i < whole->count; i++) {
        const long double *a = whole->points[i], *b = whole->points[(i + 1) % whole->count];
        const long double over_a = sign * (a[axis] - limit), over_b = sign * (b[axis] - limit);
        if (over_a <= 0)
            memcpy(kept.points[kept.count++], a, sizeof *kept.points);
        if ((over_a <= 0) == (over_b <= 0))
            continue;
        for (int k = 0; k < 3; k++)
            kept.points[kept.count][k] = a[k] + (b[k] - a[k]) * over_a / (over_a - over_b);
        kept.count++;
    }
    return kept;
}

// Clips the last triangle to the voxel, widened by `below` and `above`.
static bool reaches(const oct_mesh *mesh, oct_point voxel, long double below, long double above) {
    polygon left = {.count = 3};
    for (int i = 0; i < 3; i++)
        for (int axis = 0; axis < 3; axis++)
            left.points[i][axis] =
                oct_mesh_corner(mesh, mesh->triangles.count - 1, i)->position[axis];
    for (int axis = 0; axis < 3 && left.count; axis++) {
        left = clip(&left, axis, -1, voxel.axis[axis] - below);
        left = clip(&left, axis, 1, voxel.axis[axis] + 1 + above);
    }
    return left.count > 0;
}

// Two specks, in the first and last voxels, which make the units voxels.
static oct_mesh spanning(double side) {
    oct_mesh mesh = {0};
    add_triangle(&mesh, (oct_vec3){0, 0, 0}, (oct_vec3){0.5, 0, 0}, (oct_vec3){0, 0.5, 0});
    add_triangle(&mesh, (oct_vec3){side, side, side}, (oct_vec3){side - 0.5, side, side},
                 (oct_vec3){side, side - 0.5, side});
    return mesh;
}

// Within `box`, the last triangle's voxels are there, and no voxels beyond `slack` of it.
static void assert_touches(const oct_tree *tree, const oct_mesh *mesh, oct_box box, int side,
                           long double slack) {
    dense_grid grid = dense_create(box);
    for (size_t i = 0; i < grid.size; i++) {
        const oct_point p = dense_point(&grid, i);
        if (p.x + p.y + p.z == 0 || p.x + p.y + p.z == 3 * (side - 1))
            continue;
        // Exact corners are so coarse that these margins stand for closed and open bounds.
        const long double below = slack ? slack : 1e-15L, above = slack ? slack : -1e-9L;
        if (oct_tree_get(tree, p, NULL))
            assert_true(reaches(mesh, p, below, above));
        else
            assert_false(reaches(mesh, p, slack ? -slack : below, slack ? -slack : above));
    }
    dense_free(&grid);
}

static void ties_go_to_the_voxel_whose_lower_bound_they_are_on(void **state) {
    enum { SIDE = 18 };
    test_random random = {1};
    for (int round = 0; round < 200; round++) {
        const int steps = 1 << round % 3, low = random_int(&random, 0, 12);
        oct_vec3 p[3];
        for (int i = 0; i < 3; i++) {
            double *axes[] = {&p[i].x, &p[i].y, &p[i].z};
            for (int axis = 0; axis < 3; axis++)
                *axes[axis] = random_int(&random, low * steps, SIDE * steps - 1) / (double)steps;
            p[i].y = round % 5 ? p[i].y : p[0].y;
        }
        if (oct_vec3_length(oct_vec3_triangle_area(p[0], p[1], p[2])) == 0)
            continue;
        oct_mesh mesh = spanning(SIDE);
        add_triangle(&mesh, p[0], p[1], p[2]);
        oct_tree tree = convert(*state, &mesh, SURFACE(SIDE));
        assert_touches(&tree, &mesh, (oct_box){{{0}}, {{SIDE, SIDE, SIDE}}}, SIDE, 0);
        oct_tree_clear(&tree);
        oct_mesh_free(&mesh);
    }
}

// Long needles, at up to the highest resolution, where products are largest.
static void any_triangle_has_the_voxels_that_clipping_finds(void **state) {
    test_random random = {2};
    for (int round = 0; round < 24; round++) {
        const int side = round < 2 ? OCT_MAX_RESOLUTION : random_int(&random, 24, 3000);
        oct_vec3 p[3];
        for (int i = 0; i < 2; i++)
            p[i] = (oct_vec3){random_real(&random, 8, side - 8), random_real(&random, 8, side - 8),
                              i ? side : 8.3};
        p[2] = oct_vec3_add(p[0], (oct_vec3){random_real(&random, -2, 2), 1.7, 0.4});
        oct_mesh mesh = spanning(side);
        add_triangle(&mesh, p[0], p[1], p[2]);
        oct_tree tree = convert(*state, &mesh, SURFACE(side));
        for (int stop = 0; stop <= 4; stop++) {
            const oct_vec3 at =
                oct_vec3_add(p[0], oct_vec3_scale(oct_vec3_sub(p[1], p[0]), stop / 4.0));
            const oct_point min = {{(int)at.x - 6, (int)at.y - 6, (int)at.z - 6}};
            assert_touches(&tree, &mesh, (oct_box){min, {{min.x + 12, min.y + 12, min.z + 12}}},
                           side, side * 3e-7);
        }
        assert_int_equal(oct_tree_bounds(&tree).max.z, side);
        oct_tree_clear(&tree);
        oct_mesh_free(&mesh);
    }
}

static void a_cube_at_8_has_296_and_512_voxels(void **state) {
    oct_mesh mesh = {0};
    add_box(&mesh, (oct_vec3){-0.3, 0.1, 7}, (oct_vec3){0.4, 0.8, 7.7});
    assert_int_equal(count_converted(*state, &mesh, SURFACE(8)), 296);
    assert_int_equal(count_converted(*state, &mesh, (oct_mesh_options){.resolution = 8}), 512);
    assert_int_equal(count_converted(*state, &mesh, (oct_mesh_options){.resolution = 1}), 1);
    assert_int_equal(count_converted(*state, &mesh, (oct_mesh_options){.voxel_size = 0.1}), 343);
    assert_int_equal(count_converted(*state, &mesh, (oct_mesh_options){.voxel_size = 0.3}), 27);
    assert_not_converted(*state, &mesh, (oct_mesh_options){.voxel_size = 1e-9}, OCTRAY_OVER_LIMIT,
                         "the limit is");
    oct_mesh_free(&mesh);
}

static void a_sphere_at_64_has_the_papers_leaves(void **state) {
    oct_mesh mesh = {0};
    add_sphere(&mesh, (oct_vec3){0, 0, 0}, 1, 200);
    oct_tree tree = convert(*state, &mesh, SURFACE(64));
    oct_tree_summary census;
    assert_ok(oct_tree_summarize(&tree, &census, &error));
    assert_in_range(census.leaves, 43800 - 438, 43800 + 438);
    assert_in_range(oct_tree_voxel_count(&tree), 19232 - 192, 19232 + 192);
    oct_tree_clear(&tree);
    oct_mesh_free(&mesh);
}

static void two_specks_far_apart_take_little_memory(void **state) {
    oct_mesh mesh = spanning(16384);
    oct_pool_set_limit(*state, 4096);
    oct_tree tree = {.pool = *state};
    assert_ok(oct_voxelize(&tree, &mesh, &(oct_mesh_options){.resolution = 16384},
                           &(oct_context){.memory_bytes = 4096}, &error));
    assert_tree_valid(&tree);
    assert_int_equal(oct_tree_voxel_count(&tree), 2);
    assert_int_equal(voxel_at(&tree, 0, 0, 0), OCT_MESH_GRAY);
    assert_int_equal(voxel_at(&tree, 16383, 16383, 16383), OCT_MESH_GRAY);
    oct_tree_clear(&tree);
    oct_mesh_free(&mesh);
}

// Arms of 8, 4 and 2 along x, y and z, from a corner: a mirror image would put that elsewhere.
static void each_up_axis_is_a_rotation(void **state) {
    static const struct {
        oct_up up;
        oct_point size, corner;
    } cases[] = {
        {OCT_UP_X, {{2, 4, 8}}, {{1, 0, 0}}},       {OCT_UP_Y, {{8, 2, 4}}, {{0, 1, 0}}},
        {OCT_UP_Z, {{8, 4, 2}}, {{0, 0, 0}}},       {OCT_UP_MINUS_X, {{2, 4, 8}}, {{0, 0, 7}}},
        {OCT_UP_MINUS_Y, {{8, 2, 4}}, {{0, 0, 3}}}, {OCT_UP_MINUS_Z, {{8, 4, 2}}, {{0, 3, 1}}},
    };
    oct_mesh mesh = {0};
    add_box(&mesh, (oct_vec3){0, 0, 0}, (oct_vec3){8, 0.5, 0.5});
    add_box(&mesh, (oct_vec3){0, 0, 0}, (oct_vec3){0.5, 4, 0.5});
    add_box(&mesh, (oct_vec3){0, 0, 0}, (oct_vec3){0.5, 0.5, 2});
    for (int i = 0; i < 6; i++) {
        oct_tree tree =
            convert(*state, &mesh, (oct_mesh_options){.resolution = 8, .up = cases[i].up});
        const oct_box bounds = oct_tree_bounds(&tree);
        assert_memory_equal(&bounds.max, &cases[i].size, sizeof bounds.max);
        assert_int_equal(oct_tree_voxel_count(&tree), 12);
        for (int axis = 0; axis < 3; axis++)
            for (oct_point p = cases[i].corner; p.axis[axis] >= 0; p.axis[axis]--) {
                oct_point opposite = p;
                opposite.axis[axis] = bounds.max.axis[axis] - 1 - p.axis[axis];
                assert_true(oct_tree_get(&tree, p, NULL) && oct_tree_get(&tree, opposite, NULL));
            }
        oct_tree_clear(&tree);
    }
    oct_mesh_free(&mesh);
}

static void a_voxel_takes_the_nearest_faces_color(void **state) {
    oct_mesh mesh = {0};
    static const double heights[] = {0, 0.6, 0.9};
    for (int i = 0; i < 3; i++) {
        const double z = heights[i];
        add_color(&mesh, 0x100000 + i);
        add_triangle(&mesh, (oct_vec3){0, 0, z}, (oct_vec3){4, 0, z}, (oct_vec3){0, 4, z});
    }
    oct_tree tree = convert(*state, &mesh, SURFACE(4));
    assert_int_equal(voxel_at(&tree, 1, 1, 0), 0x100001);
    oct_tree_clear(&tree);
    oct_mesh_free(&mesh);
}

static void assert_row(oct_pool *pool, const oct_mesh *mesh, const oct_value expected[4]) {
    oct_tree tree = convert(pool, mesh, SURFACE(4));
    for (int x = 0; x < 4; x++)
        assert_int_equal(voxel_at(&tree, x, 0, 0), expected[x]);
    oct_tree_clear(&tree);
}

static void vertex_colors_blend_and_textures_wrap(void **state) {
    oct_mesh mesh = {0};
    add_color(&mesh, 0xffffff);
    add_quad(&mesh, (oct_vec3){0, 0, 0}, (oct_vec3){4, 0, 0}, (oct_vec3){4, 1, 0},
             (oct_vec3){0, 1, 0});
    for (oct_vertex *v = mesh.vertices.items; v < mesh.vertices.items + 6; v++) {
        v->color[2] = (float)v->position[0] / 4;
        v->uv[0] = (float)v->position[0] / 2;
    }
    oct_paint *paint = mesh.paints.items;
    paint->uses_vertex_colors = true;
    assert_row(*state, &mesh, (oct_value[]){32, 96, 159, 223});
    paint->is_linear = true;
    assert_row(*state, &mesh, (oct_value[]){99, 165, 207, 240});

    const oct_texture texture = {2, 1, calloc(2, 3)};
    texture.pixels[2] = 1;
    texture.pixels[5] = 255;
    assert_true(OCT_LIST_ADD(&mesh.textures, texture));
    paint->uses_texture = true;
    assert_row(*state, &mesh, (oct_value[]){0, 165, 1, 240});
    paint->uses_vertex_colors = false;
    assert_row(*state, &mesh, (oct_value[]){1, 255, 1, 255});
    paint->wrap[0] = OCT_WRAP_MIRROR;
    assert_row(*state, &mesh, (oct_value[]){1, 255, 255, 1});
    paint->wrap[0] = OCT_WRAP_CLAMP;
    assert_row(*state, &mesh, (oct_value[]){1, 255, 255, 255});
    oct_mesh_free(&mesh);
}

static void bad_coordinates_are_refused(void **state) {
    oct_mesh mesh = {0};
    add_triangle(&mesh, (oct_vec3){0, 0, 0}, (oct_vec3){1, 1, 1}, (oct_vec3){2, 2, 2});
    assert_not_converted(*state, &mesh, SURFACE(8), OCTRAY_BAD_DATA, "no triangle has any area");
    add_triangle(&mesh, (oct_vec3){0, 0, 0}, (oct_vec3){1, 0, 0}, (oct_vec3){0, NAN, 0});
    assert_not_converted(*state, &mesh, SURFACE(8), OCTRAY_BAD_DATA,
                         "triangle 2: a coordinate is not a number");
    mesh.vertices.items[5].position[1] = -INFINITY;
    assert_not_converted(*state, &mesh, SURFACE(8), OCTRAY_BAD_DATA,
                         "triangle 2: a coordinate is infinite");
    oct_mesh_free(&mesh);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(ties_go_to_the_voxel_whose_lower_bound_they_are_on),
        pool_test(any_triangle_has_the_voxels_that_clipping_finds),
        pool_test(a_cube_at_8_has_296_and_512_voxels),
        pool_test(a_sphere_at_64_has_the_papers_leaves),
        pool_test(two_specks_far_apart_take_little_memory),
        pool_test(each_up_axis_is_a_rotation),
        pool_test(a_voxel_takes_the_nearest_faces_color),
        pool_test(vertex_colors_blend_and_textures_wrap),
        pool_test(bad_coordinates_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
