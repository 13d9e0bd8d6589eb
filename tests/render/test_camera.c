#include "render/camera.h"
#include "support/random.h"
#include "support/test.h"
#include "tree/voxel_batch.h"

#include <math.h>
#include <string.h>

enum { VOXELS = 60 };

// A slanted cloud, which fills little of its bounds.
typedef struct cloud {
    oct_pool *pool;
    oct_tree tree;
    oct_snapshot snapshot;
    oct_point voxels[VOXELS];
} cloud;

static int make_cloud(void **state) {
    static cloud made;
    test_random random = {5};
    assert_ok(made.pool = oct_pool_create(&error));
    made.tree = (oct_tree){.pool = made.pool};
    oct_voxel_batch batch = {.tree = &made.tree};
    for (int i = 0; i < VOXELS; i++) {
        made.voxels[i] = (oct_point){{499000 + 3 * i + random_int(&random, 0, 30),
                                      -499000 + random_int(&random, 0, 50), i * i / 30}};
        assert_ok(oct_voxel_batch_set(&batch, made.voxels[i], oct_solid(1), &error));
    }
    assert_ok(oct_voxel_batch_flush(&batch, &error));
    oct_voxel_batch_free(&batch);
    assert_ok(oct_snapshot_take(&made.snapshot, &made.tree, &error));
    *state = &made;
    return 0;
}

static int free_cloud(void **state) {
    cloud *scene = *state;
    oct_snapshot_release(&scene->snapshot);
    oct_tree_clear(&scene->tree);
    oct_pool_release(scene->pool);
    return 0;
}

static oct_camera camera_for(void **state, oct_view view, double aspect) {
    const cloud *scene = *state;
    oct_camera camera;
    assert_ok(oct_camera_from_view(&camera, &view, &scene->snapshot, aspect, &error));
    return camera;
}

// Widens `low` and `high` to hold (u, v) of every voxel's corner.
static void project(const cloud *scene, const oct_camera *camera, double low[2], double high[2]) {
    for (int corner = 0; corner < 8 * VOXELS; corner++) {
        const oct_point voxel = scene->voxels[corner / 8];
        double across = 0, up = 0, ahead = 0;
        for (int axis = 0; axis < 3; axis++) {
            const double offset = voxel.axis[axis] + (corner >> axis & 1) - camera->eye[axis];
            across += offset * camera->right[axis];
            up += offset * camera->up[axis];
            ahead += offset * camera->forward[axis];
        }
        assert_true(ahead > 0);
        const double scale = camera->is_orthographic ? 1 : ahead;
        const double at[2] = {across / scale / camera->half_width,
                              up / scale / camera->half_height};
        for (int axis = 0; axis < 2; axis++) {
            low[axis] = fmin(low[axis], at[axis]);
            high[axis] = fmax(high[axis], at[axis]);
        }
    }
}

static void assert_framed(const double low[2], const double high[2]) {
    assert_float_equal(low[0], -high[0], 0.01);
    assert_float_equal(low[1], -high[1], 0.01);
    assert_float_equal(fmax(high[0], high[1]), 0.9, 0.05);
}

static void assert_vector(const double vector[3], double x, double y, double z) {
    assert_true(vector[0] == x && vector[1] == y && vector[2] == z);
}

static void voxels_are_centred_and_fill_the_picture(void **state) {
    const oct_view views[] = {{0},
                              {.fov = {true, 110}},
                              {.azimuth = {true, 200}, .elevation = {true, -15}},
                              {.elevation = {true, 90}},
                              {.projection = OCT_ORTHOGRAPHIC},
                              *oct_view_named("iso"),
                              *oct_view_named("left")};
    for (size_t i = 0; i < sizeof views / sizeof *views; i++)
        for (int power = -2; power <= 2; power++) {
            const oct_camera camera = camera_for(state, views[i], ldexp(1, power));
            double low[2] = {9, 9}, high[2] = {-9, -9};
            project(*state, &camera, low, high);
            assert_framed(low, high);
        }
}

static void a_turntable_has_one_framing_that_fits_all_frames(void **state) {
    const cloud *scene = *state;
    for (oct_projection projection = OCT_PERSPECTIVE; projection <= OCT_ISOMETRIC; projection++) {
        double low[2] = {9, 9}, high[2] = {-9, -9};
        oct_camera frames[60];
        for (int i = 0; i < 60; i++) {
            assert_ok(oct_camera_on_turntable(&frames[i], &(oct_view){.projection = projection},
                                              &scene->snapshot, 1.5, i, 60, &error));
            project(scene, &frames[i], low, high);
            assert_memory_equal(frames[i].target, frames[0].target, sizeof frames[0].target);
            assert_true(frames[i].half_height == frames[0].half_height);
        }
        assert_framed(low, high);
        assert_float_equal(frames[30].forward[0], -frames[0].forward[0], 1e-6);
    }
}

static void axis_and_diagonal_views_are_exact(void **state) {
    assert_vector(camera_for(state, *oct_view_named("front"), 1).forward, 0, 1, 0);
    assert_vector(camera_for(state, *oct_view_named("back"), 1).forward, 0, -1, 0);
    assert_vector(camera_for(state, *oct_view_named("left"), 1).forward, 1, 0, 0);
    assert_vector(camera_for(state, *oct_view_named("Right"), 1).forward, -1, 0, 0);
    assert_vector(camera_for(state, *oct_view_named("bottom"), 1).forward, 0, 0, 1);
    assert_vector(camera_for(state, *oct_view_named("top"), 1).up, 0, 1, 0);
    assert_null(oct_view_named("side"));
    for (int azimuth = -135; azimuth < 360; azimuth += 90) {
        const oct_camera camera =
            camera_for(state, (oct_view){OCT_ISOMETRIC, .azimuth = {true, azimuth}}, 1);
        assert_true(fabs(camera.forward[0]) == -camera.forward[2]);
        assert_true(fabs(camera.forward[1]) == -camera.forward[2]);
    }
}

static void an_eye_and_a_target_are_kept(void **state) {
    oct_view view = {.eye = {true, {1, -8, 3}},
                     .target = {true, {1, 2, 3}},
                     .fov = {true, 90},
                     .aperture = {true, 3}};
    oct_camera camera = camera_for(state, view, 2);
    assert_vector(camera.eye, 1, -8, 3);
    assert_vector(camera.right, 1, 0, 0);
    assert_vector(camera.up, 0, 0, 1);
    assert_float_equal(camera.half_height, 1, 1e-6);
    assert_float_equal(camera.half_width, 2, 1e-6);
    assert_true(camera.focus_distance == 10 && camera.lens_radius == 1.5);

    view.eye = (oct_optional_point){true, {1, 2, 50}};
    view.ortho_height = (oct_optional_number){true, 12};
    camera = camera_for(state, view, 2);
    assert_true(camera.is_orthographic && camera.half_height == 6);
    assert_vector(camera.right, 1, 0, 0);
    assert_vector(camera.up, 0, 1, 0);
}

static void options_override_a_stored_camera(void **state) {
    const oct_view stored = {OCT_ORTHOGRAPHIC, .eye = {true, {0, -10, 0}}, .target.is_given = true};
    const oct_view swung = oct_view_merge(&stored, &(oct_view){.azimuth = {true, 90}});
    assert_vector(camera_for(state, swung, 1).eye, 10, 0, 0);
    const oct_view placed =
        oct_view_merge(&swung, &(oct_view){.eye = {true, {3, 4, 5}}, .fov = {true, 50}});
    assert_vector(camera_for(state, placed, 1).eye, 3, 4, 5);
    assert_false(camera_for(state, placed, 1).is_orthographic);
}

static void a_camera_survives_being_stored(void **state) {
    const oct_view views[] = {{.zoom = {true, 2}},
                              {OCT_ORTHOGRAPHIC, .azimuth = {true, 30}, .elevation = {true, 90}}};
    for (int i = 0; i < 2; i++) {
        const oct_camera before = camera_for(state, views[i], 2);
        const oct_camera after = camera_for(state, oct_camera_to_view(&before), 2);
        for (int axis = 0; axis < 3; axis++)
            assert_true(fabs(before.eye[axis] - after.eye[axis]) +
                            fabs(before.up[axis] - after.up[axis]) <
                        1e-8);
        assert_true(fabs(before.half_width - after.half_width) < 1e-9);
    }
}

static void an_empty_scene_has_a_camera_and_bad_views_have_none(void **state) {
    const oct_snapshot empty = {0};
    oct_camera camera;
    assert_ok(oct_camera_from_view(&camera, &(oct_view){0}, &empty, 1, &error));
    assert_true(camera.eye[0] > 0 && camera.eye[1] < 0 && camera.eye[2] > 0);
    const struct {
        oct_view view;
        const char *named;
    } cases[] = {{{.fov = {true, 180}}, "field of view"},
                 {{.zoom = {true, 0}}, "zoom"},
                 {{.eye = {true, {0, NAN, 0}}}, "eye"},
                 {{.eye.is_given = true, .target.is_given = true}, "both at 0,0,0"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        oct_error error;
        assert_fails(oct_camera_from_view(&camera, &cases[i].view, &empty, 1, &error),
                     OCTRAY_BAD_ARGUMENT);
        assert_non_null(strstr(error.message, cases[i].named));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(voxels_are_centred_and_fill_the_picture),
        cmocka_unit_test(a_turntable_has_one_framing_that_fits_all_frames),
        cmocka_unit_test(axis_and_diagonal_views_are_exact),
        cmocka_unit_test(an_eye_and_a_target_are_kept),
        cmocka_unit_test(options_override_a_stored_camera),
        cmocka_unit_test(a_camera_survives_being_stored),
        cmocka_unit_test(an_empty_scene_has_a_camera_and_bad_views_have_none),
    };
    return cmocka_run_group_tests(tests, make_cloud, free_cloud);
}
