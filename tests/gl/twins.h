// The same picture from the OpenGL back end and from the processor's.
#ifndef TESTS_GPU_TWINS_H
#define TESTS_GPU_TWINS_H

#include "gl/backend.h"
#include "render/studio.h"
#include "support/data.h"

// Some of every kind of surface.
#define MIXED                                                                                      \
    ((oct_material)OCT_MATERIAL_WITH(.metallic = 0.3F, .gloss = 0.5F, .transparency = 0.5F,        \
                                     .roughness = 0.2F, .ior = 1.6F, .density = 0.1F,              \
                                     .emission = 0.2F))

// One for all of a program's tests, since compiling the shaders is slow.
extern oct_backend gl;

// False, having said why, where there is no driver.
bool open_gl(void);
// Returns `status`.
int close_gl(int status);

// Lets go of the studio's pool first.
int twin_teardown(void **state);
#define twin_test(test) cmocka_unit_test_setup_teardown(test, studio_setup, twin_teardown)

// One pass over the studio's scene.
bool pass_on(const oct_backend *backend, const studio *s, oct_film *film, int samples,
             const oct_pass_watcher *watcher, oct_error *error);
oct_film film_from(const oct_backend *backend, const studio *s, int samples);

// The share of pixels whose every sum is the same, to within `tolerance` of its size or of 1.
double share_alike(const oct_film *a, const oct_film *b, double tolerance);

// A view's camera, for the studio's scene and picture.
void frame_view(studio *s, const oct_view *view);

// In a data mode, 99.9% of pixel centres see the same on both. Some must see a voxel.
void assert_same_data(studio *s, oct_render_mode mode, const char *name);
// Every channel's mean is within 0.05% on both, and 99% of the pixels are within 0.1%.
void assert_same_light(studio *s, int samples, const char *name);

#endif
