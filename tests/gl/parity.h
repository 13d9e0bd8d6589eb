// The same picture from the OpenGL back end and from the processor's.
#ifndef TESTS_GL_PARITY_H
#define TESTS_GL_PARITY_H

#include "gl/backend.h"
#include "render/scenes.h"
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

// Lets go of the fixture's pool first.
int parity_teardown(void **state);
#define parity_test(test) cmocka_unit_test_setup_teardown(test, fixture_setup, parity_teardown)

// One pass over the fixture's scene.
bool pass_on(const oct_backend *backend, const fixture *s, oct_film *film, int samples,
             const oct_context *context, oct_error *error);
oct_film film_from(const oct_backend *backend, const fixture *s, int samples);

// The share of pixels whose every sum is the same, to within `tolerance` of its size or of 1.
double share_alike(const oct_film *a, const oct_film *b, double tolerance);

// A view's camera, for the fixture's scene and picture.
void frame_view(fixture *s, const oct_view *view);

// In an AOV mode, 99.9% of pixel centres see the same on both. Some must see a voxel.
void assert_same_aov(fixture *s, oct_render_mode mode, const char *name);
// Every channel's mean is within 0.05% on both, and 99% of the pixels are within 0.1%.
void assert_same_light(fixture *s, int samples, const char *name);

#endif
