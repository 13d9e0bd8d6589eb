// Layers that repeat their cells take little room, but can meet in ever new ways when overlaid.
#include "io/format.h"
#include "io/reading.h"
#include "scene/layers.h"
#include "seeds.h"
#include "support/dense.h"
#include "support/pool.h"

#include <stdlib.h>

enum { KINDS = 4 };

// At each level there are a few kinds of node, whose cells are random kinds of the level below.
static void add_pattern(oct_tree *tree, test_random *random, int level, oct_value value) {
    oct_builder builder = {.pool = tree->pool};
    oct_node kinds[KINDS], below[KINDS], cells[OCT_NODE_CELLS];
    for (int kind = 0; kind < KINDS; kind++)
        kinds[kind] = oct_node_uniform(random_bits(random) * 0x9e3779b97f4a7c15, value);
    for (int reached = 2; reached < level; reached += 2) {
        memcpy(below, kinds, sizeof below);
        for (int kind = 0; kind < KINDS; kind++) {
            for (int i = 0; i < OCT_NODE_CELLS; i++)
                cells[i] = oct_node_retain(tree->pool, below[random_bits(random) % KINDS]);
            kinds[kind] = oct_node_from_cells(&builder, cells);
        }
        for (int kind = 0; kind < KINDS; kind++)
            oct_node_release(tree->pool, below[kind]);
    }
    for (int kind = 1; kind < KINDS; kind++)
        oct_node_release(tree->pool, kinds[kind]);
    assert_ok(oct_tree_put(tree, (oct_point){{0}}, level, kinds[0], &error));
}

// The layers are never overlaid here, as if another program had made the file.
static oct_memory_stream write_patterns(oct_pool *pool, int count, int level, bool has_colors) {
    test_random random = {1};
    oct_scene scene;
    oct_scene_init(&scene, pool);
    scene.layer_count = count;
    for (int i = 0; i < count; i++) {
        scene.layers[i] = (oct_layer){.voxels.pool = pool};
        snprintf(scene.layers[i].name, OCT_MAX_NAME_BYTES, "%d", i);
        add_pattern(&scene.layers[i].voxels, &random, level, has_colors ? (oct_value)i : 7);
    }
    const oct_memory_stream file = write_to_memory(&scene, oct_native_format.write);
    oct_scene_release(&scene);
    return file;
}

static void read_patterns(oct_scene *scene, int count, int level, bool has_colors) {
    const oct_memory_stream file = write_patterns(scene->voxels.pool, count, level, has_colors);
    oct_input input = oct_input_of_memory("patterns", file.bytes, file.size);
    warned[0] = 0;
    assert_ok(oct_scene_read(scene, &input, NULL, &collecting_context, &error));
    free(file.bytes);
    assert_int_equal(scene->layer_count, count);
}

static void assert_top_voxels_show(oct_pool *pool, int count, int level) {
    oct_scene scene;
    oct_scene_init(&scene, pool);
    read_patterns(&scene, count, level, true);
    assert_string_equal(warned, "");
    test_random random = {2};
    for (int sample = 0; sample < 2000; sample++) {
        oct_point voxel;
        for (int axis = 0; axis < 3; axis++)
            voxel.axis[axis] = (int)(random_bits(&random) % (1U << level));
        int top = count - 1;
        while (top >= 0 && !oct_tree_get(&scene.layers[top].voxels, voxel, NULL))
            top--;
        oct_value value = 0;
        assert_int_equal(oct_tree_get(&scene.voxels, voxel, &value) ? (int)value : -1, top);
    }
    oct_scene_release(&scene);
}

static void many_small_patterns_are_overlaid(void **state) {
    assert_top_voxels_show(*state, OCT_MAX_LAYERS, 6);
}

static void a_few_vast_patterns_are_overlaid(void **state) {
    assert_top_voxels_show(*state, 4, 18);
}

// In one colour the overlay is a single leaf, so no limit on memory would end it.
static void many_vast_patterns_open_hidden(void **state) {
    for (int has_colors = 0; has_colors <= 1; has_colors++) {
        oct_scene scene;
        oct_scene_init(&scene, *state);
        read_patterns(&scene, OCT_MAX_LAYERS, 18, has_colors);
        assert_contains(warned, "cross in too many ways, so those below '255' are hidden");
        for (int i = 0; i < OCT_MAX_LAYERS; i++) {
            assert_int_equal(scene.layers[i].is_hidden, i < 255);
            assert_false(oct_node_is_empty(scene.layers[i].voxels.root));
        }
        assert_true(oct_node_identical(scene.voxels.root, scene.layers[255].voxels.root));
        oct_scene_release(&scene);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(many_small_patterns_are_overlaid),
        pool_test(a_few_vast_patterns_are_overlaid),
        pool_test(many_vast_patterns_open_hidden),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
