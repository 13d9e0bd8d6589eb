// The reference marcher against a walk through a dense grid, and against answers known on paper.
#include "support/test.h"

#include "trace/grid_walk.h"
#include "trace/march.h"
#include "trace/ray_kinds.h"

#include <math.h>

typedef struct fixture {
    oct_pool *pool;
    oct_snapshot snapshot;
} fixture;

static fixture load(const dense_grid *grid) {
    fixture loaded;
    assert_ok(loaded.pool = oct_pool_create(&error));
    oct_tree tree = dense_to_tree(grid, loaded.pool);
    assert_ok(oct_snapshot_take(&loaded.snapshot, &tree, &error));
    oct_tree_clear(&tree);
    return loaded;
}

static void unload(fixture *loaded) {
    oct_snapshot_release(&loaded->snapshot);
    oct_pool_release(loaded->pool);
}

static void assert_hit(oct_hit found, oct_hit expected) {
    assert_int_equal(found.outcome, expected.outcome);
    if (expected.outcome == OCT_MISS)
        return;
    assert_memory_equal(&found.voxel, &expected.voxel, sizeof found.voxel);
    assert_int_equal(found.face, expected.face);
    assert_int_equal(found.value, expected.value);
    assert_true(fabsf(found.distance - expected.distance) <= 1e-5F * expected.distance + 1e-5F);
}

typedef struct tally {
    int rays, unsure, outcomes[3], from_inside, edges, vertices, blocked_corners;
} tally;

static void compare_with_walk(const dense_grid *grid, const oct_snapshot *snapshot,
                              const oct_ray *ray, int64_t medium, tally *seen) {
    const grid_walk walk = walk_grid(grid, ray, medium);
    seen->rays++;
    seen->unsure += walk.was_close;
    if (walk.was_close)
        return;
    const oct_node leaf = medium == DENSE_EMPTY ? OCT_EMPTY : oct_solid((oct_value)medium);
    assert_hit(oct_march_ray(snapshot, ray, leaf, NULL), walk.hit);
    seen->outcomes[walk.hit.outcome]++;
    seen->from_inside += walk.hit.outcome != OCT_MISS && walk.hit.face == OCT_FACE_NONE;
    seen->edges += walk.edges;
    seen->vertices += walk.vertices;
    seen->blocked_corners += walk.blocked_corners;
}

static tally compare_on_random_scenes(bool in_medium) {
    test_random random = {in_medium};
    tally seen = {0};
    for (int number = 0; number < 60; number++) {
        dense_grid grid = random_scene(&random, number);
        fixture loaded = load(&grid);
        for (int i = 0; i < 4000; i++) {
            oct_ray ray = random_ray(&random, (ray_kind)(i % RAY_KIND_COUNT), grid.box);
            if (i % 7 == 0)
                ray.t_max = (float)random_real(&random, 0.01, 12);
            oct_value medium = dense_value(0);
            dense_get(&grid, ray.cell, &medium);
            compare_with_walk(&grid, &loaded.snapshot, &ray,
                              in_medium ? (int64_t)medium : DENSE_EMPTY, &seen);
        }
        unload(&loaded);
        dense_free(&grid);
    }
    assert_true(seen.unsure < seen.rays / 2000);
    assert_true(seen.edges > 10000 && seen.vertices > 1000 && seen.blocked_corners > 300);
    assert_true(seen.from_inside > 1000 && seen.outcomes[OCT_MISS] > 1000 &&
                seen.outcomes[OCT_HIT_SOLID] > 1000);
    return seen;
}

static void hits_equal_a_grid_walk(void **state) {
    assert_int_equal(compare_on_random_scenes(false).outcomes[OCT_HIT_EMPTY], 0);
}

static void hits_in_a_medium_equal_a_grid_walk(void **state) {
    assert_true(compare_on_random_scenes(true).outcomes[OCT_HIT_EMPTY] > 1000);
}

// A ray from the centre of voxel (0, 0, 0) among the given solid ones.
static oct_hit cast_among(const oct_point *solids, int count, float dx, float dy, float dz) {
    dense_grid grid = dense_create(oct_cell_box((oct_point){{0, 0, 0}}, 6));
    for (int i = 0; i < count; i++)
        dense_set(&grid, solids[i], 7);
    fixture loaded = load(&grid);
    const oct_ray ray = {{{0, 0, 0}}, {0.5F, 0.5F, 0.5F}, {dx, dy, dz}, INFINITY};
    const oct_hit hit = oct_march_ray(&loaded.snapshot, &ray, OCT_EMPTY, NULL);
    unload(&loaded);
    dense_free(&grid);
    return hit;
}

static oct_hit solid_hit(oct_point voxel, oct_face face, float distance) {
    return (oct_hit){OCT_HIT_SOLID, distance, voxel, face, 7};
}

static void corners_follow_the_rule(void **state) {
    const oct_hit miss = {.outcome = OCT_MISS};
    const oct_point sides[] = {{{1, 0, 0}}, {{0, 1, 0}}, {{0, 0, 1}}};
    assert_hit(cast_among(sides, 1, 1, 1, 0), miss);
    assert_hit(cast_among(sides, 2, 1, 1, 0), solid_hit(sides[0], OCT_FACE_NEG_X, sqrtf(0.5F)));
    assert_hit(cast_among(sides, 2, 1, 1, 1), miss);
    assert_hit(cast_among(sides, 3, 1, 1, 1), solid_hit(sides[0], OCT_FACE_NEG_X, sqrtf(0.75F)));

    const oct_point second_moves[] = {{{1, 1, 0}}, {{1, 0, 1}}, {{0, 1, 1}}};
    assert_hit(cast_among(second_moves, 2, 1, 1, 1), miss);
    assert_hit(cast_among(second_moves, 3, 1, 1, 1),
               solid_hit(second_moves[0], OCT_FACE_NEG_Y, sqrtf(0.75F)));

    // On a flat wall the ray takes the voxel that it is heading into, by the wall's face.
    const oct_point wall[] = {{{1, 0, 0}}, {{1, 1, 0}}};
    assert_hit(cast_among(wall, 2, 1, 1, 0), solid_hit(wall[1], OCT_FACE_NEG_X, sqrtf(0.5F)));

    // In floats 41 * (1 / 41) is not 1.
    const oct_point crack[] = {{{21, 0, 0}}, {{20, 1, 0}}};
    assert_hit(cast_among(crack, 2, 41, 1, 0),
               solid_hit(crack[0], OCT_FACE_NEG_X, hypotf(20.5F, 0.5F)));
}

static void count_leaf(void *user, int ray, oct_point origin, int level) {
    ++*(int *)user;
}

static void a_huge_leaf_is_crossed_in_one_step(void **state) {
    oct_tree tree = {0};
    assert_ok(tree.pool = oct_pool_create(&error));
    assert_ok(oct_tree_put(&tree, (oct_point){{0, 0, 0}}, 16, oct_solid(7), &error));
    fixture loaded = {.pool = tree.pool};
    assert_ok(oct_snapshot_take(&loaded.snapshot, &tree, &error));
    oct_tree_clear(&tree);

    int leaves = 0;
    const oct_ray ray = {{{0, 9, 9}}, {0, 0.5F, 0.5F}, {1, 0, 0}, INFINITY};
    const oct_hit hit = oct_march_ray(&loaded.snapshot, &ray, oct_solid(7),
                                      &(oct_leaf_observer){count_leaf, &leaves});
    assert_hit(hit, (oct_hit){OCT_HIT_EMPTY, 65536, {{65536, 9, 9}}, OCT_FACE_NEG_X, 0});
    assert_int_equal(leaves, 2);
    unload(&loaded);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hits_equal_a_grid_walk),
        cmocka_unit_test(hits_in_a_medium_equal_a_grid_walk),
        cmocka_unit_test(corners_follow_the_rule),
        cmocka_unit_test(a_huge_leaf_is_crossed_in_one_step),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
