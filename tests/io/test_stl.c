// Reads STL files as a slicer does, joining triangles by their coordinates alone.
#include "exporting.h"

#include <math.h>
#include <stdlib.h>

enum { HEADER_BYTES = 84, TRIANGLE_BYTES = 50, POINT_BYTES = 12 };

// A triangle, from one of its corners.
typedef struct wedge {
    float corners[3][3];
} wedge;

static int compare_edges(const void *a, const void *b) {
    return memcmp(a, b, (size_t)2 * POINT_BYTES);
}

// Each edge has one triangle each way, and turning round a vertex meets all of its triangles.
static void check_manifold(wedge *wedges, size_t count) {
    qsort(wedges, count, sizeof *wedges, compare_edges);
    for (size_t first = 0, end = 0; first < count; first = end) {
        for (end = first + 1; end < count && !memcmp(&wedges[end], &wedges[first], POINT_BYTES);
             end++)
            assert_int_not_equal(compare_edges(&wedges[end - 1], &wedges[end]), 0);
        const wedge *at = &wedges[first];
        for (size_t left = end - first; left > 0; left--) {
            wedge next = *at;
            memcpy(next.corners[1], at->corners[2], POINT_BYTES);
            at = bsearch(&next, wedges + first, end - first, sizeof next, compare_edges);
            assert_non_null(at);
            assert_int_equal(at == &wedges[first], left == 1);
        }
    }
}

// Checks that it is not degenerate and agrees with its normal. Gives its cone's volume from `apex`.
static double check_triangle(const wedge *triangle, const float normal[3], const float apex[3]) {
    const float(*p)[3] = triangle->corners;
    double along_normal = 0, volume = 0;
    for (int i = 0; i < 3; i++) {
        const int j = (i + 1) % 3, k = (i + 2) % 3;
        const double cross = ((double)p[1][j] - p[0][j]) * ((double)p[2][k] - p[0][k]) -
                             ((double)p[1][k] - p[0][k]) * ((double)p[2][j] - p[0][j]);
        along_normal += cross * normal[i];
        volume += cross * ((double)p[0][i] - apex[i]) / 6;
    }
    assert_true(along_normal > 0);
    return volume;
}

// Gives the enclosed volume.
static double check_solid(const oct_scene *scene, size_t *triangles) {
    write_scene(scene, "a.stl");
    size_t size = 0;
    const uint8_t *bytes = bytes_of("a.stl", &size);
    uint32_t count = 0;
    memcpy(&count, bytes + HEADER_BYTES - sizeof count, sizeof count);
    assert_int_equal(size, HEADER_BYTES + (size_t)TRIANGLE_BYTES * count);
    wedge *wedges = calloc((size_t)3 * count + 1, sizeof *wedges);
    double volume = 0;
    for (size_t i = 0; i < count; i++) {
        float points[4][3];
        memcpy(points, bytes + HEADER_BYTES + i * TRIANGLE_BYTES, sizeof points);
        for (size_t j = 0; j < 9; j++)
            memcpy(wedges[3 * i + j / 3].corners[j % 3], points[1 + (j / 3 + j) % 3], POINT_BYTES);
        volume += check_triangle(&wedges[3 * i], points[0], wedges[0].corners[0]);
    }
    check_manifold(wedges, (size_t)3 * count);
    free(wedges);
    *triangles = count;
    return volume;
}

static void check_grid(oct_scene *scene, const dense_grid *grid, double tolerance) {
    set_voxels(scene, grid);
    size_t triangles = 0;
    const double unit = scene->cell_size > 0 ? 1000 * scene->cell_size : 1;
    const double voxels = check_solid(scene, &triangles) / pow(unit, 3);
    assert_true(fabs(voxels - (double)dense_count(grid)) <= tolerance * voxels);
}

// Each stands alone, and also as a cavity in a block, where voxels that touch along an edge are
// joined at both of its ends.
static void every_arrangement_round_a_corner_is_manifold(void **state) {
    dense_grid grid = dense_create((oct_box){{{0, 0, 0}}, {{80, 80, 10}}});
    for (int solid = 0; solid < 256; solid++) {
        const oct_point block = {{solid % 16 * 5, solid / 16 * 5, 0}};
        dense_fill(&grid, oct_cell_box(block, 2), 1);
        for (int i = 0; i < 16; i++) {
            const oct_point corner = {{block.x + 1, block.y + 1, i < 8 ? 1 : 6}};
            dense_set(&grid, oct_cell_origin(corner, 0, i % 8),
                      solid >> i % 8 & 1 ? 1 : DENSE_EMPTY);
        }
    }
    check_grid(*state, &grid, 1e-4);
    dense_free(&grid);
}

static void check_random_grids(oct_scene *scene, oct_point corner, double tolerance) {
    test_random random = {3};
    for (int round = 0; round < 10; round++) {
        dense_grid grid = dense_create(oct_cell_box(corner, 4));
        dense_randomize(&grid, &random, 10 + 40 * round, 1 + round % 4);
        for (int i = 0; i < 400 * (round % 3); i++)
            dense_set(&grid, random_point(&random, grid.box), i % 2 ? DENSE_EMPTY : 0xffffff);
        check_grid(scene, &grid, tolerance);
        dense_free(&grid);
    }
}

static void random_scenes_are_manifold_and_hold_their_volume(void **state) {
    check_random_grids(*state, (oct_point){{-7, -9, -2}}, 1e-3);
}

static void they_stay_so_in_millimetres_at_the_edge_of_the_world(void **state) {
    oct_scene *scene = *state;
    scene->cell_size = 0.0537;
    check_random_grids(scene, (oct_point){{499980, -500000, 0}}, 0.1);
}

static void a_voxel_on_the_edge_of_a_long_bar_turns_no_triangle_over(void **state) {
    add_block(*state, (oct_box){{{0, 0, 0}}, {{3000, 1, 1}}}, 1);
    add_block(*state, oct_cell_box((oct_point){{2, 1, 1}}, 0), 1);
    size_t triangles = 0;
    assert_true(fabs(check_solid(*state, &triangles) - 3001) < 0.1);
    assert_in_range(triangles, 24, 300);
}

static void a_vast_cube_is_twelve_triangles(void **state) {
    add_block(*state, oct_cell_box((oct_point){{0}}, 16), 0xff8008);
    size_t triangles = 0, size = 0;
    assert_true(fabs(check_solid(*state, &triangles) / 0x1p48 - 1) < 1e-12);
    assert_int_equal(triangles, 12);
    assert_contains(warned, "exact colours");
    const uint8_t *end = bytes_of("a.stl", &size);
    end += size;
    assert_int_equal(end[-1] << 8 | end[-2], 1 << 15 | 31 << 10 | 16 << 5 | 1);
}

static void an_empty_scene_has_none(void **state) {
    size_t triangles = 1;
    check_solid(*state, &triangles);
    assert_int_equal(triangles, 0);
    assert_contains(warned, "empty");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        export_test(every_arrangement_round_a_corner_is_manifold),
        export_test(random_scenes_are_manifold_and_hold_their_volume),
        export_test(they_stay_so_in_millimetres_at_the_edge_of_the_world),
        export_test(a_voxel_on_the_edge_of_a_long_bar_turns_no_triangle_over),
        export_test(a_vast_cube_is_twelve_triangles),
        export_test(an_empty_scene_has_none),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
