#include "support/test.h"

#include "trace/march.h"

#include <math.h>
#include <stdlib.h>

static const oct_box bounds = {{{400000, 0, 0}}, {{400001, 1, 1}}};

static void the_origin_keeps_its_fraction_far_from_zero(void **state) {
    oct_ray ray;
    double skipped;
    assert_true(oct_ray_make(&ray, (double[]){399990.001, -0.25, 3}, (double[]){3e300, 0, -1e300},
                             bounds, &skipped));
    assert_memory_equal(&ray.cell, &((oct_point){{399990, -1, 3}}), sizeof ray.cell);
    assert_float_equal(ray.fraction[0], 0.001, 1e-9);
    assert_float_equal(ray.fraction[1], 0.75, 0);
    assert_float_equal(ray.direction[0] / ray.direction[2], -3, 1e-6);
    assert_true(skipped == 0);
}

static void rays_from_any_distance_hit(void **state) {
    oct_tree tree = {0};
    oct_snapshot snapshot;
    assert_ok(tree.pool = oct_pool_create(&error));
    assert_ok(oct_tree_put(&tree, bounds.min, 0, oct_solid(7), &error));
    assert_ok(oct_snapshot_take(&snapshot, &tree, &error));
    for (int power = 0; power <= 12; power++) {
        const double away = pow(10, power);
        const double origin[3] = {400000 - 3 * away, 0.5 - 4 * away, 0.5};
        oct_ray ray;
        double skipped;
        assert_true(oct_ray_make(&ray, origin, (double[]){3, 4, 0}, bounds, &skipped));
        const oct_hit hit = oct_march_ray(&snapshot, &ray, OCT_EMPTY, NULL);
        assert_int_equal(hit.outcome, OCT_HIT_SOLID);
        assert_int_equal(hit.face, OCT_FACE_NEG_X);
        assert_true(fabs(skipped + hit.distance - 5 * away) < 0.01);

        assert_true(oct_ray_make(&ray, origin, (double[]){-3, -4, 0}, bounds, &skipped));
        assert_int_equal(oct_march_ray(&snapshot, &ray, OCT_EMPTY, NULL).outcome, OCT_MISS);
    }
    oct_snapshot_release(&snapshot);
    oct_tree_clear(&tree);
    oct_pool_release(tree.pool);
}

static void numbers_that_are_no_ray_are_refused(void **state) {
    oct_ray ray;
    double skipped;
    const double fine[3] = {1, 2, 3};
    assert_false(oct_ray_make(&ray, fine, (double[]){0, -0.0, 0}, bounds, &skipped));
    assert_false(oct_ray_make(&ray, fine, (double[]){1, NAN, 0}, bounds, &skipped));
    assert_false(oct_ray_make(&ray, (double[]){0, 0, INFINITY}, fine, bounds, &skipped));
}

static void the_environment_chooses_the_kernel(void **state) {
    oct_isa isa;
    setenv("OCTRAY_KERNEL", "Plain", 1);
    assert_ok(oct_isa_choose(&isa, &error));
    assert_int_equal(isa, OCT_ISA_PLAIN);
    setenv("OCTRAY_KERNEL", "avx1024", 1);
    oct_error error;
    assert_fails(oct_isa_choose(&isa, &error), OCTRAY_BAD_ARGUMENT);
    unsetenv("OCTRAY_KERNEL");
    assert_ok(oct_isa_choose(&isa, &error));
    assert_true(oct_isa_is_supported(isa));
    for (isa++; isa < OCT_ISA_COUNT; isa++)
        assert_false(oct_isa_is_supported(isa));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_origin_keeps_its_fraction_far_from_zero),
        cmocka_unit_test(rays_from_any_distance_hit),
        cmocka_unit_test(numbers_that_are_no_ray_are_refused),
        cmocka_unit_test(the_environment_chooses_the_kernel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
