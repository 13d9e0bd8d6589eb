// The paper's comparison of translations by shift, beside our two, and the other transforms.
#include "bench/edit/parts.h"

#include "bench/edit/plain_octree.h"
#include "bench/edit/solids.h"
#include "edit/transform/transform.h"

#include <stdio.h>

enum { WIDTH = 256, MARGIN = 64, PLAIN_LEVEL = 9, LARGE_WIDTH = 1024 };

static oct_tree translated(const oct_tree *solid, oct_point by, oct_translation method) {
    oct_tree tree = oct_tree_copy(solid);
    require_done(oct_translate(&tree, by, method, NULL, &error));
    return tree;
}

// Returns the most black nodes that any of the passes had before merging.
static double time_plain(const oct_tree *solid, oct_point by, plain_translation *translate,
                         const plain_octree *expected, double *best_ms) {
    plain_octree tree = plain_octree_of(solid, PLAIN_LEVEL);
    double seconds = 0, most_nodes = 0;
    for (int axis = 0; axis < 3 && by.axis[axis]; axis++) {
        seconds -= bench_thread_seconds();
        translate(&tree, axis, by.axis[axis]);
        seconds += bench_thread_seconds();
        most_nodes = fmax(most_nodes, (double)plain_octree_black_nodes(&tree));
        seconds -= bench_thread_seconds();
        plain_octree_merge(&tree);
        seconds += bench_thread_seconds();
    }
    bench_require(plain_octree_equal(&tree, expected),
                  &(oct_error){.message = "a translation differs from the paper's"});
    plain_octree_free(&tree);
    *best_ms = fmin(*best_ms, 1e3 * seconds);
    return most_nodes;
}

static void time_ours(const oct_tree *solid, oct_point by, oct_translation method,
                      const oct_tree *expected, double *best_ms) {
    // Twice, since whichever follows the plain trees finds nothing in the cache.
    for (int repeat = 0; repeat < 2; repeat++) {
        const double start = bench_thread_seconds();
        oct_tree tree = translated(solid, by, method);
        keep_best_ms(best_ms, start);
        bench_require(oct_tree_equal(&tree, expected),
                      &(oct_error){.message = "the translations differ"});
        oct_tree_clear(&tree);
    }
}

static void compare(bench_run *run, const char *solid_name, const oct_tree *solid, oct_point by) {
    oct_tree expected = translated(solid, by, OCT_TRANSLATE_FASTEST);
    plain_octree plain = plain_octree_of(&expected, PLAIN_LEVEL);
    double nodes[2] = {0}, ms[5] = {INFINITY, INFINITY, INFINITY, INFINITY, INFINITY};
    for (int round = 0; round < run->rounds; round++) {
        nodes[0] = time_plain(solid, by, plain_translate_classically, &plain, &ms[0]);
        nodes[1] = time_plain(solid, by, plain_translate_incrementally, &plain, &ms[1]);
        time_ours(solid, by, OCT_TRANSLATE_BY_ADDRESS, &expected, &ms[2]);
        time_ours(solid, by, OCT_TRANSLATE_INCREMENTALLY, &expected, &ms[3]);
        time_ours(solid, by, OCT_TRANSLATE_FASTEST, &expected, &ms[4]);
    }
    char name[64];
    snprintf(name, sizeof name, "%s %d,%d,%d", solid_name, by.x, by.y, by.z);
    table_row(run, name,
              (const double[]){(double)plain_octree_black_nodes(&plain), nodes[0], nodes[1], ms[0],
                               ms[1], ms[2], ms[3], ms[4]});
    plain_octree_free(&plain);
    oct_tree_clear(&expected);
}

// Takes the solid.
static void compare_by_shift(bench_run *run, const char *name, oct_tree solid) {
    static const int32_t shifts[] = {1, 2, 3, 4, 5, 8, 16, 33};
    oct_tree placed =
        translated(&solid, (oct_point){{MARGIN, MARGIN, MARGIN}}, OCT_TRANSLATE_FASTEST);
    for (int axes = 1; axes <= 3; axes++)
        for (size_t i = 0; i < sizeof shifts / sizeof *shifts; i++)
            compare(run, name, &placed,
                    (oct_point){{shifts[i], axes > 1 ? shifts[i] : 0, axes > 2 ? shifts[i] : 0}});
    oct_tree_clear(&placed);
    oct_tree_clear(&solid);
}

void bench_translations(bench_run *run, oct_pool *pool) {
    static const column columns[] = {
        {"black_nodes", 0},        {"classical_nodes", 0}, {"incremental_nodes", 0},
        {"classical_ms", 2},       {"incremental_ms", 2},  {"our_address_ms", 3},
        {"our_incremental_ms", 3}, {"our_choice_ms", 3},   {0}};
    table_start(run, "translations", columns);
    compare_by_shift(run, "ball", ball_solid(pool, WIDTH));
    compare_by_shift(run, "coral", coral_solid(pool, WIDTH));
}

typedef enum transform { MOVE, MIRROR, QUARTER_TURN, SHEAR, TURN, RESAMPLED_TURN, SCALE } transform;

static bool apply_transform(oct_tree *tree, transform kind, oct_error *error) {
    static const double about[3] = {0, 0, 0};

    const oct_affine map = kind == SCALE ? oct_affine_scaling((const double[3]){2, 2, 2}, about)
                                         : oct_affine_rotation(2, 30, about);
    switch (kind) {
    case MOVE:
        return oct_translate(tree, (oct_point){{1, 1, 1}}, OCT_TRANSLATE_FASTEST, NULL, error);
    case MIRROR:
        return oct_mirror(tree, 0, 0, NULL, error);
    case SHEAR:
        return oct_shear(tree, 0, 1, 0.3, 0, NULL, error);
    case QUARTER_TURN:
    case TURN:
        return oct_rotate(tree, 2, kind == TURN ? 30 : 90, about, NULL, error);
    default:
        return oct_resample(tree, &map, NULL, error);
    }
}

static void time_transform(const oct_tree *solid, transform kind, int rounds, double *ms,
                           double *megabytes) {
    *ms = INFINITY;
    for (int round = 0; round < rounds; round++) {
        oct_tree tree = oct_tree_copy(solid);
        const size_t bytes = oct_pool_bytes(tree.pool);
        const double start = bench_thread_seconds();
        require_done(apply_transform(&tree, kind, &error));
        keep_best_ms(ms, start);
        *megabytes = (double)(oct_pool_bytes(tree.pool) - bytes) / (1 << 20);
        oct_tree_clear(&tree);
    }
}

void bench_transforms(bench_run *run, oct_pool *pool) {
    static const column columns[] = {
        {"ball_ms", 1}, {"ball_mb", 1}, {"huge_cube_ms", 2}, {"huge_cube_mb", 3}, {0}};
    static const char *const names[] = {"move by 1,1,1", "mirror",     "turn by 90",
                                        "shear by 0.3",  "turn by 30", "resample turn by 30",
                                        "scale by 2"};
    table_start(run, "transforms", columns);
    oct_tree ball = ball_solid(pool, LARGE_WIDTH), aligned = {.pool = pool};
    oct_error error;
    bench_require(oct_tree_put(&aligned, (oct_point){{0}}, 16, oct_solid(1), &error), &error);
    oct_tree cube = translated(&aligned, (oct_point){{1, 1, 1}}, OCT_TRANSLATE_FASTEST);
    for (int kind = MOVE; kind <= SCALE; kind++) {
        double numbers[4] = {0};
        time_transform(&ball, (transform)kind, run->rounds, &numbers[0], &numbers[1]);
        time_transform(&cube, (transform)kind, run->rounds, &numbers[2], &numbers[3]);
        table_row(run, names[kind], numbers);
    }
    oct_tree_clear(&ball);
    oct_tree_clear(&aligned);
    oct_tree_clear(&cube);
}
