#include "edit/morphology.h"

#include "edit/extrude.h"
#include "edit/recolor.h"
#include "regions.h"

#include <stdlib.h>

typedef struct reach {
    int radius;
    oct_neighborhood neighborhood;
} reach;

enum { ANY_SOLID = -2 };

// `wanted` is a value, DENSE_EMPTY or ANY_SOLID.
static bool is_near(const dense_grid *grid, oct_point voxel, reach by, int64_t wanted) {
    const int side = 2 * by.radius + 1;
    for (int i = 0; i < side * side * side; i++) {
        const oct_point step = {
            {i % side - by.radius, i / side % side - by.radius, i / side / side - by.radius}};
        if (by.neighborhood == OCT_FACE_NEIGHBORHOOD &&
            abs(step.x) + abs(step.y) + abs(step.z) > by.radius)
            continue;
        const int64_t cell = dense_cell(grid, oct_point_minus(voxel, step));
        if (wanted == ANY_SOLID ? cell != DENSE_EMPTY : cell == wanted)
            return true;
    }
    return false;
}

static reach random_reach(test_random *random) {
    const int radius = random_int(random, 0, 3);
    return (reach){radius, (oct_neighborhood)random_int(random, 0, 1)};
}

static void dilation_fills_the_neighborhoods_with_values_from_them(void **state) {
    test_random random = {1};
    for (int trial = 0; trial < 24; trial++) {
        const reach by = random_reach(&random);
        dense_grid grid = random_grid(&random, trial, by.radius), grown = dense_copy(&grid);
        oct_tree tree = dense_to_tree(&grid, *state);
        assert_ok(oct_dilate(&tree, by.radius, by.neighborhood, NULL, &error));
        for (size_t i = 0; i < grid.size; i++) {
            const oct_point voxel = dense_point(&grid, i);
            if (grid.cells[i] != DENSE_EMPTY || !is_near(&grid, voxel, by, ANY_SOLID))
                continue;
            oct_value value = 0;
            assert_true(oct_tree_get(&tree, voxel, &value));
            assert_true(is_near(&grid, voxel, by, value));
            grown.cells[i] = value;
        }
        assert_tree_equals_dense(&tree, &grown);
        oct_tree_clear(&tree);
        dense_free(&grid);
        dense_free(&grown);
    }
}

static void eroding_and_hollowing_split_a_solid_at_the_same_depth(void **state) {
    test_random random = {2};
    for (int trial = 0; trial < 24; trial++) {
        const reach by = random_reach(&random);
        dense_grid grid = random_grid(&random, trial, 0);
        dense_grid core = dense_copy(&grid), walls = dense_copy(&grid);
        for (size_t i = 0; i < grid.size; i++)
            if (grid.cells[i] != DENSE_EMPTY)
                (is_near(&grid, dense_point(&grid, i), by, DENSE_EMPTY) ? core : walls).cells[i] =
                    DENSE_EMPTY;
        oct_tree eroded = dense_to_tree(&grid, *state), hollow = oct_tree_copy(&eroded);
        assert_ok(oct_erode(&eroded, by.radius, by.neighborhood, NULL, &error));
        assert_ok(oct_hollow(&hollow, by.radius, by.neighborhood, NULL, &error));
        assert_tree_becomes(&eroded, dense_to_tree(&core, *state));
        assert_tree_becomes(&hollow, dense_to_tree(&walls, *state));
        dense_free(&grid);
        dense_free(&core);
        dense_free(&walls);
    }
}

static void a_voxel_grows_into_a_whole_octahedron_or_cube(void **state) {
    for (int32_t r = 0; r <= 40; r++) {
        oct_tree tree = box_tree(*state, cube_box(0, 1), 1);
        assert_ok(oct_dilate(&tree, r, OCT_FACE_NEIGHBORHOOD, NULL, &error));
        assert_int_equal(oct_tree_voxel_count(&tree), (2 * r + 1) * (2 * r * r + 2 * r + 3) / 3);
        assert_ok(oct_erode(&tree, r, OCT_FACE_NEIGHBORHOOD, NULL, &error));
        assert_ok(oct_dilate(&tree, r, OCT_BOX_NEIGHBORHOOD, NULL, &error));
        assert_tree_becomes(&tree, box_tree(*state, cube_box(-r, r + 1), 1));
    }
}

static void dilation_brings_up_no_hidden_color(void **state) {
    for (int box = 0; box < 2; box++) {
        oct_tree tree = box_tree(*state, cube_box(-1, 21), 1);
        apply_cube(&tree, OCT_ADD, 0, 20);
        assert_ok(oct_dilate(&tree, 23, (oct_neighborhood)box, NULL, &error));
        assert_ok(oct_select_matching(&tree, &tree, &(oct_match){.by_color = true}, NULL, &error));
        assert_tree_becomes(&tree, box_tree(*state, cube_box(0, 20), 0));
    }
}

static void cropping_keeps_what_is_in_the_box(void **state) {
    test_random random = {3};
    for (int trial = 0; trial < 12; trial++) {
        dense_grid grid = random_grid(&random, trial, 0);
        const oct_box box = random_box(&random, grid.box);
        oct_tree tree = dense_to_tree(&grid, *state);
        assert_ok(oct_crop(&tree, box, NULL, &error));
        for (size_t i = 0; i < grid.size; i++)
            if (!oct_box_holds(box, dense_point(&grid, i)))
                grid.cells[i] = DENSE_EMPTY;
        assert_tree_becomes(&tree, dense_to_tree(&grid, *state));
        dense_free(&grid);
    }
}

// ---- Extruding

static oct_point stepped(oct_point voxel, const oct_flat_face *face, int steps) {
    voxel.axis[face->axis] += face->is_positive ? steps : -steps;
    return voxel;
}

static dense_grid dense_face(const dense_grid *grid, const oct_flat_face *face) {
    dense_grid exposed = dense_copy(grid);
    for (size_t i = 0; i < grid->size; i++) {
        const oct_point voxel = dense_point(grid, i);
        if (voxel.axis[face->axis] != face->flood.seed.axis[face->axis] ||
            dense_get(grid, stepped(voxel, face, 1), NULL))
            exposed.cells[i] = DENSE_EMPTY;
    }
    const dense_grid reached = dense_flood(&exposed, &face->flood);
    dense_free(&exposed);
    return reached;
}

static void dense_extrude(dense_grid *grid, const dense_grid *voxels, const oct_flat_face *face,
                          int distance) {
    for (size_t i = 0; i < grid->size; i++) {
        for (int step = 0; step < abs(distance) && voxels->cells[i] != DENSE_EMPTY; step++) {
            const oct_point at =
                stepped(dense_point(grid, i), face, distance > 0 ? step + 1 : -step);
            if (dense_get(grid, at, NULL) == (distance < 0))
                dense_set(grid, at, distance < 0 ? DENSE_EMPTY : voxels->cells[i]);
        }
    }
}

static void extruding_matches_a_dense_grid(void **state) {
    test_random random = {4};
    for (int trial = 0; trial < 72; trial++) {
        const int distance = trial % 5 ? random_int(&random, -9, 9) : -50;
        dense_grid grid = random_grid(&random, trial, distance > 0 ? distance : 0);
        oct_flat_face face = {.flood.seed = random_voxel(&random, &grid, true)};
        face.flood.same_color = random_int(&random, 0, 1);
        face.axis = random_int(&random, 0, 2);
        face.is_positive = random_int(&random, 0, 1);
        while (dense_get(&grid, stepped(face.flood.seed, &face, 1), NULL))
            face.flood.seed = stepped(face.flood.seed, &face, 1);
        oct_tree tree = dense_to_tree(&grid, *state), selection = {.pool = *state};
        if (dense_get(&grid, face.flood.seed, NULL)) {
            dense_grid voxels = dense_face(&grid, &face);
            assert_ok(oct_select_face(&selection, &tree, &face, NULL, &error));
            assert_tree_becomes(&selection, dense_to_tree(&voxels, *state));
            assert_ok(oct_extrude(&tree, &face, distance, NULL, &error));
            dense_extrude(&grid, &voxels, &face, distance);
            dense_free(&voxels);
        }
        assert_tree_becomes(&tree, dense_to_tree(&grid, *state));
        dense_free(&grid);
    }
}

// ---- By colour

static bool is_match(int64_t cell, const oct_match *match) {
    const int64_t wanted = match->value, most = match->tolerance;
    const bool has_color = llabs(cell % 256 - wanted % 256) <= most &&
                           llabs(cell / 256 % 256 - wanted / 256 % 256) <= most &&
                           llabs(cell / 65536 % 256 - wanted / 65536 % 256) <= most;
    return (has_color || !match->by_color) && (cell >> 24 == wanted >> 24 || !match->by_material);
}

static void matching_voxels_are_selected_and_replaced(void **state) {
    test_random random = {5};
    for (int trial = 0; trial < 48; trial++) {
        dense_grid grid = random_grid(&random, trial, 0);
        dense_randomize(&grid, &random, 60, 40);
        dense_grid selected = dense_copy(&grid);
        const oct_match match = {.value = dense_value(random_int(&random, 0, 3)),
                                 .by_color = trial & 1,
                                 .by_material = trial & 2,
                                 .tolerance = trial % 5 * 50};
        const oct_brush brush = {.value = 0x07123456, .kept_bits = trial % 7 < 3 ? 0xff000000 : 0};
        oct_tree tree = dense_to_tree(&grid, *state), selection = {.pool = *state};
        assert_ok(oct_select_matching(&selection, &tree, &match, NULL, &error));
        assert_ok(oct_replace_matching(&tree, &match, brush, NULL, &error));
        for (size_t i = 0; i < grid.size; i++) {
            if (grid.cells[i] != DENSE_EMPTY && is_match(grid.cells[i], &match))
                grid.cells[i] =
                    brush.kept_bits ? grid.cells[i] >> 24 << 24 | 0x123456 : brush.value;
            else
                selected.cells[i] = DENSE_EMPTY;
        }
        assert_tree_becomes(&selection, dense_to_tree(&selected, *state));
        assert_tree_becomes(&tree, dense_to_tree(&grid, *state));
        dense_free(&grid);
        dense_free(&selected);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(dilation_fills_the_neighborhoods_with_values_from_them),
        pool_test(eroding_and_hollowing_split_a_solid_at_the_same_depth),
        pool_test(a_voxel_grows_into_a_whole_octahedron_or_cube),
        pool_test(dilation_brings_up_no_hidden_color),
        pool_test(cropping_keeps_what_is_in_the_box),
        pool_test(extruding_matches_a_dense_grid),
        pool_test(matching_voxels_are_selected_and_replaced),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
