// What the tracer promises of any film.
#include "base/color.h"
#include "scenes.h"
#include "support/random.h"
#include "trace/march.h"

#include <stdatomic.h>

// Every kind of material and light, in a picture that is not whole tiles.
static void build_everything(fixture *s) {
    const oct_material mixed =
        OCT_MATERIAL_WITH(.metallic = 0.3F, .gloss = 0.5F, .transparency = 0.5F, .roughness = 0.2F,
                          .ior = 1.3F, .density = 0.4F, .emission = 0.5F);
    const oct_material materials[] = {OCT_DIFFUSE, METAL(0),      METAL(0.6F), PLASTIC(0.2F),
                                      GLASS,       FROSTED(0.5F), LAMP(9),     mixed};
    test_random random = {7};
    for (int i = 0; i < 64; i++) {
        const int x = random_int(&random, -9, 7), y = random_int(&random, -9, 7);
        const int z = random_int(&random, -2, 6), side = random_int(&random, 1, 4);
        add_box(s, BOX(x, y, z, x + side, y + side, z + side),
                made_of(s, (uint32_t)random_int(&random, 0, WHITE), materials[i % 8]));
    }
    set_sun(s, 40, 3);
    set_map(s, 0.4F, 9, 3, 30);
    s->scene.lighting.ground = (oct_ground){true, true, s->origin.z, {0.5F, 0.5F, 0.5F}};
    aim_camera(s, AT(14, -24, 9), AT(0, 0, 3), 0.45);
    s->params.camera.lens_radius = 0.25;
    s->width = 71;
    s->height = 67;
}

static void assert_same_film(const oct_film *film, const oct_film *other) {
    for (int channel = 0; channel < OCT_CHANNEL_COUNT; channel++)
        for (int y = 0; y < film->height && film->channels[channel]; y++)
            assert_memory_equal(film_sum(film, channel, 0, y), film_sum(other, channel, 0, y),
                                (size_t)film->width * sizeof(float));
}

static void assert_same_on_every_kernel(fixture *s) {
    trace_film(s, 3);
    for (oct_isa isa = OCT_ISA_PLAIN; isa < OCT_ISA_COUNT; isa++) {
        oct_film film = blank_film(s);
        if (oct_isa_is_supported(isa)) {
            trace_pass(s, &film, 1, isa, 2, NULL);
            trace_pass(s, &film, 3, isa, 3, NULL);
            assert_same_film(&film, &s->film);
        }
        oct_film_free(&film);
    }
}

static void kernels_threads_and_passes_change_no_bit(void **state) {
    fixture *s = *state;
    build_everything(s);
    for (int i = 0; i < 2 * OCT_MODE_COUNT; i++) {
        s->mode = (oct_render_mode)(i / 2);
        s->transparent = i % 2;
        assert_same_on_every_kernel(s);
    }
    s->mode = OCT_MODE_PATH;
    aim_at_point(s, AT(0.5, 0.5, 0.5), AT(3, 2, 1));
    add_box(s, BOX(-2, -2, 0, 2, 2, 2), made_of(s, WHITE, GLASS));
    assert_same_on_every_kernel(s);
}

static bool is_out_of_turns(void *turns) {
    return atomic_fetch_sub((atomic_int *)turns, 1) <= 0;
}

static void a_cancelled_pass_resumes_to_the_same_film(void **state) {
    fixture *s = *state;
    build_everything(s);
    trace_film(s, 4);
    oct_film film = blank_film(s);
    atomic_int turns = 7;
    assert_false(trace_pass(s, &film, 4, best_isa(), 2,
                            &(oct_context){.cancel = {is_out_of_turns, &turns}}));
    const int *counts = film.tile_samples;
    assert_int_equal(counts[0] + counts[1] + counts[2] + counts[3], 7);
    assert_true(trace_pass(s, &film, 4, best_isa(), 1, NULL));
    assert_same_film(&film, &s->film);
    oct_film_free(&film);
}

static void note_progress(void *user, double done, double total) {
    double *last = user;
    assert_true(done == *last + 1 && total == 8);
    *last = done;
}

static void a_pass_reports_the_tile_samples_that_it_adds(void **state) {
    fixture *s = *state;
    build_everything(s);
    trace_film(s, 1);
    double last = -1;
    assert_true(trace_pass(s, &s->film, 3, best_isa(), 1,
                           &(oct_context){.progress = {note_progress, &last}}));
    assert_near(last, 7, 0); // before the last of 2 samples in each of 4 tiles
}

static void assert_finite_film(fixture *s) {
    for (int i = 0; i < 4; i++) {
        s->mode = i < 2 ? OCT_MODE_PATH : OCT_MODE_PREVIEW;
        s->transparent = i % 2;
        trace_film(s, 4);
        for (int channel = 0; channel < OCT_CHANNEL_COUNT; channel++)
            assert_true(!s->film.channels[channel] || isfinite(mean_of(s, channel)));
    }
}

static oct_material extreme_material(uint64_t bits, float emission) {
    return (oct_material){
        .metallic = bits & 1 ? 1 : 0,
        .gloss = bits & 2 ? 1 : 0,
        .transparency = bits & 4 ? 1 : 0,
        .roughness = bits & 8 ? 1 : 0,
        .ior = bits & 16 ? 3 : 1,
        .density = bits & 32 ? 1000 : 0,
        .emission = bits & 64 ? emission : 0,
    };
}

static void extremes_leave_the_film_finite(void **state) {
    fixture *s = *state;
    const float strengths[] = {0, 1e-30F, 1, 1e6F, 1e30F};
    test_random random = {3};
    for (int round = 0; round < 10; round++) {
        reset(s);
        build_everything(s);
        for (int i = 1; i < s->scene.material_count; i++)
            s->scene.materials[i] = extreme_material(random_bits(&random), strengths[round % 4]);
        set_sun(s, round % 2 ? 0 : 90, round % 3 ? 0 : 90);
        s->scene.lighting.sun.strength = strengths[round % 5];
        s->scene.lighting.sky.strength = strengths[round / 2];
        s->height = s->width = 40;
        assert_finite_film(s);
    }
}

static void a_far_scene_renders_like_a_near_one(void **state) {
    fixture *s = *state;
    double means[2][16];
    for (int is_far = 0; is_far < 2; is_far++) {
        reset(s);
        // Leaves, and so the list of lamps, stay the same on a shift by a multiple of their size.
        s->origin = (oct_point){{400000 * is_far, -400000 * is_far, 400000 * is_far}};
        build_everything(s);
        trace_film(s, 16);
        for (int i = 0; i < 16; i++)
            means[is_far][i] = mean_in(s, OCT_CHANNEL_LIGHT, i % 4 * 16, i / 4 * 16, 16, 16);
    }
    for (int i = 0; i < 16; i++)
        assert_within_share(means[1][i], means[0][i], 0.001);
}

static void the_whole_range_frames_and_renders(void **state) {
    fixture *s = *state;
    const int far = OCT_COORD_LIMIT;
    add_box(s, BOX(-far, -far, -far, far + 1, far + 1, far + 1), 0x808080);
    s->scene.lighting.sky.strength = 1;
    s->transparent = true;
    s->width = s->height = 32;
    oct_snapshot snapshot;
    assert_ok(oct_snapshot_take(&snapshot, &s->scene.voxels, &error));
    for (int projection = OCT_PERSPECTIVE; projection <= OCT_ISOMETRIC; projection++) {
        const oct_view view = {.projection = (oct_projection)projection};
        assert_ok(oct_camera_from_view(&s->params.camera, &view, &snapshot, 1, &error));
        const double light = light_seen(s, 4), cover = mean_of(s, OCT_CHANNEL_COVER);
        assert_near(cover, 0.55, 0.25);
        assert_near(mean_in(s, OCT_CHANNEL_COVER, 11, 11, 10, 10), 1, 0);
        assert_within_share(light, 0.21586 * cover, 0.001);
    }
    oct_snapshot_release(&snapshot);
}

static void count_leaf(void *count, int ray, oct_point origin, int level) {
    ++*(int *)count;
}

static bool pixel_shows_its_ray(const fixture *s, const oct_snapshot *snapshot, int x, int y) {
    const oct_camera *c = &s->params.camera;
    const double u = (2 * x + 1.0) / s->width - 1, v = 1 - (2 * y + 1.0) / s->height;
    double heading[3], skipped = 0;
    for (int i = 0; i < 3; i++)
        heading[i] =
            c->forward[i] + u * c->half_width * c->right[i] + v * c->half_height * c->up[i];
    oct_ray ray;
    int leaves = 0;
    assert_true(oct_ray_make(&ray, c->eye, heading, snapshot->bounds, &skipped));
    const oct_hit hit =
        oct_march_ray(snapshot, &ray, OCT_EMPTY, &(oct_leaf_observer){count_leaf, &leaves});
    if (s->mode == OCT_MODE_STEPS)
        return mean_at(s, OCT_CHANNEL_STEPS, x, y) == fmax(leaves - 1, 0);
    if (hit.outcome == OCT_MISS)
        return mean_at(s, OCT_CHANNEL_COVER, x, y) == 0;
    if (s->mode == OCT_MODE_NORMAL)
        return mean_at(s, OCT_CHANNEL_NORMAL + oct_face_axis(hit.face), x, y) ==
               (oct_face_is_positive(hit.face) ? 1 : -1);
    if (s->mode == OCT_MODE_DEPTH)
        return fabs(mean_at(s, OCT_CHANNEL_DEPTH, x, y) *
                        hypot(hypot(heading[0], heading[1]), heading[2]) -
                    (skipped + hit.distance)) < 1e-3;
    float color[3];
    oct_color_to_linear(oct_value_color(hit.value), color);
    return mean_at(s, OCT_CHANNEL_ALBEDO, x, y) == color[0] &&
           mean_at(s, OCT_CHANNEL_ALBEDO + 2, x, y) == color[2];
}

static void aovs_agree_with_the_reference_marcher(void **state) {
    fixture *s = *state;
    build_everything(s);
    aim_camera(s, AT(14.31, -24.17, 9.43), AT(0, 0, 3), 0.45);
    s->params.pixel_centers = true;
    oct_snapshot snapshot;
    assert_ok(oct_snapshot_take(&snapshot, &s->scene.voxels, &error));
    for (s->mode = OCT_MODE_ALBEDO; s->mode < OCT_MODE_COUNT; s->mode++) {
        trace_film(s, 1);
        int wrong = 0;
        for (int i = 0; i < s->width * s->height; i++)
            wrong += !pixel_shows_its_ray(s, &snapshot, i % s->width, i / s->width);
        // The camera's floats may put a ray on the other side of an edge.
        assert_in_range(wrong, 0, 2);
    }
    oct_snapshot_release(&snapshot);
}

static void an_edge_blurs_by_its_circle_of_confusion(void **state) {
    fixture *s = *state;
    add_box(s, BOX(0, -99, -1, 99, 99, 0), WHITE);
    s->mode = OCT_MODE_ALBEDO;
    // The point seen is half a voxel within the edge. From twice as far as the focus, the blur has
    // the lens's radius of 1, of which a segment falls outside.
    for (int height = 50; height <= 50000; height *= 1000) {
        aim_camera(s, AT(0.5, 0, height), AT(0.5, 0, 0), 1e-9);
        s->params.camera.lens_radius = 1;
        trace_film(s, 16);
        assert_near(mean_of(s, OCT_CHANNEL_COVER), 1, 0);
        s->params.camera.focus_distance /= 2;
        trace_film(s, 16);
        assert_near(mean_of(s, OCT_CHANNEL_COVER), 1 - (M_PI / 3 - sqrt(3) / 4) / M_PI, 0.01);
    }
}

static void the_catcher_is_clear_in_the_open_and_dark_under_a_roof(void **state) {
    fixture *s = *state;
    for (int i = 0; i < 4; i++) {
        reset(s);
        s->mode = i < 2 ? OCT_MODE_PATH : OCT_MODE_PREVIEW;
        s->transparent = s->scene.lighting.ground.visible = true;
        s->scene.lighting.sky.strength = 0.5F;
        if (i % 2)
            set_map(s, 0.3F, 4, 4, 20);
        set_sun(s, 50, 20);
        aim_camera(s, AT(0, 0, 0.5), AT(0, 0, 0), 1);
        assert_near(light_seen(s, 1), 0, 0);
        for (int pixel = 0; pixel < 256; pixel++)
            assert_near(mean_at(s, OCT_CHANNEL_SHADOW, pixel % 16, pixel / 16), 0, 1e-6);
        add_box(s, BOX(-999, -999, 1, 999, 999, 2), 0);
        trace_film(s, 32);
        assert_near(mean_of(s, OCT_CHANNEL_CATCHER), 1, 0);
        assert_near(mean_of(s, OCT_CHANNEL_SHADOW), 1, s->mode == OCT_MODE_PATH ? 0.02 : 0.25);
    }
}

// A pane passes (1 - R) / (1 + R) of the light, and each face reflects R = 0.04.
static void glass_lets_a_transparent_background_through(void **state) {
    fixture *s = *state;
    const double passed = 0.96 / 1.04;
    s->transparent = true;
    s->scene.lighting.sky.strength = 1;
    add_box(s, BOX(-1, -1, 40, 1, 1, 41), made_of(s, WHITE, GLASS));
    aim_at_point(s, AT(0.5, 0.5, 50), AT(0.5, 0.5, 0));
    // What its far face mirrors back out counts as background too.
    assert_near(light_seen(s, 64), 0.04, 0.005);
    assert_near(mean_of(s, OCT_CHANNEL_CLEAR), 0.96, 0.005);
    s->scene.lighting.ground.visible = true;
    trace_film(s, 64);
    assert_near(mean_of(s, OCT_CHANNEL_CLEAR), 0.96, 0.01);

    // Voxels hide the background, and ground in the dark nearly does.
    add_box(s, BOX(-999, -999, 1, 999, 999, 2), 0);
    trace_film(s, 64);
    assert_near(mean_of(s, OCT_CHANNEL_CLEAR), 0.96 - passed, 0.005);
    carve_box(s, BOX(0, 0, 1, 1, 1, 2));
    trace_film(s, 64);
    assert_in_range(100 * mean_of(s, OCT_CHANNEL_CLEAR), 5, 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(kernels_threads_and_passes_change_no_bit),
        fixture_test(a_cancelled_pass_resumes_to_the_same_film),
        fixture_test(a_pass_reports_the_tile_samples_that_it_adds),
        fixture_test(extremes_leave_the_film_finite),
        fixture_test(a_far_scene_renders_like_a_near_one),
        fixture_test(the_whole_range_frames_and_renders),
        fixture_test(aovs_agree_with_the_reference_marcher),
        fixture_test(an_edge_blurs_by_its_circle_of_confusion),
        fixture_test(the_catcher_is_clear_in_the_open_and_dark_under_a_roof),
        fixture_test(glass_lets_a_transparent_background_through),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
