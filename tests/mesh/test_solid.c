// What is filled, in clean meshes and faulty ones.
#include "mesh/extract/faces.h"
#include "models.h"
#include "support/dense.h"
#include "support/pool.h"

#include <limits.h>

#define SOLID(side) ((oct_mesh_options){.resolution = (side)})
#define AT(x, y, z) ((oct_vec3){(x), (y), (z)})

static void add_cube(oct_mesh *mesh, double min, double max) {
    add_box(mesh, AT(min, min, min), AT(max, max, max));
}

// 20 wide, with a cavity of 9 x 9 x 9 voxels.
enum { HOLLOW_VOXELS = 8000 - 729 };

static oct_mesh hollow_cube(void) {
    oct_mesh mesh = {0};
    add_cube(&mesh, 0, 20);
    add_cube(&mesh, 4.5, 14.5);
    flip_triangles(&mesh, 12, 24);
    return mesh;
}

static void spheres_have_no_streaks(void **state) {
    oct_mesh mesh = {0};
    add_sphere(&mesh, AT(0, 0, 0), 1, 48);
    for (int side = 49; side <= 51; side++) {
        oct_tree tree = convert(*state, &mesh, SOLID(side));
        assert_string_equal(notes, "");
        dense_grid grid = dense_create(oct_cell_box((oct_point){{-1, -1, -1}}, 6));
        for (size_t i = 0; i < grid.size; i++) {
            const oct_point p = dense_point(&grid, i);
            double squared = 0;
            for (int axis = 0; axis < 3; axis++)
                squared += pow(fmax(0, fabs(p.axis[axis] + 0.5 - side / 2.0) - 0.5), 2);
            const double gap = sqrt(squared) - side / 2.0;
            if (gap >= 0 || gap < -0.04)
                assert_int_equal(oct_tree_get(&tree, p, NULL), gap < 0);
        }
        dense_free(&grid);
        oct_tree_clear(&tree);
    }
    oct_mesh_free(&mesh);
}

static bool count_down(void *left) {
    return --*(int *)left < 0;
}

static void a_conversion_stops_wherever_it_is_asked_to(void **state) {
    oct_mesh mesh = hollow_cube();
    int left = INT_MAX;
    const oct_mesh_options options = {70, .threads = 1};
    const oct_context context = {.cancel = {count_down, &left}};
    oct_tree tree = {.pool = *state};
    oct_error error;
    assert_true(oct_voxelize(&tree, &mesh, &options, &context, &error));
    oct_tree_clear(&tree);
    const int chances = INT_MAX - left;
    assert_true(chances > 200); // within the phases, and not only between them
    for (int chance = chances - 1; chance >= 0; chance -= 1 + (chances - chance) / 4) {
        left = chance;
        assert_fails(oct_voxelize(&tree, &mesh, &options, &context, &error), OCTRAY_CANCELLED);
    }
    oct_mesh_free(&mesh);
}

static void a_cavity_stays_empty_and_an_island_in_it_is_filled(void **state) {
    oct_mesh mesh = hollow_cube();
    assert_int_equal(count_converted(*state, &mesh, SOLID(20)), HOLLOW_VOXELS);
    add_cube(&mesh, 7.5, 11.5);
    assert_int_equal(count_converted(*state, &mesh, SOLID(20)), HOLLOW_VOXELS + 125);
    flip_triangles(&mesh, 0, 36);
    assert_int_equal(count_converted(*state, &mesh, SOLID(20)), HOLLOW_VOXELS + 125);
    oct_mesh_free(&mesh);
}

static void parts_unite(void **state) {
    oct_mesh mesh = {0};
    add_cube(&mesh, 0, 11.5);
    add_cube(&mesh, 6.5, 20);
    add_cube(&mesh, 1.5, 5.5);
    add_cube(&mesh, 1.5, 5.5);
    assert_int_equal(count_converted(*state, &mesh, SOLID(20)), 1728 + 2744 - 216);
    oct_mesh_free(&mesh);
    // Blocks that share faces, round a pocket of air.
    for (int i = 0; i < 27; i++) {
        const div_t rest = div(i / 3, 3);
        const oct_vec3 min = AT(i % 3, rest.rem, rest.quot);
        if (i != 13)
            add_box(&mesh, min, oct_vec3_add(min, AT(1, 1, 1)));
    }
    assert_int_equal(count_converted(*state, &mesh, SOLID(18)), 5832 - 125);
    assert_string_equal(notes, "");
    oct_mesh_free(&mesh);
}

static void stray_triangles_do_no_harm(void **state) {
    test_random random = {3};
    for (int round = 0; round < 40; round++) {
        oct_mesh mesh = hollow_cube();
        for (int i = 0; i < 5; i++) {
            const size_t flipped = random_int(&random, 0, 23);
            flip_triangles(&mesh, flipped, flipped + 1);
        }
        const oct_triangle copy = mesh.triangles.items[random_int(&random, 0, 23)];
        assert_true(OCT_LIST_ADD(&mesh.triangles, copy));
        flip_triangles(&mesh, 24, 24 + round % 2);
        add_triangle(&mesh, AT(99, 9, 9), AT(99, 9, 9), AT(99, 9, 9));
        add_triangle(&mesh, AT(1, 1, 1), AT(9, 9, 9), AT(-30, -30, -30));
        assert_int_equal(count_converted(*state, &mesh, SOLID(20)), HOLLOW_VOXELS);
        assert_string_equal(notes, "");
        oct_mesh_free(&mesh);
    }
}

static void a_double_sided_mesh_is_solid(void **state) {
    oct_mesh mesh = {0};
    add_cube(&mesh, 0, 1);
    add_cube(&mesh, 0, 1);
    flip_triangles(&mesh, 12, 24);
    assert_int_equal(count_converted(*state, &mesh, SOLID(20)), 8000);
    oct_mesh_free(&mesh);
}

static void holes_are_closed_with_a_note(void **state) {
    oct_mesh mesh = {0};
    add_cube(&mesh, 0, 1);
    mesh.triangles.count = 10;
    assert_int_equal(count_converted(*state, &mesh, SOLID(20)), 8000);
    assert_contains(notes, "closed 1 hole in the mesh (4 edges, 400 voxel faces");
    mesh.triangles.count = 8;
    flip_triangles(&mesh, 0, 7);
    assert_int_equal(count_converted(*state, &mesh, SOLID(20)), 8000);
    assert_contains(notes, "closed 2 holes");
    assert_int_equal(
        count_converted(*state, &mesh,
                        (oct_mesh_options){.resolution = 20, .fill = OCT_FILL_SURFACE}),
        20 * 76);
    assert_string_equal(notes, "");
    oct_mesh_free(&mesh);
}

// The walls of a U, 20 by 20 by 12, in many strips.
static void a_cap_keeps_to_a_concave_outline(void **state) {
    static const oct_vec3 outline[] = {{0, 0, 0},      {20, 0, 0},    {20, 20, 0},  {14.5, 20, 0},
                                       {14.5, 5.5, 0}, {5.5, 5.5, 0}, {5.5, 20, 0}, {0, 20, 0}};
    for (int strips = 1; strips <= 64; strips *= 8) {
        oct_mesh mesh = {0};
        for (int i = 0; i < 8 * strips; i++) {
            const oct_vec3 from = outline[i / strips], to = outline[(i / strips + 1) % 8];
            const oct_vec3 step = oct_vec3_scale(oct_vec3_sub(to, from), 1.0 / strips);
            const oct_vec3 a = oct_vec3_add(from, oct_vec3_scale(step, i % strips));
            const oct_vec3 b = oct_vec3_add(a, step);
            add_quad(&mesh, a, b, AT(b.x, b.y, 12), AT(a.x, a.y, 12));
        }
        assert_int_equal(count_converted(*state, &mesh, SOLID(20)), 12 * (400 - 8 * 14));
        oct_mesh_free(&mesh);
    }
}

static void t_junctions_are_no_holes(void **state) {
    oct_mesh mesh = {0};
    add_cube(&mesh, 0, 1);
    mesh.triangles.count = 10;
    add_quad(&mesh, AT(0, 0, 1), AT(0.3, 0, 1), AT(0.3, 1, 1), AT(0, 1, 1));
    add_quad(&mesh, AT(0.3, 0, 1), AT(1, 0, 1), AT(1, 1, 1), AT(0.3, 1, 1));
    assert_int_equal(count_converted(*state, &mesh, SOLID(20)), 8000);
    assert_string_equal(notes, "");
    oct_mesh_free(&mesh);
}

static oct_mesh greedy_mesh(oct_pool *pool, const dense_grid *grid) {
    oct_tree tree = dense_to_tree(grid, pool);
    oct_snapshot snapshot;
    oct_quads quads = {0};
    assert_ok(oct_snapshot_take(&snapshot, &tree, &error));
    assert_ok(oct_find_faces(&snapshot, &(oct_face_rule){0}, &quads, &error));
    oct_mesh mesh = {0};
    for (size_t i = 0; i < quads.count; i++) {
        oct_vec3 p[4];
        for (int corner = 0; corner < 4; corner++) {
            const oct_point point = oct_quad_corner(&quads.items[i], corner);
            p[corner] = oct_vec3_from_ints(point.axis);
        }
        add_quad(&mesh, p[0], p[1], p[2], p[3]);
    }
    oct_quads_free(&quads);
    oct_snapshot_release(&snapshot);
    oct_tree_clear(&tree);
    return mesh;
}

// At three voxels to a block. A block's upper faces lie in the next voxel.
static bool is_in_a_block(const dense_grid *blocks, oct_point voxel) {
    bool is_in = false;
    for (int corner = 0; corner < 8; corner++) {
        oct_point block;
        for (int axis = 0; axis < 3; axis++)
            block.axis[axis] = (voxel.axis[axis] - (corner >> axis & 1)) / 3;
        is_in |= dense_cell(blocks, block) != DENSE_EMPTY;
    }
    return is_in;
}

static void a_greedy_mesh_has_no_holes_however_it_is_turned(void **state) {
    test_random random = {5};
    for (int round = 0; round < 30; round++) {
        dense_grid blocks = dense_create(oct_cell_box((oct_point){{0}}, 3));
        dense_randomize(&blocks, &random, 60, 3);
        blocks.cells[0] = blocks.cells[blocks.size - 1] = 0;
        oct_mesh mesh = greedy_mesh(*state, &blocks);
        oct_tree tree = convert(*state, &mesh, SOLID(24));
        assert_string_equal(notes, "");
        for (int i = 0; i < 24 * 24 * 24; i++) {
            const oct_point voxel = {{i % 24, i / 24 % 24, i / (24 * 24)}};
            assert_int_equal(oct_tree_get(&tree, voxel, NULL), is_in_a_block(&blocks, voxel));
        }
        oct_tree_clear(&tree);
        for (size_t i = 0; i < mesh.vertices.count; i++) {
            double *p = mesh.vertices.items[i].position;
            const double x = p[0];
            p[0] = (float)(100 + x * cos(round) - p[1] * sin(round));
            p[1] = (float)(100 + x * sin(round) + p[1] * cos(round));
        }
        count_converted(*state, &mesh, SOLID(24));
        assert_string_equal(notes, "");
        mesh.triangles.count--;
        count_converted(*state, &mesh, SOLID(24));
        assert_contains(notes, "closed 1 hole in");
        oct_mesh_free(&mesh);
        dense_free(&blocks);
    }
}

static void a_hole_among_t_junctions_is_closed(void **state) {
    oct_mesh mesh = {0};
    add_cube(&mesh, 0, 1);
    mesh.triangles.count = 10;
    add_quad(&mesh, AT(0, 0, 1), AT(0.25, 0, 1), AT(0.25, 1, 1), AT(0, 1, 1));
    add_quad(&mesh, AT(0.5, 0, 1), AT(1, 0, 1), AT(1, 1, 1), AT(0.5, 1, 1));
    assert_int_equal(count_converted(*state, &mesh, SOLID(20)), 8000);
    assert_contains(notes, "closed 1 hole in the mesh (4 edges, 100 voxel faces");
    oct_mesh_free(&mesh);
}

// Its seam runs round the middle hole, and capping either lip would put a film across that.
static void a_rings_open_seam_is_not_capped(void **state) {
    oct_mesh mesh = {0};
    static const double section[5][2] = {{4, 4}, {4, 0}, {10, 0}, {10, 8}, {4, 4.05}};
    for (int i = 0; i < 4 * 16; i++) {
        oct_vec3 p[4];
        for (int k = 0; k < 4; k++) {
            const double *at = section[i % 4 + (k >= 2)];
            const double angle = M_PI / 8 * ((i >> 2) + (k == 1 || k == 2));
            p[k] = AT(at[0] * cos(angle), at[0] * sin(angle), at[1]);
        }
        add_quad(&mesh, p[0], p[1], p[2], p[3]);
    }
    oct_tree tree = convert(*state, &mesh, SOLID(40));
    for (int z = 0; z < 16; z++)
        assert_int_equal(voxel_at(&tree, 20, 20, z), -1);
    assert_int_equal(voxel_at(&tree, 35, 20, 5), OCT_MESH_GRAY);
    oct_tree_clear(&tree);
    oct_mesh_free(&mesh);
}

static void a_terrain_stays_a_sheet(void **state) {
    oct_mesh mesh = {0};
    const oct_vec3 rim[] = {{0, 0, 0}, {20, 0, 0}, {20, 20, 0}, {0, 20, 0}};
    for (int i = 0; i < 4; i++)
        add_triangle(&mesh, rim[i], rim[(i + 1) % 4], AT(10, 10, 4));
    const uint64_t surface = count_converted(
        *state, &mesh, (oct_mesh_options){.resolution = 40, .fill = OCT_FILL_SURFACE});
    assert_int_equal(count_converted(*state, &mesh, SOLID(40)), surface);
    assert_contains(notes, "left 1 open sheet");
    oct_mesh_free(&mesh);
}

static void each_part_is_filled_with_its_main_color_in_large_leaves(void **state) {
    oct_mesh mesh = {0};
    add_color(&mesh, 0x2040c0);
    add_box(&mesh, AT(192, 0, 0), AT(256, 64, 64));
    add_color(&mesh, 0xc02020);
    add_cube(&mesh, 0, 127.5);
    oct_tree tree = convert(*state, &mesh, SOLID(256));
    assert_true(oct_node_is_solid(oct_tree_cell(&tree, (oct_point){{0}}, 6)));
    assert_int_equal(voxel_at(&tree, 64, 64, 64), 0xc02020);
    assert_int_equal(voxel_at(&tree, 220, 30, 30), 0x2040c0);
    oct_tree_clear(&tree);

    mesh.triangles.items[22].paint = mesh.triangles.items[23].paint = 0;
    tree = convert(*state, &mesh, SOLID(256));
    assert_int_equal(voxel_at(&tree, 64, 64, 127), 0x2040c0);
    assert_int_equal(voxel_at(&tree, 64, 64, 126), 0xc02020);
    assert_true(oct_node_is_solid(oct_tree_cell(&tree, (oct_point){{0}}, 6)));
    oct_tree_clear(&tree);
    oct_mesh_free(&mesh);
}

static oct_mesh colored_spheres(int count) {
    oct_mesh mesh = {0};
    test_random random = {4};
    for (int i = 0; i < count; i++) {
        add_color(&mesh, random_int(&random, 0, 0xffffff));
        add_sphere(&mesh, AT(random_real(&random, 0, 4), random_real(&random, 0, 4), i % 3), 1, 8);
    }
    return mesh;
}

static void threads_do_not_change_the_result(void **state) {
    oct_mesh mesh = colored_spheres(40);
    oct_tree alone = convert(*state, &mesh, (oct_mesh_options){.resolution = 100, .threads = 1});
    oct_tree shared = convert(*state, &mesh, (oct_mesh_options){.resolution = 100, .threads = 5});
    assert_true(oct_tree_equal(&alone, &shared));
    oct_tree_clear(&alone);
    oct_tree_clear(&shared);
    oct_mesh_free(&mesh);
}

static void lack_of_memory_is_an_error(void **state) {
    oct_mesh mesh = colored_spheres(3);
    assert_not_converted(*state, &mesh, SOLID(OCT_MAX_RESOLUTION), OCTRAY_NO_MEMORY, "needs about");
    oct_tree tree = {.pool = *state};
    oct_error error;
    assert_fails(oct_voxelize(&tree, &mesh, &(oct_mesh_options){.resolution = 4096},
                              &(oct_context){.memory_bytes = 10 << 20}, &error),
                 OCTRAY_NO_MEMORY);
    assert_contains(error.message, "10 MB are left");
    size_t limit = 0;
    for (oct_pool_set_limit(*state, limit); !oct_voxelize(&tree, &mesh, &SOLID(40), NULL, &error);
         oct_pool_set_limit(*state, limit += 256)) {
        assert_int_equal(error.code, OCTRAY_NO_MEMORY);
        assert_int_equal(oct_pool_bytes(*state), 0);
    }
    assert_true(limit > 0);
    assert_tree_valid(&tree);
    oct_tree_clear(&tree);
    oct_mesh_free(&mesh);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(spheres_have_no_streaks),
        pool_test(a_conversion_stops_wherever_it_is_asked_to),
        pool_test(a_cavity_stays_empty_and_an_island_in_it_is_filled),
        pool_test(parts_unite),
        pool_test(stray_triangles_do_no_harm),
        pool_test(a_double_sided_mesh_is_solid),
        pool_test(holes_are_closed_with_a_note),
        pool_test(a_cap_keeps_to_a_concave_outline),
        pool_test(t_junctions_are_no_holes),
        pool_test(a_greedy_mesh_has_no_holes_however_it_is_turned),
        pool_test(a_hole_among_t_junctions_is_closed),
        pool_test(a_rings_open_seam_is_not_capped),
        pool_test(a_terrain_stays_a_sheet),
        pool_test(each_part_is_filled_with_its_main_color_in_large_leaves),
        pool_test(threads_do_not_change_the_result),
        pool_test(lack_of_memory_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
