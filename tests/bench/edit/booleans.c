// Union and difference against OpenVDB's topology operations. Both change their first input, so
// each copies it first; the second input is only read.
#include "bench/edit/parts.h"

#include "bench/edit/solids.h"
#include "bench/edit/vdb.h"
#include "edit/boolean.h"
#include "edit/transform/transform.h"

#include <stdio.h>

enum { WIDTH = 1024 };

typedef struct operand {
    oct_tree ours;
    struct vdb_tree *theirs;
} operand;

static bool add_leaf(void *tree, oct_point origin, int level, oct_value value) {
    vdb_add_cube(tree, origin.axis, 1 << level);
    return true;
}

// Takes the tree.
static operand operand_of(oct_tree tree) {
    const operand both = {tree, vdb_create()};
    oct_tree_visit_leaves(&tree, add_leaf, both.theirs);
    vdb_prune(both.theirs);
    return both;
}

static void free_operand(operand *both) {
    oct_tree_clear(&both->ours);
    vdb_free(both->theirs);
}

static void check_agreement(const operand *result) {
    operand converted = operand_of(oct_tree_copy(&result->ours));
    bench_require(vdb_equal(converted.theirs, result->theirs),
                  &(oct_error){.message = "a boolean's result differs from OpenVDB's"});
    free_operand(&converted);
}

static void race(bench_run *run, const char *pair, const operand *a, const operand *b,
                 oct_mode mode) {
    double ours = INFINITY, theirs = INFINITY, uncopied = INFINITY;
    for (int round = 0; round < 4 * run->rounds; round++) {
        operand result;
        double start = bench_thread_seconds();
        result.ours = oct_tree_copy(&a->ours);
        require_done(oct_combine(&result.ours, &b->ours, (oct_brush){.mode = mode}, NULL, &error));
        keep_best_ms(&ours, start);

        start = bench_thread_seconds();
        result.theirs = vdb_copy(a->theirs);
        const double copied = bench_thread_seconds();
        (mode == OCT_ADD ? vdb_union : vdb_difference)(result.theirs, b->theirs);
        keep_best_ms(&uncopied, copied);
        keep_best_ms(&theirs, start);
        if (round == 0)
            check_agreement(&result);
        free_operand(&result);
    }
    char name[64];
    snprintf(name, sizeof name, "%s %s", pair, mode == OCT_ADD ? "union" : "difference");
    table_row(run, name, (const double[]){ours, theirs, uncopied, theirs / ours});
}

// Takes `other`.
static void race_pair(bench_run *run, const char *pair, const operand *ball, oct_tree other,
                      oct_point shift) {
    require_done(oct_translate(&other, shift, OCT_TRANSLATE_FASTEST, NULL, &error));
    operand second = operand_of(other);
    race(run, pair, ball, &second, OCT_ADD);
    race(run, pair, ball, &second, OCT_CARVE);
    free_operand(&second);
}

void bench_booleans(bench_run *run, oct_pool *pool) {
    static const column columns[] = {
        {"octray_ms", 3}, {"openvdb_ms", 3}, {"openvdb_uncopied_ms", 3}, {"speedup", 2}, {0}};
    table_start(run, "booleans", columns);
    operand ball = operand_of(ball_solid(pool, WIDTH));
    race_pair(run, "balls", &ball, ball_solid(pool, WIDTH), (oct_point){{301, 155, 77}});
    race_pair(run, "ball and cone", &ball, cone_solid(pool, WIDTH), (oct_point){{0}});
    // The worst case: the two surfaces share nearly every node's cell, and no node.
    race_pair(run, "near balls", &ball, ball_solid(pool, WIDTH), (oct_point){{1, 1, 1}});
    free_operand(&ball);
}
