// The processor's tracer: adds samples to a film, a tile to a worker, in wavefronts of rays.
//
// A sample's value depends only on the scene, the parameters, its pixel and its number, and a
// pixel's samples are summed in order. So the film is the same for any workers, kernel or passes.
#ifndef OCT_RENDER_TRACER_H
#define OCT_RENDER_TRACER_H

#include "os/workers.h"
#include "render/camera.h"
#include "render/film.h"
#include "render/render_scene.h"
#include "simd/isa.h"

enum { OCT_MAX_SAMPLES = 1 << 20, OCT_MAX_BOUNCES = 1024, OCT_DEFAULT_BOUNCES = 24 };

typedef struct oct_render_params {
    oct_camera camera;
    uint32_t seed;
    int bounces;            // of diffuse or glossy light, after the first hit; 0 is direct light
    bool pixel_centers;     // no anti-aliasing: every sample goes through its pixel's centre
    bool no_light_sampling; // no next-event estimation: slow, and there to check it
} oct_render_params;

typedef struct oct_tracer oct_tracer;

// Borrows the workers.
oct_tracer *oct_tracer_create(oct_workers *workers, oct_isa isa, oct_error *error);
void oct_tracer_destroy(oct_tracer *tracer);

// Brings every tile of the film up to `samples`, as a back end's pass does (render/backend.h).
// False if it was cancelled first. Cancelling is polled before each sample of each tile.
bool oct_tracer_pass(oct_tracer *tracer, const oct_render_scene *scene,
                     const oct_render_params *params, oct_film *film, int samples,
                     const oct_context *context);

// What one worker needs to trace part of a picture whose film may be on another machine.
typedef struct oct_tile_context {
    oct_tracer *tracer;
    int worker;
    const oct_render_scene *scene;
    const oct_render_params *params;
    int width, height; // of the picture
} oct_tile_context;

// Brings one tile up to `samples`, as a pass would. `tile` is a film of that tile's pixels alone,
// and its first pixel lies at (left, top) of the picture.
void oct_tile_context_trace(const oct_tile_context *tile_context, int left, int top, oct_film *tile,
                            int samples);

// The rays that have gone through the marcher since the tracer was made.
uint64_t oct_tracer_ray_count(const oct_tracer *tracer);

#endif
