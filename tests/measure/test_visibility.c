#include "measure/visibility/line_of_sight.h"
#include "measure/visibility/viewshed.h"

#include "edit/faults.h"
#include "edit/regions.h"
#include "trace/grid_walk.h"

#include <math.h>
#include <stdlib.h>

static double length_of(const double vector[3]) {
    return hypot(hypot(vector[0], vector[1]), vector[2]);
}

static oct_point voxel_at(const double point[3]) {
    return (oct_point){{(int)floor(point[0]), (int)floor(point[1]), (int)floor(point[2])}};
}

static bool is_same(oct_point a, oct_point b) {
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

static oct_hit walk_along(const dense_grid *grid, const double from[3], const double along[3]) {
    oct_ray ray = {.cell = voxel_at(from), .t_max = INFINITY};
    for (int axis = 0; axis < 3; axis++) {
        ray.fraction[axis] = (float)(from[axis] - floor(from[axis]));
        ray.direction[axis] = (float)along[axis];
    }
    return walk_grid(grid, &ray, DENSE_EMPTY).hit;
}

// Blocks and dust, sparse enough to see far. Every other one has a floor with large flat faces.
static dense_grid random_room(test_random *random, int trial) {
    const int32_t low = trial % 4 == 3 ? OCT_COORD_LIMIT - 32 : -12;
    dense_grid grid = dense_create(cube_box(low, low + 32));
    if (trial % 2)
        dense_fill(&grid, (oct_box){grid.box.min, {{low + 32, low + 32, low + 5}}}, 7);
    for (int i = 0, count = trial % 4 == 1 ? 2 : 150; i < count; i++) {
        const oct_point at = random_point(random, grid.box);
        const oct_point size = random_point(random, cube_box(i % 10 ? -1 : -9, 0));
        dense_fill(&grid, (oct_box){at, oct_point_minus(at, size)}, dense_value(i % 5));
    }
    return grid;
}

static void place_near(test_random *random, oct_box box, double point[3]) {
    for (int axis = 0; axis < 3; axis++)
        point[axis] = random_real(random, box.min.axis[axis] - 4, box.max.axis[axis] + 4);
}

// ---- Line of sight

static void assert_sight_matches(const oct_sight_result *sight, const dense_grid *grid,
                                 const oct_segment_ends *ends) {
    double along[3];
    for (int axis = 0; axis < 3; axis++)
        along[axis] = ends->to[axis] - ends->from[axis];
    const oct_hit hit = walk_along(grid, ends->from, along);
    const bool is_clear = hit.outcome == OCT_MISS || hit.distance >= length_of(along) ||
                          is_same(hit.voxel, voxel_at(ends->to));
    assert_int_equal(sight->is_clear, is_clear);
    assert_true(fabs(sight->distance - (is_clear ? length_of(along) : hit.distance)) < 1e-3);
    assert_true(is_clear || is_same(sight->blocker.voxel, hit.voxel));
}

static void lines_of_sight_match_a_walk_through_the_grid(void **state) {
    enum { PAIRS = 1000 };
    static oct_segment_ends pairs[PAIRS];
    static oct_sight_result sights[PAIRS];
    test_random random = {1};
    oct_wave *wave = oct_wave_create();
    oct_isa isa = OCT_ISA_PLAIN;
    assert_ok(oct_isa_choose(&isa, &error));
    for (int trial = 0; trial < 4; trial++) {
        dense_grid grid = random_room(&random, trial);
        oct_tree tree = dense_to_tree(&grid, *state);
        oct_snapshot snapshot;
        assert_ok(oct_snapshot_take(&snapshot, &tree, &error));
        for (int i = 0; i < PAIRS; i++) {
            place_near(&random, grid.box, pairs[i].from);
            place_near(&random, grid.box, pairs[i].to);
        }
        oct_lines_of_sight(isa, &snapshot, wave, pairs, PAIRS, sights);
        int clear = 0;
        for (int i = 0; i < PAIRS; i++) {
            const oct_sight_result alone = oct_line_of_sight(&snapshot, &pairs[i]);
            assert_sight_matches(&sights[i], &grid, &pairs[i]);
            assert_sight_matches(&alone, &grid, &pairs[i]);
            clear += alone.is_clear;
        }
        assert_in_range(clear, 50, PAIRS - 50);
        oct_snapshot_release(&snapshot);
        oct_tree_clear(&tree);
        dense_free(&grid);
    }
    free(wave);
}

// ---- Field of view

static bool is_within_limits(const oct_viewpoint *view, const double along[3]) {
    double axis[3], dot = 0;
    for (int i = 0; i < 3; i++) {
        axis[i] = view->target[i] - view->eye[i];
        dot += axis[i] * along[i];
    }
    return (view->range == 0 || length_of(along) <= view->range) &&
           (view->cone == 0 ||
            dot >= cos(view->cone * M_PI / 360) * length_of(axis) * length_of(along));
}

// They crowd toward the face's edges, where the slivers are. They differ by axis, since a ray along
// a diagonal can graze a voxel of which no area shows.
static double sample_place(int index, int count, int axis) {
    return 0.5 - (0.4997 - 0.00007 * axis) * cos(M_PI * index / (count - 1));
}

// Whether any of `count` by `count` rays at each of its faces gets to the voxel.
static bool is_hit_by_some_ray(const dense_grid *grid, const oct_viewpoint *view, oct_point voxel,
                               int count) {
    for (int axis = 0; axis < 3; axis++) {
        const int u = (axis + 1) % 3, v = (axis + 2) % 3;
        const double offset = voxel.axis[axis] - view->eye[axis];
        oct_point before = voxel;
        before.axis[axis] += offset > 0 ? -1 : 1;
        if ((offset <= 0 && offset >= -1) || dense_get(grid, before, NULL))
            continue;
        for (int i = 0; i < count * count; i++) {
            double along[3];
            along[axis] = offset > 0 ? offset : offset + 1;
            along[u] = voxel.axis[u] + sample_place(i % count, count, u) - view->eye[u];
            along[v] = voxel.axis[v] + sample_place(i / count, count, v) - view->eye[v];
            if (!is_within_limits(view, along))
                continue;
            const oct_hit hit = walk_along(grid, view->eye, along);
            if (hit.outcome == OCT_HIT_SOLID && is_same(hit.voxel, voxel))
                return true;
        }
    }
    return false;
}

static oct_viewpoint random_viewpoint(test_random *random, const dense_grid *grid, int trial) {
    static const double cones[] = {0, 50, 0, 180, 270};
    oct_viewpoint view = {
        .range = trial % 3 == 2 ? 21.3 : 0, .cone = cones[trial % 5], .threads = 2};
    do {
        place_near(random, grid->box, view.eye);
        // As users give it: in grid planes, and in line with many edges.
        for (int axis = 0; trial >= 20 && axis < 3; axis++)
            view.eye[axis] = floor(view.eye[axis]) + (trial % 3 == 0 ? 0.5 : 0);
    } while (dense_get(grid, voxel_at(view.eye), NULL));
    for (int axis = 0; axis < 3; axis++)
        view.target[axis] = grid->box.min.axis[axis] + 15 + sqrt(axis + 5) / 9;
    return view;
}

static void the_field_of_view_is_what_brute_force_sees(void **state) {
    test_random random = {2};
    uint64_t total = 0;
    for (int trial = 0; trial < 36; trial++) {
        dense_grid grid = random_room(&random, trial);
        const oct_viewpoint view = random_viewpoint(&random, &grid, trial);
        oct_tree seen = dense_to_tree(&grid, *state);
        assert_ok(oct_select_visible(&seen, &seen, &view, NULL, &error));
        dense_grid expected = dense_copy(&grid);
        for (size_t i = 0; i < grid.size; i++) {
            const oct_point voxel = dense_point(&grid, i);
            bool is_hit =
                grid.cells[i] != DENSE_EMPTY && is_hit_by_some_ray(&grid, &view, voxel, 4);
            // What is said to show must be found by looking harder.
            for (int count = 16; !is_hit && count <= 1024 && oct_tree_get(&seen, voxel, NULL);
                 count *= 4)
                is_hit = is_hit_by_some_ray(&grid, &view, voxel, count);
            if (!is_hit)
                expected.cells[i] = DENSE_EMPTY;
        }
        assert_tree_equals_dense(&seen, &expected);
        total += dense_count(&expected);
        oct_tree_clear(&seen);
        dense_free(&expected);
        dense_free(&grid);
    }
    assert_true(total > 5000);
}

static uint64_t count_seen(const oct_tree *tree, oct_viewpoint view) {
    oct_tree seen = {.pool = tree->pool};
    assert_ok(oct_select_visible(&seen, tree, &view, NULL, &error));
    const uint64_t count = oct_tree_voxel_count(&seen);
    oct_tree_clear(&seen);
    return count;
}

static void a_huge_cube_shows_whole_faces(void **state) {
    const int64_t side = 65536;
    oct_tree tree = box_tree(*state, cube_box(0, (int32_t)side), 1);
    assert_int_equal(count_seen(&tree, (oct_viewpoint){.eye = {100, 200, -5}}), side * side);
    assert_int_equal(count_seen(&tree, (oct_viewpoint){.eye = {-9e4, -5e4, 2e5}}),
                     cubed(side) - cubed(side - 1));
    assert_int_equal(count_seen(&tree, (oct_viewpoint){.eye = {1, 2, 3}}), 1);
    apply_cube(&tree, OCT_CARVE, 1001, 1101);
    assert_int_equal(count_seen(&tree, (oct_viewpoint){.eye = {1010, 1020, 1030}}), 6 * 100 * 100);
    oct_tree_clear(&tree);
}

static void an_eye_on_a_tower_sees_down_past_its_edges(void **state) {
    oct_tree tree = box_tree(*state, (oct_box){{{-4, -4, -21}}, {{4, 4, -20}}}, 1);
    apply_cube(&tree, OCT_ADD, -1, 0);
    // On each of its top corners, a quarter of the view is into the tower.
    for (int corner = 0; corner < 4; corner++) {
        const int x = -(corner & 1), y = -(corner >> 1);
        assert_int_equal(count_seen(&tree, (oct_viewpoint){.eye = {x, y, 0}}),
                         64 - (4 - x) * (4 - y));
    }
    oct_tree_clear(&tree);
}

static void set_voxel(oct_tree *tree, oct_mode mode, oct_point voxel) {
    const oct_shape shape = oct_voxel_shape(voxel);
    assert_ok(oct_apply_shape(tree, &shape, (oct_brush){.mode = mode}, NULL, &error));
}

// Rays spread evenly around the eye would need to be billions to find these.
static void a_far_voxel_is_seen_through_a_pinhole(void **state) {
    oct_tree tree = box_tree(*state, (oct_box){{{200000, -8, -8}}, {{200001, 8, 8}}}, 1);
    set_voxel(&tree, OCT_CARVE, (oct_point){{200000, 0, 0}});
    set_voxel(&tree, OCT_ADD, (oct_point){{400000, 0, 0}});
    set_voxel(&tree, OCT_ADD, (oct_point){{400000, 4, 0}});
    assert_int_equal(count_seen(&tree, (oct_viewpoint){.eye = {0.5, 0.5, 0.5}}), 255 + 1);
    oct_tree_clear(&tree);
}

static bool look(int operation, oct_tree *tree, const oct_tree *other, const oct_context *context,
                 oct_error *error) {
    return oct_select_visible(tree, other, &(oct_viewpoint){.eye = {-3, -4, 9}}, context, error);
}

static void a_failure_at_any_point_changes_nothing(void **state) {
    oct_tree tree = box_tree(*state, cube_box(1, 6), 1);
    apply_cube(&tree, OCT_ADD, 7, 8);
    for (int kind = 0; kind < FAULTS; kind++)
        fail_at_each_point(look, 0, (const oct_tree[]){tree, tree}, (fault)kind);
    assert_fails_saying(oct_select_visible(&tree, &tree, &(oct_viewpoint){.cone = 9}, NULL, &error),
                        OCTRAY_BAD_ARGUMENT, "no direction");
    assert_fails_saying(
        oct_select_visible(&tree, &tree, &(oct_viewpoint){.eye = {0, 2e6, 0}}, NULL, &error),
        OCTRAY_BAD_ARGUMENT, "the eye's y");
    oct_tree_clear(&tree);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(lines_of_sight_match_a_walk_through_the_grid),
        pool_test(the_field_of_view_is_what_brute_force_sees),
        pool_test(a_huge_cube_shows_whole_faces),
        pool_test(an_eye_on_a_tower_sees_down_past_its_edges),
        pool_test(a_far_voxel_is_seen_through_a_pinhole),
        pool_test(a_failure_at_any_point_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
