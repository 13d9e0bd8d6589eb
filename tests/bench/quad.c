// octray-bench-quad: the figures of Samet 1980 and Gargantini 1982, measured.
#include "api/open.h"
#include "bench/edit/table.h"
#include "bench/timing.h"
#include "edit/transform/transform.h"
#include "quad/model.h"
#include "quad/quadtree.h"
#include "quad/slice.h"

#include <getopt.h>
#include <math.h>
#include <stdio.h>

static const char usage[] =
    "Usage: octray-bench-quad [SCENE] [--json] [--depth N]\n"
    "Counts the nodes that neighbor finding visits, beside the theorems of Samet 1980. With "
    "SCENE,\n"
    "weighs all of its cuts as linear quadtrees (Gargantini 1982), and times their merging.\n"
    "  --depth N  of the trees of Samet's model, up to 12 (8)\n";

static void count_visits(bench_run *run, int depth) {
    static const struct {
        const char *name;
        double bound;
    } theorems[MODEL_THEOREMS] = {
        {"1 EQUAL_ADJ", 4},           {"2 GTEQUAL_ADJ", 5},    {"3 CORNER_ADJ", 14.0 / 3},
        {"4 EQUAL_CORNER", 16.0 / 3}, {"5 GTEQUAL_CORNER", 6}, {"6 CORNER_CORNER", 164.0 / 27},
        {"7 ALIGNED", 19.0 / 21},     {"8 ropes, larger", 1},  {"9 ropes, any size", 19.0 / 21},
    };
    static const column columns[] = {
        {"measured", 4}, {"papers_sum", 4}, {"sum_at_depth_40", 4}, {"papers_bound", 4}, {0}};
    oct_error error;
    double means[MODEL_THEOREMS];
    bench_require(model_measure(depth, means, &error), &error);
    table_start(run, "visits", columns);
    for (int i = 0; i < MODEL_THEOREMS; i++)
        table_row(run, theorems[i].name,
                  (double[]){means[i], model_sum(depth, i), model_sum(40, i), theorems[i].bound});
}

// The tree's bounds start at the origin, so a cut lies in one cell, which stands for its root.
static void weigh_cuts(bench_run *run, const oct_tree *tree, int axis) {
    const oct_point size = oct_tree_bounds(tree).max;
    const int depth = (int)ceil(
        log2(fmax(2, fmax(size.axis[oct_right_axis(axis)], size.axis[oct_up_axis(axis)]))));
    double cuts = 0, black = 0, nodes = 0, least = 1;
    for (int32_t at = 0; at < size.axis[axis]; at++) {
        oct_error error;
        oct_linear_quadtree cut;
        oct_quadtree pointers = {0};
        bench_require(oct_slice(&cut, tree, (oct_slab){axis, at, at + 1}, OCT_SLICE_MASK, &error) &&
                          oct_quadtree_build(&pointers, &cut, OCT_WHITE, &error),
                      &error);
        if (cut.blocks.count > 0) {
            const int above_root = 1 + OCT_QUADRANTS * (OCT_QUAD_MAX_DEPTH - depth);
            const double own_nodes = (double)pointers.nodes.count - above_root;
            cuts++;
            black += (double)cut.blocks.count;
            nodes += own_nodes;
            least = fmin(least, 1 - (double)cut.blocks.count / (3 * own_nodes));
        }
        oct_quadtree_free(&pointers);
        oct_linear_quadtree_clear(&cut);
    }
    const double bytes_kept = black * sizeof(oct_quad_block) / (nodes * sizeof(oct_quad_node));
    table_row(run, oct_plane_axis_names[axis],
              (double[]){cuts, black, nodes, 100 * (1 - black / (3 * nodes)), 100 * least,
                         100 * (1 - bytes_kept)});
}

// Of `count` cuts across z, evenly spaced.
static void time_merge(bench_run *run, const oct_tree *tree, int32_t count) {
    oct_error error;
    oct_linear_quadtree *cuts = bench_resize(NULL, (size_t)count, sizeof *cuts);
    double blocks = 0, best = INFINITY;
    for (int32_t i = 0; i < count; i++) {
        const int32_t at = (int32_t)((i + 0.5) * oct_tree_bounds(tree).max.z / count);
        bench_require(oct_slice(&cuts[i], tree, (oct_slab){2, at, at + 1}, OCT_SLICE_MASK, &error),
                      &error);
        blocks += (double)cuts[i].blocks.count;
    }
    for (int round = 0; round < run->rounds; round++) {
        oct_linear_quadtree all = {.depth = OCT_QUAD_MAX_DEPTH};
        const double start = bench_thread_seconds();
        bench_require(oct_quad_superpose(&all, cuts, (size_t)count, &error), &error);
        best = fmin(best, bench_thread_seconds() - start);
        oct_linear_quadtree_clear(&all);
    }
    char name[32];
    snprintf(name, sizeof name, "%d cuts", count);
    table_row(run, name, (double[]){blocks, 1e9 * best / blocks});
    for (int32_t i = 0; i < count; i++)
        oct_linear_quadtree_clear(&cuts[i]);
    free(cuts);
}

static void measure_scene(bench_run *run, const char *path) {
    static const column space[] = {{"cuts", 0},
                                   {"black_nodes", 0},
                                   {"all_nodes", 0},
                                   {"saved_percent", 1},
                                   {"least_percent", 1},
                                   {"our_bytes_percent", 1},
                                   {0}};
    static const column merges[] = {{"black_nodes", 0}, {"ns_a_node", 1}, {0}};
    oct_error error;
    oct_scene *scene = oct_scene_load(path, NULL, &error);
    bench_require(scene, &error);
    oct_tree tree = oct_tree_copy(&scene->voxels);
    const oct_point shift = oct_point_minus((oct_point){{0}}, oct_tree_bounds(&tree).min);
    bench_require(oct_translate(&tree, shift, OCT_TRANSLATE_FASTEST, NULL, &error), &error);
    table_start(run, "space", space);
    for (int axis = 0; axis < 3; axis++)
        weigh_cuts(run, &tree, axis);
    table_start(run, "superposition", merges);
    for (int32_t count = 2; count <= oct_tree_bounds(&tree).max.z && count <= 512; count *= 4)
        time_merge(run, &tree, count);
    oct_tree_clear(&tree);
    oct_scene_unload(scene);
}

int main(int count, char **arguments) {
    static const struct option options[] = {{"help", no_argument, NULL, 'h'},
                                            {"depth", required_argument, NULL, 'd'},
                                            {"json", no_argument, NULL, 'j'},
                                            {0}};
    bench_run run = {.rounds = 5};
    int depth = 8, option = 0;
    while (depth && (option = getopt_long(count, arguments, "h", options, NULL)) != -1) {
        run.json |= option == 'j';
        if (option != 'j')
            depth = option == 'd' ? bench_whole_number(optarg, 12) : 0;
    }
    if (!depth || optind < count - 1) {
        fputs(usage, option == 'h' ? stdout : stderr);
        return option == 'h' ? 0 : 2;
    }
    count_visits(&run, depth);
    if (optind < count)
        measure_scene(&run, arguments[optind]);
    tables_end(&run);
    return 0;
}
