// Next-event estimation must change the noise and not the picture.
#include "scenes.h"
#include "support/checkerboard.h"
#include "support/random.h"

enum { SIDE = 64, REGION = SIDE / 2 };

// The variance of one sample, averaged over a square of a grey picture.
static double variance_in(const fixture *s, int left, int top, int side) {
    double sum = 0;
    for (int y = top; y < top + side; y++)
        for (int x = left; x < left + side; x++)
            sum += mean_at(s, OCT_CHANNEL_LIGHT_SQUARED, x, y) -
                   pow(mean_at(s, OCT_CHANNEL_LIGHT, x, y), 2);
    return fmax(sum, 0) / (side * side);
}

// Each quarter must agree to `bias`, beyond three standard errors.
static void assert_same_without_light_sampling(fixture *s, double bias) {
    const int samples[2] = {16, 64};
    double means[2][4], variances[4] = {0};
    s->width = s->height = SIDE;
    for (int bsdf_only = 0; bsdf_only < 2; bsdf_only++) {
        s->params.no_light_sampling = bsdf_only;
        trace_film(s, samples[bsdf_only]);
        for (int i = 0; i < 4; i++) {
            const int left = i % 2 * REGION, top = i / 2 * REGION;
            means[bsdf_only][i] = mean_in(s, OCT_CHANNEL_LIGHT, left, top, REGION, REGION);
            variances[i] +=
                variance_in(s, left, top, REGION) / (samples[bsdf_only] * REGION * REGION);
        }
    }
    for (int i = 0; i < 4; i++) {
        const double noise = 3 * sqrt(variances[i]);
        assert_true(noise < 0.1 * means[1][i]);
        assert_near(means[0][i], means[1][i], noise + bias * means[1][i]);
    }
}

static void build_yard(fixture *s, oct_material material) {
    reset(s);
    const oct_value value = made_of(s, 0xb0b0b0, material);
    add_box(s, BOX(-16, -16, -1, 16, 16, 0), value);
    add_box(s, BOX(-16, 6, 0, 16, 7, 5), value);
    add_box(s, BOX(-1, -1, 0, 2, 2, 3), value);
    aim_camera(s, AT(3, -14, 9), AT(0, 0, 0), 0.35);
}

static void assert_same_on_each_material(fixture *s, void (*add_light)(fixture *)) {
    const oct_material materials[] = {OCT_DIFFUSE, PLASTIC(0.3F), METAL(0.6F)};
    for (int i = 0; i < 3; i++) {
        build_yard(s, materials[i]);
        add_light(s);
        assert_same_without_light_sampling(s, 0.01);
    }
}

static void add_large_covered_lamp(fixture *s) {
    add_box(s, BOX(-8, -8, 16, 8, 8, 32), made_of(s, WHITE, LAMP(40)));
    add_box(s, BOX(-8, -8, 15, -1, 3, 16), 0x404040);
    add_box(s, BOX(-16, 0, 0, -8, 8, 8), made_of(s, WHITE, LAMP(8)));
}

static void add_unequal_lamps(fixture *s) {
    test_random random = {1};
    for (int i = 0; i < 60; i++) {
        const int x = random_int(&random, -12, 12), y = random_int(&random, -12, 12);
        const int side = random_int(&random, 1, 3), z = random_int(&random, 10, 14);
        add_box(s, BOX(x, y, z, x + side, y + side, z + side),
                made_of(s, 0x010101U * (uint32_t)random_int(&random, 99, 255), LAMP(1 << i % 5)));
    }
}

static void add_wide_sun(fixture *s) {
    set_sun(s, 55, 50);
}

static void add_spotted_map(fixture *s) {
    set_map(s, 0.3F, 5, 4, 20);
    s->scene.lighting.sky.rotation = 33;
}

static void lamps_give_the_same_picture(void **state) {
    assert_same_on_each_material(*state, add_large_covered_lamp);
    assert_same_on_each_material(*state, add_unequal_lamps);
}

static void the_sun_gives_the_same_picture(void **state) {
    assert_same_on_each_material(*state, add_wide_sun);
}

static void a_map_gives_the_same_picture(void **state) {
    assert_same_on_each_material(*state, add_spotted_map);
}

static void light_through_a_pane_gives_the_same_picture(void **state) {
    fixture *s = *state;
    void (*const lights[])(fixture *) = {add_wide_sun, add_spotted_map, add_large_covered_lamp};
    for (int i = 0; i < 3; i++) {
        build_yard(s, OCT_DIFFUSE);
        add_box(s, BOX(-99, -99, 11, 99, 99, 12), made_of(s, WHITE, GLASS));
        lights[i](s);
        assert_same_without_light_sampling(s, 0.02);
    }
}

static void a_small_lamp_is_far_less_noisy(void **state) {
    fixture *s = *state;
    add_box(s, BOX(-13, -13, -1, 13, 13, 17), 0xb0b0b0);
    carve_box(s, BOX(-12, -12, 0, 12, 12, 16));
    add_box(s, BOX(0, 0, 12, 1, 1, 13), made_of(s, WHITE, LAMP(200)));
    aim_camera(s, AT(0, -11, 8), AT(0, 0, 0), 0.5);
    trace_film(s, 64);
    const double sampled = variance_in(s, 0, 0, s->width);
    s->params.no_light_sampling = true;
    trace_film(s, 64);
    assert_true(variance_in(s, 0, 0, s->width) > 100 * sampled);
}

static oct_lamps lamps_of(const fixture *s) {
    oct_snapshot snapshot;
    oct_lamps lamps;
    assert_ok(oct_snapshot_take(&snapshot, &s->scene.voxels, &error));
    assert_ok(oct_lamps_find(&lamps, &snapshot, s->scene.materials, NULL, &error));
    oct_snapshot_release(&snapshot);
    return lamps;
}

static void assert_lamp_power(const fixture *s, double power) {
    oct_lamps lamps = lamps_of(s);
    assert_within_share(lamps.power, power, 1e-5);
    oct_lamps_free(&lamps);
}

static void only_open_faces_are_lamps(void **state) {
    fixture *s = *state;
    add_box(s, BOX(-3, 0, 0, 16, 16, 16), made_of(s, WHITE, LAMP(2)));
    add_box(s, BOX(1, 2, 16, 6, 9, 17), WHITE);
    add_box(s, BOX(1, 2, -1, 6, 9, 0), made_of(s, WHITE, GLASS));
    assert_lamp_power(s, 2 * (2 * 16 * 16 + 4 * 19 * 16 - 5 * 7));
}

// A search of every leaf would never end.
static void lamps_are_sought_in_huge_shared_trees(void **state) {
    fixture *s = *state;
    oct_tree board = checkerboard_tree(s->pool, 18);
    assert_ok(oct_scene_take_voxels(&s->scene, &board, &error));
    add_box(s, BOX(-5, 0, 0, -4, 1, 1), made_of(s, WHITE, LAMP(1)));
    assert_lamp_power(s, 6);
    add_box(s, BOX(-65536, 0, 0, 0, 65536, 65536), made_of(s, WHITE, LAMP(1)));
    assert_lamp_power(s, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(lamps_give_the_same_picture),
        fixture_test(the_sun_gives_the_same_picture),
        fixture_test(a_map_gives_the_same_picture),
        fixture_test(light_through_a_pane_gives_the_same_picture),
        fixture_test(a_small_lamp_is_far_less_noisy),
        fixture_test(only_open_faces_are_lamps),
        fixture_test(lamps_are_sought_in_huge_shared_trees),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
