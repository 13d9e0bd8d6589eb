// The kernels' random numbers and elementary functions, on one lane. The tracer's tests hold the
// wider kernels to the same bits.
#include "render/integrator/sampler.h"
#include "support/random.h"
#include "support/test.h"

#include <stdlib.h>

static sample_pair pair_at(uint32_t pixel, uint32_t number, sample_use use) {
    static const oct_render_params params = {.seed = 5};
    static oct_strip strip = {.params = &params};
    strip.sample = number;
    const sampler random = sampler_at(&strip, pixel, 1);
    return sample_2d(&random, use);
}

static void assert_one_in_each_box(uint32_t pixel, sample_use use, int columns, int rows) {
    bool is_taken[256] = {false};
    for (int number = 0; number < columns * rows; number++) {
        const sample_pair pair = pair_at(pixel, (uint32_t)number, use);
        assert_true(pair.u >= 0 && pair.u < 1 && pair.v >= 0 && pair.v < 1);
        const int box = (int)(pair.u * (float)columns) * rows + (int)(pair.v * (float)rows);
        assert_false(is_taken[box]);
        is_taken[box] = true;
    }
}

static void powers_of_two_are_stratified_every_way(void **state) {
    for (uint32_t pixel = 0; pixel < 4 * USE_COUNT; pixel++)
        for (int count = 1; count <= 256; count *= 2)
            for (int columns = 1; columns <= count; columns *= 2)
                assert_one_in_each_box(pixel, (sample_use)(pixel % USE_COUNT), columns,
                                       count / columns);
}

// Chi-squared over 4^4 boxes has a mean of 255 and a deviation of 23.
static void uses_are_even_and_independent(void **state) {
    for (sample_use use = USE_LENS; use < USE_COUNT; use++) {
        int counts[256] = {0};
        for (uint32_t pixel = 0; pixel < 256 * 64; pixel++) {
            const sample_pair a = pair_at(pixel, use % 3, use - 1),
                              b = pair_at(pixel, use % 3, use);
            counts[(int)(a.u * 4) * 64 + (int)(a.v * 4) * 16 + (int)(b.u * 4) * 4 +
                   (int)(b.v * 4)]++;
        }
        double chi_squared = 0;
        for (int box = 0; box < 256; box++)
            chi_squared += pow(counts[box] - 64, 2) / 64;
        assert_true(chi_squared < 350);
    }
}

static void assert_alias_gives(const float *weights, int count, double total) {
    oct_alias_slot *slots = oct_alias_create(weights, (size_t)count, total);
    assert_non_null(slots);
    double shares[100] = {0};
    for (int i = 0; i < count; i++) {
        shares[i] += slots[i].keep;
        shares[slots[i].other] += 1.0 - slots[i].keep;
        const float u = ((float)i + 0.5F) / (float)count;
        assert_int_equal(sample_alias(slots, (uint32_t)count, (sample_pair){u, 0.5F}),
                         slots[i].keep > 0.5F ? (uint32_t)i : slots[i].other);
    }
    for (int i = 0; i < count; i++)
        assert_true(fabs(shares[i] - (double)weights[i] / total * count) < 1e-5);
    free(slots);
}

static void alias_tables_pick_in_proportion(void **state) {
    test_random random = {2};
    for (int round = 0; round < 600; round++) {
        const int count = 1 + round % 100, spread = round / 100;
        float weights[100];
        double total = 0;
        for (int i = 0; i < count; i++) {
            const bool is_zero = spread % 2 && i > 0 && random_int(&random, 0, 2) == 0;
            weights[i] = is_zero ? 0 : (float)exp(random_real(&random, -4, 4) * spread);
            total += weights[i];
        }
        assert_alias_gives(weights, count, total);
    }
}

static void elementary_functions_are_as_exact_as_stated(void **state) {
    for (int i = -100000; i <= 100000; i++) {
        const float turns = (float)i / 50000, exponent = -fabsf(turns) * 30;
        float cosine, sine;
        vf_circle(turns, &cosine, &sine);
        assert_true(hypot(cosine - cos(2 * M_PI * turns), sine - sin(2 * M_PI * turns)) < 4e-7);
        const double angle = atan2((double)sine, (double)cosine) / (2 * M_PI);
        assert_true(fabs(remainder(vf_turns(sine, cosine) - angle, 1)) < 2e-7);
        assert_true(fabs(vf_exp2(exponent) / exp2((double)exponent) - 1) < 4e-6);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(powers_of_two_are_stratified_every_way),
        cmocka_unit_test(uses_are_even_and_independent),
        cmocka_unit_test(alias_tables_pick_in_proportion),
        cmocka_unit_test(elementary_functions_are_as_exact_as_stated),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
