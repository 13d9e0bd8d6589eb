// A brush stroke as the editor makes it: a copy for undo, the edit, and a snapshot for the rays.
#include "bench/edit/parts.h"

#include "bench/edit/solids.h"
#include "bench/embree_scene.h"
#include "edit/shapes/height_field.h"
#include "edit/shapes/shapes.h"
#include "support/random.h"

#include <stdlib.h>

enum { RADIUS = 16, STROKES = 500, SMALL = 128, LARGE = 4096 };

static int32_t ground_height(int x, int y) {
    return (int32_t)(64 + 14 * sin(x / 23.0) * cos(y / 31.0) + 6 * sin((x + 2 * y) / 17.0));
}

static oct_tree hills(oct_pool *pool, int32_t width) {
    int32_t *tops = bench_resize(NULL, (size_t)width * (size_t)width, sizeof *tops);
    for (int y = 0; y < width; y++)
        for (int x = 0; x < width; x++)
            tops[y * width + x] = ground_height(x, y);
    oct_height_field field;
    oct_error failure;
    const oct_columns columns = {.width = width, .depth = width, .tops = tops};
    bench_require(oct_height_field_init(&field, &columns, &failure), &failure);
    oct_tree tree = {.pool = pool};
    require_done(oct_apply_shape(&tree, &field.shape, (oct_brush){.value = 1}, NULL, &error));
    oct_height_field_free(&field);
    free(tops);
    return tree;
}

// Strokes land anywhere on the ground, so the large scene's nodes are not in the cache. Each is
// undone, so that the small scene does not fill up.
static void make_strokes(oct_tree *tree, int width, oct_mode mode, test_random *random) {
    for (int stroke = 0; stroke < STROKES; stroke++) {
        const int x = random_int(random, RADIUS, width - RADIUS);
        const int y = random_int(random, RADIUS, width - RADIUS);
        const oct_ellipsoid brush =
            oct_sphere_shape((const double[3]){x, y, ground_height(x, y)}, RADIUS);
        const oct_tree undo = oct_tree_copy(tree);
        require_done(oct_apply_shape(tree, &brush.shape, (oct_brush){.mode = mode, .value = 2},
                                     NULL, &error));
        oct_snapshot snapshot;
        oct_error failure;
        bench_require(oct_snapshot_take(&snapshot, tree, &failure), &failure);
        oct_snapshot_release(&snapshot);
        oct_tree_clear(tree);
        *tree = undo;
    }
}

static double embree_rebuild_ms(const oct_tree *tree, int rounds) {
    oct_snapshot snapshot;
    oct_error error;
    bench_require(oct_snapshot_take(&snapshot, tree, &error), &error);
    double best = INFINITY;
    for (int round = 0; round < rounds; round++) {
        embree_scene built = embree_scene_build(&snapshot);
        best = fmin(best, 1e3 * built.build_seconds);
        embree_scene_free(&built);
    }
    oct_snapshot_release(&snapshot);
    return best;
}

void bench_brush(bench_run *run, oct_pool *pool, const oct_tree *rebuilt) {
    static const column columns[] = {{"small_ms", 4},        {"large_ms", 4},
                                     {"large_to_small", 2},  {"embree_rebuild_ms", 1},
                                     {"embree_to_large", 0}, {0}};
    static const char *const names[] = {
        [OCT_ADD] = "add", [OCT_CARVE] = "carve", [OCT_PAINT] = "paint"};
    static const int widths[2] = {SMALL, LARGE};
    table_start(run, "brush", columns);
    const double embree = rebuilt ? embree_rebuild_ms(rebuilt, run->rounds) : NAN;
    oct_tree scenes[2] = {hills(pool, SMALL), hills(pool, LARGE)};
    test_random random = {1};
    for (int mode = OCT_ADD; mode <= OCT_PAINT; mode++) {
        double best[2] = {INFINITY, INFINITY};
        for (int turn = 0; turn < 2 * run->rounds; turn++) {
            const double start = bench_thread_seconds();
            make_strokes(&scenes[turn % 2], widths[turn % 2], (oct_mode)mode, &random);
            keep_best_ms(&best[turn % 2], start);
        }
        const double small = best[0] / STROKES, large = best[1] / STROKES;
        table_row(run, names[mode],
                  (const double[]){small, large, large / small, embree, embree / large});
    }
    oct_tree_clear(&scenes[0]);
    oct_tree_clear(&scenes[1]);
}
