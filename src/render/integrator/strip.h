// One worker's wavefront: the state for tracing one sample of each pixel in a strip of a tile.
#ifndef OCT_RENDER_INTEGRATOR_STRIP_H
#define OCT_RENDER_INTEGRATOR_STRIP_H

#include "render/lens.h"
#include "render/tracer.h"
#include "trace/march.h"

// Small enough for a strip's queues to stay in a second-level cache.
enum { OCT_STRIP_ROWS = 32, OCT_STRIP_PIXELS = OCT_STRIP_ROWS * OCT_TILE_SIDE };

_Static_assert((int)OCT_STRIP_PIXELS <= OCT_WAVE_RAYS, "a strip's paths fit in a wave");

// A strip's pixels are ordered in blocks of 8x8, and those in squares of four, so that the rays of
// each beam (trace/beam/) and each group of beams lie close together.
enum { OCT_BLOCK_SIDE = 8, OCT_SQUARE_SIDE = 16 };

_Static_assert(OCT_TILE_SIDE == 64, "a pixel's number has six bits of its column");

// For a pixel's number, or for a vector of them.
#define OCT_PIXEL_COLUMN(pixel) (((pixel)&7) | ((pixel) >> 3 & 8) | ((pixel) >> 4 & 48))
#define OCT_PIXEL_ROW(pixel) (((pixel) >> 3 & 7) | ((pixel) >> 4 & 8) | (pixel) >> 10 << 4)

// A wave of rays, with what each carries.
typedef struct oct_ray_queue {
    oct_wave wave;
    float throughput[3][OCT_WAVE_ROOM]; // for a shadow ray, the light that it adds if unoccluded
    uint32_t state[OCT_WAVE_ROOM];      // for a shadow ray, its slot in `light`
    float pdf[OCT_WAVE_ROOM];           // of the path's last BSDF sample, for MIS
    float travelled[OCT_WAVE_ROOM];     // since that bounce, or a shadow ray's start, through glass
} oct_ray_queue;

// A wave marches either in empty space or in glass.
typedef struct oct_ray_queues {
    oct_ray_queue in_air, in_glass;
} oct_ray_queues;

// Each kind of light is summed apart, so that the order of a pixel's sums does not depend on when
// shadow rays are marched, which depends on the vectors' width.
enum { OCT_SUM_MAIN, OCT_SUM_SKY, OCT_SUM_LAMPS, OCT_SUM_COUNT };
// For a split film, indirect light has sums of its own, which lie this far after the others.
enum { OCT_INDIRECT_SLOTS = OCT_SUM_COUNT * OCT_STRIP_PIXELS };

enum { OCT_DEPOSIT_COUNT = 256, OCT_DEPOSIT_ROOM = OCT_DEPOSIT_COUNT + 16 };

typedef struct oct_strip {
    oct_ray_queues paths[2]; // to this vertex and to the next
    // Rays to the sun are kept apart from those to other lights, so that they form beams.
    oct_ray_queues sun_shadows, other_shadows, shadows_past_glass;

    float light[3][2 * OCT_INDIRECT_SLOTS];
    float albedo[3][OCT_STRIP_PIXELS];
    float is_mirrored[OCT_STRIP_PIXELS];
    float is_catcher[OCT_STRIP_PIXELS];
    float unshaded[OCT_STRIP_PIXELS]; // the luminance that a catcher would have without the voxels
    // For paths that reach a transparent background through glass: their throughput there, or else
    // 0; the light that they had gathered before; and whether the background is the ground.
    float through[3][OCT_STRIP_PIXELS], before_background[3][OCT_STRIP_PIXELS];
    float is_ground_behind[OCT_STRIP_PIXELS];

    // Light waiting to be added, a lane at a time.
    float deposit_light[3][OCT_DEPOSIT_ROOM];
    uint32_t deposit_slots[OCT_DEPOSIT_ROOM];
    int deposit_count;

    oct_isa isa;
    const oct_render_scene *scene;
    const oct_render_params *params;
    const oct_lens *lens;
    oct_film *film;
    int width, height;       // of the picture
    int film_left, film_top; // in the picture
    int left, top;           // in the film
    int pixel_count;         // in whole blocks, which may reach past the film's edges
    // Set in a direct pass (render/direct_pass.h): the picture's pixels to trace, each as
    // y << 16 | x. The film then has the strip's own size.
    const uint32_t *direct_pixels;
    uint32_t sample;
    uint64_t ray_count;
} oct_strip;

// The worker's strip, set up for the picture. It borrows the lens.
oct_strip *oct_tile_context_strip(const oct_tile_context *tile_context, const oct_lens *lens,
                                  oct_film *film);

// Each adds the sample to the film.
typedef void oct_strip_renderer(oct_strip *strip);
OCT_WIDE_DECLARE(oct_strip_renderer, oct_render_path);
OCT_WIDE_DECLARE(oct_strip_renderer, oct_render_preview);
OCT_WIDE_DECLARE(oct_strip_renderer, oct_render_data);

#endif
