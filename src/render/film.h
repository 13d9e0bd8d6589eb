// The film: for each pixel, the sums of its samples' linear light and AOVs.
#ifndef OCT_RENDER_FILM_H
#define OCT_RENDER_FILM_H

#include "base/error.h"

typedef enum oct_render_mode {
    OCT_MODE_PATH,
    OCT_MODE_PREVIEW, // sun shadows and ambient occlusion
    // The AOV modes show data about the voxels alone, without ground or sky.
    OCT_MODE_ALBEDO,
    OCT_MODE_NORMAL,
    OCT_MODE_DEPTH,
    OCT_MODE_STEPS,
    OCT_MODE_COUNT,
} oct_render_mode;

// Each channel's comment begins with the modes that add to it; the lit modes are path and preview,
// whose ALBEDO, NORMAL and DEPTH are the AOVs that guide the denoiser. A sample that hits nothing
// adds only its STEPS, or in a lit mode with an opaque background the sky to LIGHT and 1 to ALBEDO.
typedef enum oct_channel {
    OCT_CHANNEL_COVER,                           // all: coverage, 1 where a surface is hit
    OCT_CHANNEL_ALBEDO,                          // 3; lit and albedo
    OCT_CHANNEL_NORMAL = OCT_CHANNEL_ALBEDO + 3, // 3; lit and normal: in the world's axes
    OCT_CHANNEL_DEPTH = OCT_CHANNEL_NORMAL + 3,  // lit and depth: voxels along the camera's axis
    OCT_CHANNEL_LIGHT,                           // 3; lit: radiance
    OCT_CHANNEL_LIGHT_SQUARED = OCT_CHANNEL_LIGHT + 3, // lit: its luminance squared, for variance
    // Lit, on a transparent background, where the ground is a shadow catcher. A sample that hits it
    // adds only these, and NORMAL and DEPTH: 1 to CATCHER, and to SHADOW the share of its luminance
    // that the voxels block (0 in the open, 1 in the dark, and noisy).
    OCT_CHANNEL_CATCHER,
    OCT_CHANNEL_SHADOW,
    // Path, on a transparent background: the part of COVER where glass lets the background through.
    // LIGHT leaves that part out.
    OCT_CHANNEL_CLEAR,
    OCT_CHANNEL_STEPS, // steps: the neighbor steps that the ray took
    OCT_CHANNEL_COUNT,

    // A split film keeps direct and indirect light apart, for the denoiser. It has these channels
    // too, and leaves the direct light out of LIGHT_SQUARED.
    OCT_CHANNEL_DIRECT = OCT_CHANNEL_COUNT, // 3: the LIGHT found before any diffuse or broad bounce
    OCT_CHANNEL_DIRECT_SQUARED = OCT_CHANNEL_DIRECT + 3,
    OCT_CHANNEL_ALBEDO_SQUARED,
    OCT_CHANNEL_SHADOW_SQUARED, // if it has SHADOW
    OCT_CHANNEL_MIRRORED, // 1 where ALBEDO is that of something seen in a mirror or through glass
    OCT_SPLIT_CHANNEL_COUNT,
} oct_channel;

// Samples are added a square tile at a time, so an interrupted pass leaves tiles with unequal
// counts.
enum { OCT_TILE_SIDE = 64 };

typedef struct oct_film {
    oct_render_mode mode;
    bool transparent; // leave the background transparent
    int width, height;
    int tiles_across, tiles_down;
    int *tile_samples;
    // Planes whose rows run from the top, `stride` floats apart, padded to whole tiles. NULL for a
    // channel that the mode does not add to.
    float *channels[OCT_SPLIT_CHANNEL_COUNT];
    void *blocks[OCT_SPLIT_CHANNEL_COUNT]; // the allocations that hold them
    size_t stride;
} oct_film;

static inline bool oct_mode_is_lit(oct_render_mode mode) {
    return mode == OCT_MODE_PATH || mode == OCT_MODE_PREVIEW;
}

static inline bool oct_film_is_split(const oct_film *film) {
    return film->channels[OCT_CHANNEL_DIRECT] != NULL;
}

bool oct_film_create(oct_film *film, oct_render_mode mode, bool transparent, int width, int height,
                     oct_error *error);
// Adds the channels of a split film, empty, to a path-traced one. On failure it is as it was.
bool oct_film_split(oct_film *film, oct_error *error);
bool oct_film_copy(oct_film *copy, const oct_film *film, oct_error *error);
// A zeroed film may be freed too.
void oct_film_free(oct_film *film);
void oct_film_clear(oct_film *film);
// The samples that the tiles lack, in all, of having `samples` each.
int64_t oct_film_missing_samples(const oct_film *film, int samples);

static inline int oct_film_tile_count(const oct_film *film) {
    return film->tiles_across * film->tiles_down;
}

// A channel's sum at (x, y). The rest of its row follows it.
static inline float *oct_film_sums(const oct_film *film, int channel, int x, int y) {
    return film->channels[channel] + (size_t)y * film->stride + (size_t)x;
}

static inline int oct_film_samples_at(const oct_film *film, int x, int y) {
    return film->tile_samples[y / OCT_TILE_SIDE * film->tiles_across + x / OCT_TILE_SIDE];
}

#endif
