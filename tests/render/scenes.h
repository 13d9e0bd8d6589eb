// Small scenes, and the films that the tracer makes of them.
#ifndef TESTS_RENDER_SCENES_H
#define TESTS_RENDER_SCENES_H

#include "edit/edit.h"
#include "edit/shapes/shapes.h"
#include "films.h"
#include "render/tracer.h"
#include "scene/change.h"

#include <math.h>

#define WHITE 0xffffffU
#define GLASS ((oct_material)OCT_MATERIAL_WITH(.transparency = 1))
#define METAL(rough) ((oct_material)OCT_MATERIAL_WITH(.metallic = 1, .roughness = (rough)))
#define PLASTIC(rough) ((oct_material)OCT_MATERIAL_WITH(.gloss = 1, .roughness = (rough)))
#define FROSTED(rough) ((oct_material)OCT_MATERIAL_WITH(.transparency = 1, .roughness = (rough)))
#define LAMP(glow) ((oct_material)OCT_MATERIAL_WITH(.emission = (glow)))

#define assert_within_share(value, expected, share)                                                \
    assert_near(value, expected, (share) * (expected))

typedef struct fixture {
    oct_pool *pool;
    oct_scene scene;
    oct_point origin; // added to boxes and cameras
    oct_render_params params;
    oct_render_mode mode;
    bool transparent;
    int width, height;
    oct_film film; // the last one traced
} fixture;

// Empty and dark, with a white ground that is hidden.
static inline void reset(fixture *s) {
    if (s->scene.voxels.pool)
        oct_scene_release(&s->scene);
    oct_film_free(&s->film);
    *s = (fixture){
        .pool = s->pool, .params.bounces = OCT_DEFAULT_BOUNCES, .width = 16, .height = 16};
    oct_scene_init(&s->scene, s->pool);
    s->scene.lighting = (oct_lighting){.sun.color = {1, 1, 1},
                                       .sky = {.zenith = {1, 1, 1}, .horizon = {1, 1, 1}},
                                       .ground = {.has_height = true, .color = {1, 1, 1}}};
}

static inline int fixture_setup(void **state) {
    static fixture s;
    s = (fixture){0};
    assert_ok(s.pool = oct_pool_create(&error));
    reset(&s);
    *state = &s;
    return 0;
}

static inline int fixture_teardown(void **state) {
    fixture *s = *state;
    oct_scene_release(&s->scene);
    oct_film_free(&s->film);
    oct_pool_release(s->pool);
    return 0;
}

// In place of cmocka_unit_test. The test finds its fixture in `*state`.
#define fixture_test(test) cmocka_unit_test_setup_teardown(test, fixture_setup, fixture_teardown)

static inline oct_value made_of(fixture *s, uint32_t color, oct_material material) {
    uint32_t index = 0;
    assert_ok(oct_scene_add_material(&s->scene, &material, &index, &error));
    return oct_value_of(color, index);
}

static inline void apply(fixture *s, const oct_shape *shape, oct_brush edit) {
    assert_ok(oct_scene_apply_shape(&s->scene, 0, shape, edit, NULL, &error));
}

#define BOX(x0, y0, z0, x1, y1, z1) ((oct_box){{{x0, y0, z0}}, {{x1, y1, z1}}})

static inline void edit_box(fixture *s, oct_box box, oct_brush edit) {
    for (int axis = 0; axis < 3; axis++) {
        box.min.axis[axis] += s->origin.axis[axis];
        box.max.axis[axis] += s->origin.axis[axis];
    }
    const oct_shape shape = oct_box_shape(box);
    apply(s, &shape, edit);
}

static inline void add_box(fixture *s, oct_box box, oct_value value) {
    edit_box(s, box, (oct_brush){.value = value});
}

static inline void carve_box(fixture *s, oct_box box) {
    edit_box(s, box, (oct_brush){.mode = OCT_CARVE});
}

static inline void set_sun(fixture *s, float elevation, float size) {
    s->scene.lighting.sun = (oct_sun){
        .azimuth = 20, .elevation = elevation, .color = {1, 1, 1}, .strength = 1, .size = size};
}

// A grey map, 32 by 16, with one pixel of `spot`.
static inline void set_map(fixture *s, float grey, int column, int row, float spot) {
    oct_sky *sky = &s->scene.lighting.sky;
    sky->strength = 1;
    assert_ok(oct_image_create(&sky->map, 32, 16, &error));
    for (int i = 0; i < 32 * 16; i++)
        for (int channel = 0; channel < 3; channel++)
            sky->map.pixels[i][channel] = i == row * 32 + column ? spot : grey;
}

#define AT(x, y, z) ((const double[3]){x, y, z})

// `half_size` is the tangent of half the field of view. The picture's right is level, or else +x.
static inline void aim_camera(fixture *s, const double eye[3], const double target[3],
                              double half_size) {
    oct_camera *c = &s->params.camera;
    *c = (oct_camera){.half_width = half_size, .half_height = half_size};
    const double level = hypot(target[0] - eye[0], target[1] - eye[1]);
    c->focus_distance = hypot(level, target[2] - eye[2]);
    for (int axis = 0; axis < 3; axis++) {
        c->eye[axis] = eye[axis] + s->origin.axis[axis];
        c->forward[axis] = (target[axis] - eye[axis]) / c->focus_distance;
    }
    c->right[0] = level > 0 ? (target[1] - eye[1]) / level : 1;
    c->right[1] = level > 0 ? (eye[0] - target[0]) / level : 0;
    for (int axis = 0; axis < 3; axis++) {
        const int next = (axis + 1) % 3, last = (axis + 2) % 3;
        c->up[axis] = c->right[next] * c->forward[last] - c->right[last] * c->forward[next];
    }
}

// Every pixel sees the same point.
static inline void aim_at_point(fixture *s, const double eye[3], const double target[3]) {
    aim_camera(s, eye, target, 1e-5);
}

static inline oct_isa best_isa(void) {
    oct_isa isa = OCT_ISA_PLAIN;
    assert_ok(oct_isa_choose(&isa, &error));
    return isa;
}

static inline oct_film blank_film(const fixture *s) {
    return film_with_samples(s->mode, s->transparent, s->width, s->height, 0);
}

static inline bool trace_pass(const fixture *s, oct_film *film, int samples, oct_isa isa,
                              int threads, const oct_context *context) {
    oct_render_scene *render_scene;
    oct_workers *workers;
    oct_tracer *tracer;
    assert_ok(render_scene = oct_render_scene_create(&s->scene, &error));
    assert_ok(workers = oct_workers_create(threads, &error));
    assert_ok(tracer = oct_tracer_create(workers, isa, &error));
    const bool is_done = oct_tracer_pass(tracer, render_scene, &s->params, film, samples, context);
    oct_tracer_destroy(tracer);
    oct_workers_destroy(workers);
    oct_render_scene_destroy(render_scene);
    return is_done;
}

// A channel's mean over a rectangle of the last film.
static inline double mean_in(const fixture *s, int channel, int left, int top, int width,
                             int height) {
    double sum = 0;
    for (int y = top; y < top + height; y++)
        for (int x = left; x < left + width; x++)
            sum += (double)*film_sum(&s->film, channel, x, y) / oct_film_samples_at(&s->film, x, y);
    return sum / (width * height);
}

static inline double mean_at(const fixture *s, int channel, int x, int y) {
    return mean_in(s, channel, x, y, 1, 1);
}

static inline double mean_of(const fixture *s, int channel) {
    return mean_in(s, channel, 0, 0, s->width, s->height);
}

static inline void trace_film(fixture *s, int samples) {
    oct_film_free(&s->film);
    s->film = blank_film(s);
    assert_true(trace_pass(s, &s->film, samples, best_isa(), 1, NULL));
}

// Traces a film, and returns its mean red light.
static inline double light_seen(fixture *s, int samples) {
    trace_film(s, samples);
    return mean_of(s, OCT_CHANNEL_LIGHT);
}

#endif
