#include "edit/shapes/noise.h"
#include "support/random.h"
#include "support/test.h"

#include <math.h>

enum { SAMPLES = 20000 };

static void noise_is_bounded_smooth_and_seeded(void **state) {
    const oct_noise noise = {.seed = 1, .size = 10, .octaves = 3, .roughness = 0.5};
    oct_noise other = noise;
    other.seed = 2;
    test_random random = {1};
    double sum = 0, squares = 0, products = 0;
    for (int i = 0; i < SAMPLES; i++) {
        const double x = random_int(&random, -5000, 5000), y = random_int(&random, -5000, 5000);
        const double z = random_int(&random, -10, 10), value = oct_noise_at(&noise, x, y, z);
        assert_true(fabs(value) <= 1);
        assert_true(fabs(value - oct_noise_at(&noise, x - 0.01, y + 0.01, z - 0.01)) < 0.02);
        sum += value;
        squares += value * value;
        products += value * oct_noise_at(&other, x, y, z);
    }
    assert_true(fabs(sum / SAMPLES) < 0.02);
    assert_true(sqrt(squares / SAMPLES) > 0.15);
    assert_true(fabs(products / squares) < 0.05);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(noise_is_bounded_smooth_and_seeded)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
