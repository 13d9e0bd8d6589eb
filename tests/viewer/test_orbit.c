#include "support/random.h"
#include "support/test.h"
#include "viewer/cube.h"

#include "app/viewer/viewport/orbit.h"

#include <math.h>

#define assert_near(a, b) assert_true(fabs((a) - (b)) < 1e-4)

static oct_snapshot snapshot;

static int set_up(void **state) {
    *state = open_cube(&snapshot);
    return 0;
}

static int tear_down(void **state) {
    oct_snapshot_release(&snapshot);
    oct_shared_scene_release(*state);
    return 0;
}

static oct_orbit start(void **state, oct_view view) {
    oct_orbit orbit = {0};
    assert_ok(oct_orbit_start(&orbit, &snapshot, &view, 2, &error));
    return orbit;
}

// 10 in front of the red cube's middle, with a right angle of view.
static oct_orbit start_in_front(void **state) {
    return start(
        state,
        (oct_view){.eye = {true, {4, -10, 4}}, .target = {true, {4, 4, 4}}, .fov = {true, 90}});
}

static void assert_point(const double point[3], double x, double y, double z) {
    assert_near(point[0], x);
    assert_near(point[1], y);
    assert_near(point[2], z);
}

static void assert_seen_at(const oct_orbit *orbit, const double point[3], oct_ndc expected) {
    oct_ndc ndc;
    assert_true(oct_orbit_project(orbit, point, &ndc));
    assert_near(ndc.u, expected.u);
    assert_near(ndc.v, expected.v);
}

static void picks_the_surface_or_the_targets_depth(void **state) {
    const oct_orbit orbit = start_in_front(state);
    double point[3];
    assert_true(oct_orbit_pick(&orbit, (oct_ndc){0.1, 0.3}, point));
    assert_point(point, 6, 0, 7);
    assert_false(oct_orbit_pick(&orbit, (oct_ndc){0.5, 0}, point));
    assert_point(point, 18, 4, 4);
    oct_orbit_pivot(&orbit, (oct_ndc){0.5, 0}, point);
    assert_point(point, 4, 7, 4);
}

static void moves_match_hand_calculations(void **state) {
    const double face[3] = {4, 0, 4};
    oct_orbit orbit = start_in_front(state);
    oct_orbit_zoom(&orbit, face, 2);
    assert_point(orbit.camera.eye, 4, -5, 4);
    oct_orbit_turn(&orbit, face, 90, 0);
    assert_point(orbit.camera.eye, 9, 0, 4);
    oct_orbit_pan(&orbit, face, (oct_ndc){0, 1});
    assert_point(orbit.camera.eye, 9, 0, -1);
    oct_orbit_turn(&orbit, face, 0, 500);
    assert_point(orbit.camera.forward, 0, 0, -1);
    oct_orbit_turn(&orbit, face, 0, -90);
    assert_point(orbit.camera.eye, 9, 0, -1);
}

static void the_point_that_is_held_follows_the_cursor(void **state) {
    test_random random = {1};
    for (int trial = 0; trial < 200; trial++) {
        oct_orbit orbit =
            start(state, (oct_view){.projection = trial % 2 ? OCT_ORTHOGRAPHIC : OCT_PERSPECTIVE});
        const oct_ndc ndc = {random_real(&random, -0.5, 0.5), random_real(&random, -1, 1)};
        double anchor[3];
        oct_orbit_pick(&orbit, ndc, anchor);
        oct_orbit_turn(&orbit, anchor, random_real(&random, -400, 400),
                       random_real(&random, -150, 150));
        assert_seen_at(&orbit, anchor, ndc);
        oct_orbit_zoom(&orbit, anchor, random_real(&random, 0.2, 5));
        assert_seen_at(&orbit, anchor, ndc);
        oct_orbit_pan(&orbit, anchor, (oct_ndc){0.25, -0.5});
        assert_seen_at(&orbit, anchor, (oct_ndc){ndc.u + 0.25, ndc.v - 0.5});
    }
}

static void endless_zoom_stops_and_framing_recovers(void **state) {
    oct_orbit orbit = start_in_front(state);
    const double face[3] = {4, 0, 4};
    for (int notch = 0; notch < 2000; notch++)
        oct_orbit_zoom(&orbit, face, 2);
    assert_true(orbit.camera.eye[1] < -0.1 && orbit.camera.eye[1] > -1);
    for (int notch = 0; notch < 2000; notch++)
        oct_orbit_zoom(&orbit, face, 0.5);
    assert_true(orbit.camera.eye[1] < -1e6 && orbit.camera.eye[1] > -1e7);
    oct_orbit_frame_all(&orbit);
    oct_ndc corner;
    assert_true(oct_orbit_project(&orbit, (double[]){8, 0, 8}, &corner));
    assert_true(corner.v > 0.5 && corner.v < 1);
}

static void the_projection_toggles_without_a_jump(void **state) {
    oct_orbit orbit = start_in_front(state);
    oct_orbit_toggle_projection(&orbit);
    assert_true(orbit.camera.is_orthographic);
    assert_seen_at(&orbit, (double[]){8, 0, 8}, (oct_ndc){0.2, 0.4});
    oct_orbit_toggle_projection(&orbit);
    assert_false(orbit.camera.is_orthographic);
    assert_point(orbit.camera.eye, 4, -10, 4);
}

static void flying_matches_hand_calculations(void **state) {
    oct_orbit orbit = start_in_front(state);
    oct_orbit_look_around(&orbit, 90, 0);
    assert_point(orbit.camera.eye, 4, -10, 4);
    assert_point(orbit.camera.forward, -1, 0, 0);
    oct_orbit_fly(&orbit, (double[]){1, 0.5, 2});
    assert_point(orbit.camera.eye, -24, 4, 11);
}

static void a_framed_box_is_in_view_and_stays_so_from_another_side(void **state) {
    for (int trial = 0; trial < 4; trial++) {
        oct_orbit orbit =
            start(state, (oct_view){.projection = trial % 2 ? OCT_ORTHOGRAPHIC : OCT_PERSPECTIVE});
        oct_orbit_set_aspect(&orbit, trial < 2 ? 2 : 0.5);
        oct_orbit_frame_box(&orbit, (oct_box){{{100, 0, 0}}, {{140, 20, 60}}});
        oct_orbit_look_from(&orbit, 70, -20);
        assert_seen_at(&orbit, (double[]){120, 10, 30}, (oct_ndc){0, 0});
        double farthest = 0;
        for (int i = 0; i < 8; i++) {
            oct_ndc ndc;
            assert_true(oct_orbit_project(
                &orbit, (double[]){i & 1 ? 140 : 100, i & 2 ? 20 : 0, i & 4 ? 60 : 0}, &ndc));
            farthest = fmax(farthest, fmax(fabs(ndc.u), fabs(ndc.v)));
        }
        assert_true(farthest > 0.3 && farthest < 1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(picks_the_surface_or_the_targets_depth),
        cmocka_unit_test(moves_match_hand_calculations),
        cmocka_unit_test(the_point_that_is_held_follows_the_cursor),
        cmocka_unit_test(endless_zoom_stops_and_framing_recovers),
        cmocka_unit_test(the_projection_toggles_without_a_jump),
        cmocka_unit_test(flying_matches_hand_calculations),
        cmocka_unit_test(a_framed_box_is_in_view_and_stays_so_from_another_side),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
