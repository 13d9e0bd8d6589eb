#include "gl/parity.h"

#include <stdio.h>

enum { SAMPLES = 8 };
enum { LIGHT_SUN, LIGHT_GRADIENT, LIGHT_MAP, LIGHT_LAMPS, LIGHT_COUNT };

static void add_light(fixture *s, int light) {
    if (light == LIGHT_SUN) {
        set_sun(s, 40, 10);
    } else if (light == LIGHT_GRADIENT) {
        s->scene.lighting.sky = (oct_sky){{0.2F, 0.4F, 1}, {1, 0.8F, 0.6F}, .strength = 1};
    } else if (light == LIGHT_MAP) {
        set_map(s, 0.1F, 5, 4, 100);
        s->scene.lighting.sky.rotation = 70;
    } else {
        add_box(s, BOX(-4, -4, 8, 0, 0, 12), made_of(s, 0xffc080, LAMP(10)));
        add_box(s, BOX(10, 1, 1, 11, 2, 2), made_of(s, 0x80c0ff, LAMP(40)));
    }
}

// A notched block, with a diffuse core, on the ground beside a wall.
static void build_scene(fixture *s, oct_material material) {
    s->width = s->height = 24;
    s->scene.lighting.ground.visible = true;
    s->scene.lighting.ground.color[1] = 0.6F;
    add_box(s, BOX(0, 0, 0, 8, 8, 8), made_of(s, 0xe0b070, material));
    carve_box(s, BOX(5, 0, 3, 8, 3, 8));
    add_box(s, BOX(2, 4, 2, 4, 6, 5), 0xc03030);
    add_box(s, BOX(-3, 10, 0, 12, 11, 6), 0x70c080);
    aim_camera(s, AT(15, -9, 13), AT(4, 4, 4), 0.4);
}

#define TINTED ((oct_material)OCT_MATERIAL_WITH(.transparency = 1, .ior = 1.33F, .density = 0.3F))

static void every_material_under_every_light(void **state) {
    fixture *s = *state;
    static const char *const lights[] = {"sun", "gradient", "map", "lamps"};
    const struct {
        const char *name;
        oct_material material;
    } kinds[] = {
        {"diffuse", OCT_DIFFUSE},   {"mirror", METAL(0)},  {"rough metal", METAL(0.6F)},
        {"plastic", PLASTIC(0.3F)}, {"glass", GLASS},      {"frosted", FROSTED(0.5F)},
        {"tinted", TINTED},         {"emissive", LAMP(2)}, {"mixed", MIXED},
    };
    for (size_t kind = 0; kind < sizeof kinds / sizeof *kinds; kind++)
        for (int light = 0; light < LIGHT_COUNT; light++) {
            reset(s);
            build_scene(s, kinds[kind].material);
            add_light(s, light);
            char name[64];
            snprintf(name, sizeof name, "%s under %s", kinds[kind].name, lights[light]);
            assert_same_light(s, SAMPLES, name);
        }
}

static void an_edited_default_material(void **state) {
    fixture *s = *state;
    build_scene(s, METAL(0.6F));
    s->scene.materials[0] = MIXED;
    s->scene.materials[0].emission = 0.1F;
    add_light(s, LIGHT_SUN);
    assert_same_light(s, SAMPLES, "material 0");
    s->mode = OCT_MODE_PREVIEW;
    assert_same_light(s, SAMPLES, "material 0 in a preview");
}

static void build_lit_scene(fixture *s) {
    build_scene(s, MIXED);
    add_light(s, LIGHT_SUN);
    add_light(s, LIGHT_MAP);
    add_light(s, LIGHT_LAMPS);
}

static void every_render_parameter(void **state) {
    fixture *s = *state;
    s->origin = (oct_point){{-400000, 300000, 0}};
    build_lit_scene(s);
    s->params.seed = 0xfedcba98;
    assert_same_light(s, SAMPLES, "far away");
    s->params.camera.lens_radius = 1;
    assert_same_light(s, SAMPLES, "depth of field");
    s->transparent = true;
    assert_same_light(s, SAMPLES, "shadow catcher");
    assert_true(mean_of(s, OCT_CHANNEL_SHADOW) != 0);
    assert_true(mean_of(s, OCT_CHANNEL_CLEAR) > 0);
    s->params.bounces = 0;
    assert_same_light(s, SAMPLES, "direct light");
    s->params.no_light_sampling = true;
    assert_same_light(s, SAMPLES, "no light sampling");
}

static void the_preview(void **state) {
    fixture *s = *state;
    for (int light = 0; light < LIGHT_COUNT; light++) {
        reset(s);
        build_scene(s, LAMP(0.1F));
        add_light(s, light);
        s->mode = OCT_MODE_PREVIEW;
        s->transparent = light % 2 == 0;
        assert_same_light(s, SAMPLES, "preview");
    }
}

static void a_camera_under_water(void **state) {
    fixture *s = *state;
    add_box(s, BOX(-32, -32, 0, 32, 32, 16), made_of(s, 0xb0e0f0, TINTED));
    build_lit_scene(s);
    assert_same_light(s, SAMPLES, "under water");
}

static void an_empty_scene_has_its_sky_and_ground(void **state) {
    fixture *s = *state;
    s->scene.lighting.ground.visible = true;
    add_light(s, LIGHT_GRADIENT);
    aim_camera(s, AT(0, 0, 5), AT(9, 9, 5), 0.5);
    assert_same_light(s, SAMPLES, "empty");
}

// With a budget of one iteration to a draw, every ray pauses after every step.
static void pausing_changes_nothing(void **state) {
    fixture *s = *state;
    build_lit_scene(s);
    s->transparent = true;
    s->width = s->height = 8;
    oct_backend halting;
    assert_ok(oct_backend_create_gl(&halting, &(oct_gl_options){.budget_per_draw = 1}, &error));
    for (s->mode = OCT_MODE_PATH; s->mode <= OCT_MODE_PREVIEW; s->mode++) {
        oct_film whole = film_from(&gl, s, 2), paused = film_from(&halting, s, 2);
        assert_true(share_alike(&whole, &paused, 1e-5) == 1);
        oct_film_free(&whole);
        oct_film_free(&paused);
    }
    assert_true(oct_gl_backend_counts(&halting).draws > 100);
    oct_backend_destroy(&halting);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        parity_test(every_material_under_every_light),
        parity_test(an_edited_default_material),
        parity_test(every_render_parameter),
        parity_test(the_preview),
        parity_test(a_camera_under_water),
        parity_test(an_empty_scene_has_its_sky_and_ground),
        parity_test(pausing_changes_nothing),
    };
    return open_gl() ? close_gl(cmocka_run_group_tests(tests, NULL, NULL)) : TEST_SKIPPED;
}
