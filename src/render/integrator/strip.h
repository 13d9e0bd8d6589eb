// One worker's job and scratch memory: one sample for each pixel of a strip of a tile.
#ifndef OCT_RENDER_INTEGRATOR_STRIP_H
#define OCT_RENDER_INTEGRATOR_STRIP_H

#include "render/integrator/pixel_order.h"
#include "render/lens.h"
#include "render/tracer.h"
#include "trace/march.h"

// Small enough for a strip's queues to stay in a second-level cache.
enum { OCT_STRIP_ROWS = 32, OCT_STRIP_PIXELS = OCT_STRIP_ROWS * OCT_TILE_SIDE };

_Static_assert((int)OCT_STRIP_PIXELS <= OCT_WAVE_RAYS, "a strip's paths fit in a wave");

// Rays on their way, with what each carries.
typedef struct oct_ray_queue {
    oct_wave wave;
    float weight[3][OCT_WAVE_ROOM]; // a path's throughput, or the light that a shadow ray brings
    uint32_t state[OCT_WAVE_ROOM];  // for a shadow ray, where in `light` it goes
    float density[OCT_WAVE_ROOM];   // with which the path's last bounce chose its direction
    float travelled[OCT_WAVE_ROOM]; // since that bounce, or a shadow ray's start, through glass
} oct_ray_queue;

// A wave marches either in empty space or in glass.
typedef struct oct_ray_queues {
    oct_ray_queue in_air, in_glass;
} oct_ray_queues;

// Each kind of light is summed apart, so that the order of a pixel's sums does not depend on when
// shadow rays are marched, which depends on the vectors' width.
enum { OCT_SUM_MAIN, OCT_SUM_SKY, OCT_SUM_LAMPS, OCT_SUM_COUNT };
// For a split film, indirect light has sums of its own, which lie this far after the others.
enum { OCT_INDIRECT_PLACES = OCT_SUM_COUNT * OCT_STRIP_PIXELS };

enum { OCT_DEPOSIT_COUNT = 256, OCT_DEPOSIT_ROOM = OCT_DEPOSIT_COUNT + 16 };

typedef struct oct_strip {
    oct_ray_queues paths[2]; // this round's and the next's
    // Rays to the sun are kept apart from those to other lights, so that they form beams.
    oct_ray_queues sun_shadows, other_shadows, shadows_past_glass;

    float light[3][2 * OCT_INDIRECT_PLACES];
    float albedo[3][OCT_STRIP_PIXELS];
    float is_mirrored[OCT_STRIP_PIXELS];
    float is_catcher[OCT_STRIP_PIXELS];
    float unshaded[OCT_STRIP_PIXELS]; // the luminance that a catcher would have without the voxels
    // Of paths that reach a transparent background through glass: their weight there, or else 0,
    // the light that they had gathered before, and whether it is the ground.
    float through[3][OCT_STRIP_PIXELS], before_background[3][OCT_STRIP_PIXELS];
    float is_ground_behind[OCT_STRIP_PIXELS];

    // Light waiting to be added, a lane at a time.
    float deposit_light[3][OCT_DEPOSIT_ROOM];
    uint32_t deposit_places[OCT_DEPOSIT_ROOM];
    int deposit_count;

    oct_isa isa;
    const oct_render_scene *stage;
    const oct_render_params *shot;
    const oct_lens *lens;
    oct_film *film;
    int width, height;       // of the picture
    int film_left, film_top; // in the picture
    int left, top;           // in the film
    int pixel_count;         // in whole blocks, which may reach past the film's edges
    // If set, paths are only sketched (render/direct_pass.h), for these pixels of the picture: each
    // is y << 16 | x. The film is then one of the strip's own size.
    const uint32_t *sketched;
    uint32_t sample;
    uint64_t ray_count;
} oct_strip;

// The tracer's strip for a worker, made ready for a picture. It borrows the lens.
oct_strip *oct_tracer_strip(oct_tracer *tracer, int worker, const oct_render_scene *stage,
                            const oct_render_params *shot, const oct_lens *lens, oct_film *film);
oct_strip *oct_tile_context_strip(const oct_tile_context *easel, const oct_lens *lens,
                                  oct_film *film);

// Each adds the sample to the film.
typedef void oct_strip_renderer(oct_strip *strip);
OCT_WIDE_DECLARE(oct_strip_renderer, oct_render_path);
OCT_WIDE_DECLARE(oct_strip_renderer, oct_render_preview);
OCT_WIDE_DECLARE(oct_strip_renderer, oct_render_data);

#endif
