// Scenes, undo histories and snapshots keep their pool and their out-of-core voxels alive.
#include "api/open.h"
#include "io/format.h"
#include "scene/history.h"
#include "support/scratch.h"
#include "trace/cast.h"

static oct_scene *load_cube(void) {
    FILE *file = fopen("cube.lua", "w");
    assert_non_null(file);
    fputs("box{ from = {0,0,0}, to = {9,9,9} }", file);
    fclose(file);
    oct_scene *scene = NULL;
    assert_ok(scene = oct_scene_load("cube.lua", NULL, &error));
    return scene;
}

static void assert_is_hit(const oct_snapshot *snapshot) {
    const octray_ray ray = {{0.5, 0.5, 20}, {0, 0, -1}};
    octray_hit hit = {0};
    assert_ok(oct_cast_rays(snapshot, OCT_ISA_PLAIN, &ray, 1, &hit, &error));
    assert_true(hit.hit && hit.distance == 11);
}

// Unloads the scene before it uses what was made from it.
static void assert_outlived(oct_scene *scene) {
    static oct_scene copy;
    oct_snapshot first, second;
    oct_scene_copy(&copy, scene);
    oct_scene_unload(scene);
    assert_ok(oct_scene_snapshot(&copy, &first, &error));
    oct_scene_release(&copy);
    oct_scene_release(&copy); // does nothing
    second = oct_snapshot_copy(&first);
    oct_snapshot_release(&first);
    assert_is_hit(&second);
    oct_pool *pool = oct_pool_retain(second.pool);
    oct_snapshot_release(&second);
    assert_true(oct_pool_release(pool));
}

static void copies_and_snapshots_outlive_a_scene(void **state) {
    assert_outlived(load_cube());
}

static void they_outlive_one_that_is_out_of_core(void **state) {
    oct_scene *scene = load_cube();
    assert_ok(oct_scene_write(scene, "cube.octdb", NULL, &error));
    oct_scene_unload(scene);
    assert_ok(scene = oct_scene_load("cube.octdb", &(oct_open_options){.is_lazy = true}, &error));
    assert_non_null(scene->external);
    assert_outlived(scene);
}

static void a_history_outlives_its_scene(void **state) {
    oct_scene *scene = load_cube();
    oct_history *history = NULL;
    assert_ok(history = oct_history_create(scene, SIZE_MAX, &error));
    oct_pool *pool = scene->voxels.pool;
    oct_scene_unload(scene);
    assert_true(oct_pool_bytes(oct_pool_retain(pool)) > 0);
    oct_history_destroy(history);
    assert_true(oct_pool_release(pool));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(copies_and_snapshots_outlive_a_scene),
        cmocka_unit_test(they_outlive_one_that_is_out_of_core),
        cmocka_unit_test(a_history_outlives_its_scene),
    };
    return cmocka_run_group_tests(tests, scratch_setup, scratch_remove);
}
