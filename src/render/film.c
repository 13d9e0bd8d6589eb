#include "render/film.h"

#include "base/image.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

static bool has_channel(const oct_film *film, int channel) {
    const bool is_lit = oct_mode_is_lit(film->mode);
    if (channel == OCT_CHANNEL_COVER)
        return true;
    if (channel < OCT_CHANNEL_NORMAL)
        return is_lit || film->mode == OCT_MODE_ALBEDO;
    if (channel < OCT_CHANNEL_DEPTH)
        return is_lit || film->mode == OCT_MODE_NORMAL;
    if (channel == OCT_CHANNEL_DEPTH)
        return is_lit || film->mode == OCT_MODE_DEPTH;
    if (channel < OCT_CHANNEL_CATCHER)
        return is_lit;
    if (channel == OCT_CHANNEL_CLEAR)
        return film->mode == OCT_MODE_PATH && film->transparent;
    if (channel < OCT_CHANNEL_STEPS)
        return is_lit && film->transparent;
    return film->mode == OCT_MODE_STEPS;
}

enum { CACHE_LINE = 64 };

static size_t plane_floats(const oct_film *film) {
    return film->stride * (size_t)film->tiles_down * OCT_TILE_SIDE;
}

// Frees the film.
static bool run_out_of_memory(oct_film *film, oct_error *error) {
    oct_fail(error, OCTRAY_NO_MEMORY, "out of memory for a picture of %dx%d", film->width,
             film->height);
    oct_film_free(film);
    return false;
}

// Large blocks all start at one place in a page, where the planes would share their cache sets.
static bool add_channel(oct_film *film, int channel) {
    const size_t stagger = (size_t)channel * 3 * CACHE_LINE;
    char *block = calloc(plane_floats(film) * sizeof(float) + stagger + CACHE_LINE, 1);
    film->blocks[channel] = block;
    if (block)
        film->channels[channel] = (float *)(block + stagger + -(uintptr_t)block % CACHE_LINE);
    return block != NULL;
}

static void free_channels_from(oct_film *film, int first) {
    for (int channel = first; channel < OCT_SPLIT_CHANNEL_COUNT; channel++) {
        free(film->blocks[channel]);
        film->blocks[channel] = film->channels[channel] = NULL;
    }
}

bool oct_film_create(oct_film *film, oct_render_mode mode, bool transparent, int width, int height,
                     oct_error *error) {
    *film = (oct_film){.mode = mode, .transparent = transparent, .width = width, .height = height};
    if (!oct_image_check_size(width, height, error))
        return false;
    film->tiles_across = (width + OCT_TILE_SIDE - 1) / OCT_TILE_SIDE;
    film->tiles_down = (height + OCT_TILE_SIDE - 1) / OCT_TILE_SIDE;
    // A cache line more than the tiles need keeps a tile's rows off the same cache sets.
    film->stride = (size_t)film->tiles_across * OCT_TILE_SIDE + CACHE_LINE / sizeof(float);
    film->tile_samples = calloc((size_t)oct_film_tile_count(film), sizeof *film->tile_samples);
    bool ok = film->tile_samples;
    for (int channel = 0; ok && channel < OCT_CHANNEL_COUNT; channel++)
        ok = !has_channel(film, channel) || add_channel(film, channel);
    return ok || run_out_of_memory(film, error);
}

bool oct_film_split(oct_film *film, oct_error *error) {
    assert(film->mode == OCT_MODE_PATH && !oct_film_is_split(film));
    for (int channel = OCT_CHANNEL_DIRECT; channel < OCT_SPLIT_CHANNEL_COUNT; channel++)
        if ((film->transparent || channel != OCT_CHANNEL_SHADOW_SQUARED) &&
            !add_channel(film, channel)) {
            free_channels_from(film, OCT_CHANNEL_COUNT);
            return oct_fail(error, OCTRAY_NO_MEMORY,
                            "out of memory for denoising a picture of %dx%d", film->width,
                            film->height);
        }
    return true;
}

bool oct_film_copy(oct_film *copy, const oct_film *film, oct_error *error) {
    if (!oct_film_create(copy, film->mode, film->transparent, film->width, film->height, error))
        return false;
    if (oct_film_is_split(film) && !oct_film_split(copy, error))
        return run_out_of_memory(copy, error);
    memcpy(copy->tile_samples, film->tile_samples,
           (size_t)oct_film_tile_count(film) * sizeof *film->tile_samples);
    for (int channel = 0; channel < OCT_SPLIT_CHANNEL_COUNT; channel++)
        if (film->channels[channel])
            memcpy(copy->channels[channel], film->channels[channel],
                   plane_floats(film) * sizeof(float));
    return true;
}

void oct_film_free(oct_film *film) {
    free_channels_from(film, 0);
    free(film->tile_samples);
    *film = (oct_film){0};
}

void oct_film_clear(oct_film *film) {
    memset(film->tile_samples, 0, (size_t)oct_film_tile_count(film) * sizeof *film->tile_samples);
    for (int channel = 0; channel < OCT_SPLIT_CHANNEL_COUNT; channel++)
        if (film->channels[channel])
            memset(film->channels[channel], 0, plane_floats(film) * sizeof(float));
}

int64_t oct_film_missing_samples(const oct_film *film, int samples) {
    int64_t count = 0;
    for (int tile = 0; tile < oct_film_tile_count(film); tile++)
        if (film->tile_samples[tile] < samples)
            count += samples - film->tile_samples[tile];
    return count;
}
