#include "measure/topology/component_edits.h"

#include "dense_topology.h"
#include "edit/faults.h"
#include "edit/regions.h"

#include <stdlib.h>

static int larger_first(const void *a, const void *b) {
    return *(const int *)b - *(const int *)a;
}

// For the caller to free.
static int *volumes_of(const dense_grid *labels, int64_t count) {
    int *volumes = calloc((size_t)count + 1, sizeof *volumes);
    assert_non_null(volumes);
    for (size_t i = 0; i < labels->size; i++)
        if (labels->cells[i] != DENSE_EMPTY)
            volumes[labels->cells[i]]++;
    return volumes;
}

static void assert_is_component(const oct_component *found, const dense_grid *labels) {
    const int64_t label = dense_cell(labels, found->voxel);
    dense_grid alone = dense_copy(labels);
    for (size_t i = 0; i < alone.size; i++)
        if (alone.cells[i] != label)
            alone.cells[i] = DENSE_EMPTY;
    assert_int_equal(found->volume, dense_count(&alone));
    const oct_box bounds = dense_bounds(&alone);
    assert_memory_equal(&found->bounds, &bounds, sizeof bounds);
    dense_free(&alone);
}

static void the_largest_are_listed_and_the_small_are_dropped(void **state) {
    test_random random = {3};
    for (int trial = 0; trial < 24; trial++) {
        dense_grid grid = random_grid(&random, trial, 0);
        const oct_connectivity connectivity = (oct_connectivity)(trial < 12 ? 0 : trial % 2 + 1);
        oct_tree tree = dense_to_tree(&grid, *state);
        oct_components found;
        assert_ok(oct_find_components(&tree, connectivity, 5, &found, NULL, &error));
        const int min_volume = 1 << random_int(&random, 1, 9);
        assert_ok(
            oct_drop_small_components(&tree, connectivity, (uint64_t)min_volume, NULL, &error));

        int64_t count = 0;
        dense_grid labels = dense_components(&grid, connectivity, true, &count);
        int *volumes = volumes_of(&labels, count);
        for (size_t i = 0; i < labels.size; i++)
            if (labels.cells[i] != DENSE_EMPTY && volumes[labels.cells[i]] < min_volume)
                dense_set(&grid, dense_point(&labels, i), DENSE_EMPTY);
        assert_tree_equals_dense(&tree, &grid);
        qsort(volumes, (size_t)count, sizeof *volumes, larger_first);
        assert_int_equal(found.listed, count < 5 ? count : 5);
        for (size_t i = 0; i < found.listed; i++) {
            assert_int_equal(found.largest[i].volume, volumes[i]);
            assert_is_component(&found.largest[i], &labels);
        }
        free(volumes);
        free(found.largest);
        oct_tree_clear(&tree);
        dense_free(&labels);
        dense_free(&grid);
    }
}

// Cubes of sides 1 to 5, in the lower of two layers.
static oct_scene *scene_of_cubes(oct_pool *pool) {
    static oct_scene scene;
    oct_scene_init(&scene, pool);
    oct_tree tree = {.pool = pool};
    for (int side = 1; side <= 5; side++)
        apply_cube(&tree, OCT_ADD, 10 * side - 32, 11 * side - 32);
    assert_ok(oct_scene_take_voxels(&scene, &tree, &error));
    assert_ok(oct_layer_add(&scene, "Layer 3", &error));
    return &scene;
}

static void assert_layer(const oct_scene *scene, int layer, const char *name, uint64_t volume) {
    assert_string_equal(scene->layers[layer].name, name);
    assert_int_equal(oct_tree_voxel_count(&scene->layers[layer].voxels), volume);
}

static void components_get_layers_by_size_and_the_rest_share_one(void **state) {
    oct_scene *scene = scene_of_cubes(*state);
    oct_tree before = oct_tree_copy(&scene->voxels);
    oct_split split;
    assert_ok(oct_scene_split_components(scene, 0, OCT_BY_FACE, 4, &split, NULL, &error));
    assert_true(split.components == 5 && split.layers == 4 && split.rest == 2);
    assert_layer(scene, 0, "Layer", 125);
    assert_layer(scene, 1, "Layer 2", 64);
    assert_layer(scene, 2, "Layer 4", 27);
    assert_layer(scene, 3, "Layer rest", 9);
    assert_layer(scene, scene->active_layer, "Layer 3", 0);
    assert_trees_equal(&scene->voxels, &before);

    assert_ok(oct_scene_split_components(scene, 0, OCT_BY_FACE, 0, &split, NULL, &error));
    assert_true(split.components == 1 && split.layers == 1 && scene->layer_count == 5);
    while (scene->layer_count < OCT_MAX_LAYERS)
        assert_ok(oct_layer_add(scene, NULL, &error));
    assert_fails_saying(oct_scene_split_components(scene, 3, OCT_BY_FACE, 0, &split, NULL, &error),
                        OCTRAY_OVER_LIMIT, "256 layers");
    uint64_t erased = 0;
    assert_ok(oct_scene_drop_small_components(scene, OCT_WHOLE_SCENE, OCT_BY_FACE, 64, &erased,
                                              NULL, &error));
    assert_int_equal(erased, 36);
    assert_layer(scene, 1, "Layer 2", 64);
    oct_tree_clear(&before);
    oct_scene_release(scene);
}

static bool measure_and_drop(int operation, oct_tree *tree, const oct_tree *other,
                             const oct_context *context, oct_error *error) {
    oct_measures found;
    const bool ok = oct_measure(other, OCT_BY_FACE, 2, &found, context, error);
    free(found.components.largest);
    return ok && oct_drop_small_components(tree, OCT_BY_FACE, 2, context, error);
}

static void a_failure_at_any_point_changes_nothing(void **state) {
    oct_tree tree = box_tree(*state, cube_box(1, 6), 1);
    apply_cube(&tree, OCT_ADD, 7, 8);
    for (int kind = 0; kind < FAULTS; kind++)
        fail_at_each_point(measure_and_drop, 0, (const oct_tree[]){tree, tree}, (fault)kind);
    oct_tree_clear(&tree);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(the_largest_are_listed_and_the_small_are_dropped),
        pool_test(components_get_layers_by_size_and_the_rest_share_one),
        pool_test(a_failure_at_any_point_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
