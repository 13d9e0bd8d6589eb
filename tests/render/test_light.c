// Scenes whose light is known on paper.
#include "scenes.h"

#define DEGREES (M_PI / 180)
#define FLOOR BOX(-512, -512, -4, 512, 512, 0)

// By Fresnel's sine and tangent laws, from air into an index of 1.5.
static double reflectance(double angle) {
    const double inner = asin(sin(angle) / 1.5);
    return (pow(sin(angle - inner) / sin(angle + inner), 2) +
            pow(tan(angle - inner) / tan(angle + inner), 2)) /
           2;
}

static void aim_at_origin(fixture *s, double angle) {
    aim_at_point(s, AT(0, -20 * sin(angle), 20 * cos(angle)), AT(0, 0, 0));
}

static void start_furnace(fixture *s) {
    reset(s);
    s->scene.lighting.sky.strength = 1;
    aim_camera(s, AT(22, -15, 30), AT(4, 4, 4), 0.12);
}

static void white_hollows_vanish_under_a_white_sky(void **state) {
    fixture *s = *state;
    const oct_material materials[] = {OCT_DIFFUSE, METAL(0), METAL(0.6F), PLASTIC(0.3F)};
    for (int i = 0; i < 8; i++) {
        start_furnace(s);
        s->scene.lighting.ground.visible = true;
        if (i >= 4)
            set_map(s, 1, 0, 0, 1);
        add_box(s, BOX(0, 0, 0, 8, 8, 8), made_of(s, WHITE, materials[i % 4]));
        carve_box(s, BOX(1, 1, 3, 7, 7, 8));
        assert_near(light_seen(s, 128), 1, i % 4 < 2 ? 0.01 : 0.03);
    }
}

static void clear_glass_vanishes_under_a_white_sky(void **state) {
    fixture *s = *state;
    const oct_ellipsoid ball = oct_sphere_shape(AT(4, 4, 4), 6);
    const oct_shape cube = oct_box_shape(BOX(0, 0, 0, 8, 8, 8));
    const oct_shape slab = oct_box_shape(BOX(-4, -4, 4, 12, 12, 5));
    const oct_shape *shapes[] = {&cube, &slab, &ball.shape};
    for (int i = 0; i < 9; i++) {
        const int roughness = i / 3;
        start_furnace(s);
        apply(s, shapes[i % 3], (oct_brush){.value = made_of(s, WHITE, FROSTED(roughness / 2.0F))});
        assert_near(light_seen(s, 16), 1, 0.01);
    }
}

static void rough_surfaces_keep_their_energy_at_every_angle(void **state) {
    fixture *s = *state;
    const double angles[] = {0, 45, 70, 86};
    for (int step = 0; step <= 5; step++)
        for (int i = 0; i < 8; i++) {
            start_furnace(s);
            add_box(s, FLOOR, made_of(s, WHITE, i < 4 ? METAL(step / 5.0F) : PLASTIC(step / 5.0F)));
            aim_at_origin(s, angles[i % 4] * DEGREES);
            assert_near(light_seen(s, 64), 1, 0.025);
        }
}

static void the_sun_lights_a_plane_by_its_sine(void **state) {
    fixture *s = *state;
    const float suns[][2] = {{90, 0}, {60, 0.5F}, {30, 10}, {5, 4}, {50, 90}};
    add_box(s, FLOOR, 0x808080);
    aim_at_origin(s, 0.5);
    for (int i = 0; i < 10; i++) {
        s->mode = i < 5 ? OCT_MODE_PATH : OCT_MODE_PREVIEW;
        set_sun(s, suns[i % 5][0], suns[i % 5][1]);
        assert_within_share(light_seen(s, 64), 0.21586 * sin(suns[i % 5][0] * DEGREES), 0.005);
    }
}

static void a_gradient_lights_a_plane_mostly_by_its_zenith(void **state) {
    fixture *s = *state;
    s->scene.lighting.sky = (oct_sky){.zenith = {0.2F}, .horizon = {1}, .strength = 2};
    s->scene.lighting.ground.visible = true;
    aim_at_origin(s, 0.5);
    assert_within_share(light_seen(s, 32), 2 * (0.2 * 5 / 6 + 1.0 / 6), 0.005);
}

static void a_spot_of_a_map_lights_from_its_place(void **state) {
    fixture *s = *state;
    set_map(s, 0, 20, 4, 100);
    const double from_zenith = M_PI * 4.5 / 16;
    const double solid_angle = pow(M_PI / 16, 2) * sin(from_zenith);
    add_box(s, FLOOR, WHITE);
    for (int rotation = -100; rotation < 500; rotation += 100) {
        s->scene.lighting.sky.rotation = (float)rotation;
        aim_at_origin(s, 0.5);
        assert_within_share(light_seen(s, 32), 100 * solid_angle * cos(from_zenith) / M_PI, 0.025);
        const double clockwise = (4.5 / 32 * 360 - rotation) * DEGREES;
        aim_at_point(s, AT(0, 0, 1), AT(sin(clockwise), cos(clockwise), 1 + 1 / tan(from_zenith)));
        assert_within_share(light_seen(s, 1), 100, 0.002);
    }
}

// Of a level square, from a point below its centre.
static double form_factor(double half_side, double height) {
    const double ratio = half_side / hypot(half_side, height);
    return 4 / M_PI * ratio * atan(ratio);
}

// Lamps are white, so they would return some of a bright floor's light.
static double direct_light_on_ground(fixture *s) {
    s->scene.lighting.ground.visible = true;
    s->params.bounces = 0;
    aim_at_point(s, AT(0, -1, 1), AT(0, 0, 0));
    return light_seen(s, 128);
}

static void a_square_lamp_lights_by_its_form_factor(void **state) {
    fixture *s = *state;
    for (int half = 1; half <= 64; half *= 4) {
        reset(s);
        add_box(s, BOX(-half, -half, 6, half, half, 7), made_of(s, WHITE, LAMP(50)));
        assert_within_share(direct_light_on_ground(s), 50 * form_factor(half, 6), 0.01);
    }
}

static void a_lamp_in_glass_loses_only_what_the_glass_reflects(void **state) {
    fixture *s = *state;
    add_box(s, BOX(-8, -8, 30, 8, 8, 40), made_of(s, WHITE, GLASS));
    add_box(s, BOX(-1, -1, 33, 1, 1, 34), made_of(s, WHITE, LAMP(50)));
    // It looks as if it were 3 / 1.5 deep.
    assert_within_share(direct_light_on_ground(s), 0.96 * 50 * form_factor(1, 32), 0.02);
}

static void glass_reflects_by_fresnel(void **state) {
    fixture *s = *state;
    start_furnace(s);
    oct_material black = GLASS;
    black.density = 100;
    add_box(s, FLOOR, made_of(s, 0, black));
    for (int angle = 1; angle < 90; angle += 21) {
        aim_at_origin(s, angle * DEGREES);
        assert_near(light_seen(s, 64), reflectance(angle * DEGREES), 0.002);
    }
}

static void glass_tints_by_beer(void **state) {
    fixture *s = *state;
    for (int depth = 1; depth < 12; depth += 5) {
        start_furnace(s);
        add_box(
            s, BOX(-99, -99, -depth, 99, 99, 0),
            made_of(s, 0x80ffff,
                    (oct_material)OCT_MATERIAL_WITH(.transparency = 1, .ior = 1, .density = 0.1F)));
        aim_at_origin(s, 60 * DEGREES);
        assert_within_share(light_seen(s, 64), pow(0.21586, 0.1 * 2 * depth), 0.01);
        assert_near(mean_of(s, OCT_CHANNEL_LIGHT + 1), 1, 1e-4);
    }
}

static void a_picture_under_glass_shifts_by_snell(void **state) {
    fixture *s = *state;
    const double angle = 50 * DEGREES;
    const int seen = (int)(40 * tan(asin(sin(angle) / 1.5)));
    s->params.bounces = 0;
    aim_at_origin(s, angle);
    for (int stripe = seen - 1; stripe <= seen + 1; stripe++) {
        add_box(s, BOX(-99, -99, -40, 99, 99, 0), made_of(s, WHITE, GLASS));
        add_box(s, BOX(-99, -99, -41, 99, 99, -40), 0);
        add_box(s, BOX(-9, stripe, -41, 9, stripe + 1, -40), made_of(s, WHITE, LAMP(1)));
        assert_near(light_seen(s, 32), stripe == seen ? 1 - reflectance(angle) : 0, 0.01);
    }
}

// Its odd bounds make it of many leaves, each face of which would reflect.
static void a_pane_has_only_two_faces(void **state) {
    fixture *s = *state;
    const double once = reflectance(40 * DEGREES);
    add_box(s, BOX(-99, -99, -13, 99, 99, -2), made_of(s, WHITE, GLASS));
    s->scene.lighting.sky = (oct_sky){.horizon = {1}, .strength = 1};
    const double above = pow(1 - cos(40 * DEGREES), 2), through = (1 - once) / (1 + once);
    aim_at_origin(s, 40 * DEGREES);
    assert_near(light_seen(s, 64), through + (1 - through) * above, 0.003);
}

static void a_camera_under_water_sees_the_sky_in_a_window(void **state) {
    fixture *s = *state;
    start_furnace(s);
    add_box(s, BOX(-99, -99, 0, 99, 99, 9), made_of(s, WHITE, GLASS));
    add_box(s, BOX(-99, -99, -1, 99, 99, 0), 0);
    aim_at_point(s, AT(0, 0, 4), AT(0, tan(30 * DEGREES), 5));
    assert_near(light_seen(s, 32), 1 - reflectance(asin(0.75)), 0.005);
    aim_at_point(s, AT(0, 0, 4), AT(0, tan(43 * DEGREES), 5));
    assert_near(light_seen(s, 32), 0, 0.005);
}

// The floor's light is partly sent back to it by the surface (Saunderson's correction).
static double pool_radiance(double albedo, double let_in) {
    const double diffuse_reflectance = 0.0918, kept = 1 - (1 - diffuse_reflectance) / 2.25;
    return let_in * albedo / (1 - kept * albedo) * 0.96 / 2.25;
}

static void a_pools_floor_is_lit_through_its_surface(void **state) {
    fixture *s = *state;
    // It stands on the ground, is sunk flush with it, or has a floor of voxels and no ground.
    for (int kind = 0; kind < 3; kind++) {
        reset(s);
        s->scene.lighting.ground =
            (oct_ground){kind < 2, true, kind == 0 ? -3 : 0, {0.21586F, 0.21586F, 0.21586F}};
        add_box(s, BOX(-512, -512, -3, 512, 512, 0), made_of(s, WHITE, GLASS));
        if (kind > 0)
            add_box(s, BOX(-512, -512, -4, 512, 512, -3), 0x808080);
        aim_at_origin(s, 0.1);
        set_sun(s, 40, 1);
        const double sunlight = sin(40 * DEGREES) * (1 - reflectance(50 * DEGREES));
        assert_within_share(light_seen(s, 64), pool_radiance(0.21586, sunlight), 0.01);
        s->scene.lighting.sun.strength = 0;
        set_map(s, 1, 0, 0, 1);
        assert_within_share(light_seen(s, 128), 0.04 + pool_radiance(0.21586, 0.9082), 0.015);
    }
}

// The default material can be edited. The ground has no material, and must not take that one.
static void a_material_looks_the_same_as_material_0(void **state) {
    fixture *s = *state;
    const oct_material materials[] = {METAL(0), PLASTIC(0.3F), GLASS, LAMP(2)};
    for (int i = 0; i < 8; i++) {
        double light[2];
        for (uint32_t index = 0; index < 2; index++) {
            start_furnace(s);
            set_sun(s, 40, 5);
            s->mode = i < 4 ? OCT_MODE_PATH : OCT_MODE_PREVIEW;
            s->scene.lighting.ground.visible = true;
            s->scene.materials[index] = materials[i % 4];
            s->scene.material_count = 2;
            add_box(s, BOX(2, 2, 0, 6, 6, 4), oct_value_of(0xe0b070, index));
            light[index] = light_seen(s, 4);
        }
        assert_near(light[0], light[1], 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(white_hollows_vanish_under_a_white_sky),
        fixture_test(clear_glass_vanishes_under_a_white_sky),
        fixture_test(rough_surfaces_keep_their_energy_at_every_angle),
        fixture_test(the_sun_lights_a_plane_by_its_sine),
        fixture_test(a_gradient_lights_a_plane_mostly_by_its_zenith),
        fixture_test(a_spot_of_a_map_lights_from_its_place),
        fixture_test(a_square_lamp_lights_by_its_form_factor),
        fixture_test(a_lamp_in_glass_loses_only_what_the_glass_reflects),
        fixture_test(glass_reflects_by_fresnel),
        fixture_test(glass_tints_by_beer),
        fixture_test(a_picture_under_glass_shifts_by_snell),
        fixture_test(a_pane_has_only_two_faces),
        fixture_test(a_camera_under_water_sees_the_sky_in_a_window),
        fixture_test(a_pools_floor_is_lit_through_its_surface),
        fixture_test(a_material_looks_the_same_as_material_0),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
