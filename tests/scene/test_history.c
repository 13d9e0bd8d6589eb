#include "edit/shapes/shapes.h"
#include "scene/history.h"
#include "scene/selection.h"
#include "support/pool.h"

static bool undo(oct_history *history, oct_scene *scene) {
    return oct_history_go_to(history, scene, oct_history_position(history) - 1);
}

static bool redo(oct_history *history, oct_scene *scene) {
    return oct_history_go_to(history, scene, oct_history_position(history) + 1);
}

static void draw_ball(oct_scene *scene, double x, double radius, oct_brush brush) {
    oct_ellipsoid ball = oct_sphere_shape((double[]){x, 0, 0}, radius);
    assert_ok(oct_scene_apply_shape(scene, oct_default_layer(scene, brush.mode), &ball.shape, brush,
                                    NULL, &error));
}

static void add_voxel(oct_history *history, oct_scene *scene, int x, const char *name) {
    oct_shape voxel = oct_voxel_shape((oct_point){{x, 0, 0}});
    assert_ok(oct_scene_apply_shape(scene, 0, &voxel, (oct_brush){0}, NULL, &error));
    assert_false(oct_history_is_current(history, scene));
    assert_ok(oct_history_record(history, scene, name, &error));
    assert_true(oct_history_is_current(history, scene));
}

static oct_history *start(oct_scene *scene, oct_pool *pool, size_t budget) {
    oct_scene_init(scene, pool);
    oct_history *history = NULL;
    assert_ok(history = oct_history_create(scene, budget, &error));
    return history;
}

static void a_group_is_one_step_and_a_change_ends_redoing(void **state) {
    oct_scene scene;
    oct_history *history = start(&scene, *state, SIZE_MAX);
    add_voxel(history, &scene, 0, "first");
    const uint64_t saved = oct_history_version(history);
    oct_history_begin_group(history, "drag");
    for (int x = 1; x <= 5; x++) {
        oct_history_begin_group(history, "inner");
        add_voxel(history, &scene, x, "dab");
        oct_history_end_group(history);
    }
    oct_history_end_group(history);
    assert_int_equal(oct_history_step_count(history), 2);
    assert_string_equal(oct_history_step_name(history, 2), "drag");
    assert_false(redo(history, &scene));
    assert_true(undo(history, &scene) && oct_history_version(history) == saved);
    assert_int_equal(oct_tree_voxel_count(&scene.voxels), 1);
    assert_true(redo(history, &scene) && oct_history_version(history) != saved);
    assert_int_equal(oct_tree_voxel_count(&scene.voxels), 6);
    assert_true(oct_history_go_to(history, &scene, 0) && !undo(history, &scene));
    add_voxel(history, &scene, 9, "other");
    assert_true(oct_history_step_count(history) == 1 && oct_history_version(history) != saved);
    oct_history_destroy(history);
    oct_scene_release(&scene);
}

// Each step replaces the whole scene.
static void the_budget_drops_the_oldest_steps_and_frees_their_nodes(void **state) {
    oct_scene scene;
    oct_scene_init(&scene, *state);
    draw_ball(&scene, 0, 60, (oct_brush){0});
    const size_t ball_bytes = oct_pool_bytes(*state);
    oct_scene_release(&scene);
    oct_history *history = start(&scene, *state, 9 * ball_bytes / 2);
    oct_pool_set_limit(*state, 7 * ball_bytes);
    for (oct_value color = 1; color <= 40; color++) {
        draw_ball(&scene, 0, 60, (oct_brush){.value = color});
        assert_ok(oct_history_record(history, &scene, "ball", &error));
    }
    assert_int_equal(oct_history_step_count(history), 4);
    assert_true(oct_history_go_to(history, &scene, 0));
    oct_value color = 0;
    assert_true(oct_tree_get(&scene.voxels, (oct_point){{0}}, &color) && color == 36);
    oct_history_destroy(history);
    oct_scene_release(&scene);
}

static void the_latest_step_outlasts_any_budget(void **state) {
    oct_scene scene;
    oct_history *history = start(&scene, *state, 0);
    add_voxel(history, &scene, 0, "add");
    assert_ok(oct_erase(&scene, OCT_WHOLE_SCENE, NULL, &error));
    assert_ok(oct_history_record(history, &scene, "erase", &error));
    assert_true(undo(history, &scene) && !undo(history, &scene));
    assert_int_equal(oct_tree_voxel_count(&scene.voxels), 1);
    oct_history_destroy(history);
    oct_scene_release(&scene);
}

static void the_count_of_steps_is_limited(void **state) {
    oct_scene scene;
    oct_history *history = start(&scene, *state, SIZE_MAX);
    for (int x = 0; x < OCT_MAX_UNDO_STEPS + 10; x++)
        add_voxel(history, &scene, x, "add");
    assert_true(oct_history_go_to(history, &scene, 0));
    assert_int_equal(oct_tree_voxel_count(&scene.voxels), 10);
    oct_history_destroy(history);
    oct_scene_release(&scene);
}

static void a_small_edit_of_large_layers_takes_little(void **state) {
    oct_scene scene, before;
    oct_scene_init(&scene, *state);
    draw_ball(&scene, 0, 300, (oct_brush){.value = 1});
    assert_true(oct_node_identical(scene.voxels.root, scene.layers[0].voxels.root));
    assert_ok(oct_layer_add(&scene, NULL, &error));
    draw_ball(&scene, 1, 300, (oct_brush){.value = 2});
    assert_ok(oct_invert_selection(&scene, NULL, &error));
    oct_scene_copy(&before, &scene);
    const size_t bytes = oct_pool_bytes(*state);
    draw_ball(&scene, 300, 4, (oct_brush){.mode = OCT_CARVE});
    assert_true(oct_tree_voxel_count(&scene.voxels) < oct_tree_voxel_count(&before.voxels));
    assert_true(oct_pool_bytes(*state) - bytes < bytes / 100);
    oct_scene_release(&before);
    oct_scene_release(&scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(a_group_is_one_step_and_a_change_ends_redoing),
        pool_test(the_budget_drops_the_oldest_steps_and_frees_their_nodes),
        pool_test(the_latest_step_outlasts_any_budget),
        pool_test(the_count_of_steps_is_limited),
        pool_test(a_small_edit_of_large_layers_takes_little),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
