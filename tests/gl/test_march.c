#include "gl/parity.h"
#include "support/dense.h"

#include <stdlib.h>

static void assert_same_in_every_mode(fixture *s, const char *name) {
    for (oct_render_mode mode = OCT_MODE_ALBEDO; mode < OCT_MODE_COUNT; mode++)
        assert_same_aov(s, mode, name);
}

// Half of the voxels of a cube, each with one of so many values.
static void add_noise(fixture *s, int value_count) {
    test_random random = {(uint64_t)value_count};
    dense_grid grid = dense_create(oct_cell_box(s->origin, 5));
    for (size_t i = 0; i < grid.size; i++)
        if (random_int(&random, 0, 1))
            grid.cells[i] = dense_value(random_int(&random, 1, value_count));
    dense_randomize(&grid, &random, 20, value_count);
    oct_tree_clear(&s->scene.voxels);
    s->scene.voxels = dense_to_tree(&grid, s->pool);
    dense_free(&grid);
}

static void every_width_of_palette_is_read(void **state) {
    fixture *s = *state;
    s->width = 100;
    s->height = 70;
    static const int value_counts[] = {1, 2, 4, 12, 100000};
    for (size_t i = 0; i < sizeof value_counts / sizeof *value_counts; i++) {
        add_noise(s, value_counts[i]);
        frame_view(s, &(oct_view){0});
        assert_same_in_every_mode(s, "palette");
    }
}

static void large_leaves_and_small_ones_mix(void **state) {
    fixture *s = *state;
    s->width = s->height = 96;
    add_box(s, BOX(0, 0, -65536, 65536, 65536, 0), 0x2040c0);
    add_box(s, BOX(-499000, -499000, -70000, -300001, 20001, 3), 0xc04020);
    add_box(s, BOX(3, 5, 0, 20, 9, 7), 0x20c040);
    frame_view(s, &(oct_view){0});
    assert_same_aov(s, OCT_MODE_ALBEDO, "large leaves from afar");
    aim_camera(s, AT(-20.3, -30.1, 22.7), AT(8, 8, 0), 0.6);
    assert_same_in_every_mode(s, "large leaves");
    aim_camera(s, AT(100.5, 100.5, -3.5), AT(8, 8, 0), 0.6);
    assert_same_aov(s, OCT_MODE_ALBEDO, "inside a solid");
}

static void far_from_the_origin_is_as_near_it(void **state) {
    fixture *s = *state;
    s->width = s->height = 96;
    s->origin = (oct_point){{400001, -499990, 333333}};
    add_noise(s, 50);
    frame_view(s, &(oct_view){0});
    assert_same_in_every_mode(s, "far away");
    frame_view(s, oct_view_named("front"));
    assert_same_in_every_mode(s, "along an axis");
    aim_camera(s, AT(3e6, -2e6, 1e6), AT(16, 16, 16), 8e-6);
    assert_same_aov(s, OCT_MODE_ALBEDO, "from past the limit on cells");
}

enum { SHELL_RADIUS = 12, SHELL_GREEN = 0x00ff00, CORE_RED = 0xff0000 };

// An octahedron whose skin's voxels touch only by their edges.
static bool is_in_shell(void *user, oct_point voxel, oct_value *value) {
    const int distance = abs(voxel.x) + abs(voxel.y) + abs(voxel.z);
    const oct_value blue = (oct_value)(voxel.x + 5 * voxel.y + 25 * voxel.z) & 255;
    *value = distance == SHELL_RADIUS ? SHELL_GREEN | blue : CORE_RED;
    return distance == SHELL_RADIUS || distance < SHELL_RADIUS - 3;
}

static bool is_in_dust(void *user, oct_point voxel, oct_value *value) {
    test_random random = {(uint64_t)(voxel.x + 64 * voxel.y + 4096 * voxel.z)};
    *value = (oct_value)random_int(&random, 1, WHITE);
    return random_int(&random, 0, 3) == 0;
}

static void add_sampled(fixture *s, oct_voxel_sampler *sample) {
    const oct_sampled sampled = oct_sampled_shape(BOX(-13, -13, -13, 14, 14, 14), sample, NULL);
    apply(s, &sampled.shape, (oct_brush){0});
}

// Every pixel's centre lies on a half of the grid, so its ray passes through edges or vertices.
static void aim_through_corners(fixture *s, int signs, double rise) {
    const double x = signs & 1 ? 1 : -1, y = signs & 2 ? 1 : -1, z = signs & 4 ? rise : -rise;
    const double unit = 1 / sqrt(2 + z * z);
    s->width = s->height = 64;
    s->params.camera = (oct_camera){.is_orthographic = true,
                                    .eye = {-30 * x + 0.25, -30 * y, -30 * z + 0.25},
                                    .forward = {x * unit, y * unit, z * unit},
                                    .right = {1, 0, 0},
                                    .up = {0, 0, 1},
                                    .half_width = 16,
                                    .half_height = 16};
}

static void nothing_shows_through_a_diagonal_shell(void **state) {
    fixture *s = *state;
    add_sampled(s, is_in_shell);
    for (int view = 0; view <= 8; view++) {
        aim_through_corners(s, view, 1);
        if (view == 8)
            frame_view(s, oct_view_named("iso"));
        assert_same_aov(s, OCT_MODE_ALBEDO, "shell");
        oct_film_free(&s->film);
        s->film = film_from(&gl, s, 1);
        assert_true(mean_of(s, OCT_CHANNEL_ALBEDO) == 0);
    }
}

static void corners_are_judged_alike(void **state) {
    fixture *s = *state;
    add_sampled(s, is_in_dust);
    for (int signs = 0; signs < 8; signs++) {
        aim_through_corners(s, signs, signs % 3 ? 1 : 0);
        assert_same_in_every_mode(s, "corners");
    }
}

// More steps than llvmpipe lets one shader loop.
static void a_very_long_ray_arrives(void **state) {
    fixture *s = *state;
    enum { LENGTH = 100000 };
    s->width = s->height = 4;
    add_box(s, BOX(0, 0, 0, LENGTH, 1, 1), WHITE);
    add_box(s, BOX(LENGTH, 0, 0, LENGTH + 1, 2, 2), CORE_RED);
    aim_camera(s, AT(-1, 1.5, 0.5), AT(0, 1.5, 0.5), 1e-7);
    assert_same_in_every_mode(s, "long ray");
    assert_true(mean_of(s, OCT_CHANNEL_STEPS) >= LENGTH);

    // Neighboring pixels now take their long ways at different vertices, and some as shadow rays.
    add_box(s, BOX(-4, 0, 0, -3, 3, 3), made_of(s, WHITE, LAMP(1e5F)));
    add_box(s, BOX(LENGTH, 0, 0, LENGTH + 1, 2, 2), made_of(s, WHITE, MIXED));
    s->mode = OCT_MODE_PATH;
    s->scene.lighting.sky.strength = 1;
    assert_same_light(s, 2, "long paths");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        parity_test(every_width_of_palette_is_read),
        parity_test(large_leaves_and_small_ones_mix),
        parity_test(far_from_the_origin_is_as_near_it),
        parity_test(nothing_shows_through_a_diagonal_shell),
        parity_test(corners_are_judged_alike),
        parity_test(a_very_long_ray_arrives),
    };
    return open_gl() ? close_gl(cmocka_run_group_tests(tests, NULL, NULL)) : TEST_SKIPPED;
}
