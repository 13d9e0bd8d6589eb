// The parts of an .octray file that take many chunks: the trees and the sky's map.
#include "io/native/native.h"

#include "base/list.h"
#include "tree/linear/df.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

enum {
    WORD = 4,
    SEGMENT_BYTES = 1 << 20,
    CHANNELS = 4,
    PLANES = CHANNELS * WORD,
    CHUNK_PIXELS = 1 << 16,
};

// ---- Trees

static bool write_segment(void *writer, const oct_df_segment *segment, oct_error *error) {
    uint8_t sizes[OCT_DF_STREAMS][WORD];
    oct_bytes parts[1 + OCT_DF_STREAMS] = {{(const uint8_t *)sizes, sizeof sizes}};
    for (int stream = 0; stream < OCT_DF_STREAMS; stream++) {
        oct_store_le(sizes[stream], WORD, segment->streams[stream].size);
        parts[1 + stream] = segment->streams[stream];
    }
    return oct_chunk_write(writer, "TREE", parts, 1 + OCT_DF_STREAMS, error);
}

static bool read_segment(void *reader, oct_df_segment *segment, oct_error *error) {
    oct_bytes content, sizes;
    if (!oct_chunk_take(reader, "TREE", &content, error))
        return false;
    bool fits = oct_bytes_take(&content, OCT_DF_STREAMS * WORD, &sizes);
    for (int stream = 0; fits && stream < OCT_DF_STREAMS; stream++)
        fits = oct_bytes_take(&content, oct_load_le(sizes.data + stream * WORD, WORD),
                              &segment->streams[stream]);
    return (fits && content.size == 0) ||
           oct_fail(error, OCTRAY_BAD_DATA, "the streams' sizes do not add up to the chunk's");
}

bool oct_native_write_trees(oct_chunk_writer *writer, const oct_tree *trees, int count,
                            oct_error *error) {
    return oct_df_write(trees, count, SEGMENT_BYTES, write_segment, writer, error);
}

bool oct_native_read_trees(oct_chunk_reader *reader, oct_tree *trees, int count, oct_error *error) {
    return oct_df_read(trees, count, false, read_segment, reader, error);
}

bool oct_native_read_masks(oct_chunk_reader *reader, oct_tree *masks, int count, oct_error *error) {
    return oct_df_read(masks, count, true, read_segment, reader, error);
}

// ---- The sky's map. Bytes are stored in planes, since exponents compress better on their own.

static bool check_pixels(const oct_image *map, size_t first, size_t count, oct_error *error) {
    for (size_t pixel = first; pixel < first + count; pixel++)
        for (int channel = 0; channel < CHANNELS; channel++)
            if (!(map->pixels[pixel][channel] >= 0 && map->pixels[pixel][channel] <= FLT_MAX))
                return oct_fail(error, OCTRAY_BAD_DATA,
                                "pixel %zu,%zu of the sky's map is negative or not finite",
                                pixel % (size_t)map->width, pixel / (size_t)map->width);
    return true;
}

static bool write_pixels(oct_chunk_writer *writer, const oct_image *map, size_t first, size_t count,
                         uint8_t *planes, oct_error *error) {
    oct_bytes parts[PLANES];
    for (size_t plane = 0; plane < PLANES; plane++) {
        parts[plane] = (oct_bytes){planes + plane * count, count};
        for (size_t i = 0; i < count; i++) {
            uint32_t bits = 0;
            memcpy(&bits, &map->pixels[first + i][plane / WORD], WORD);
            planes[plane * count + i] = (uint8_t)(bits >> (plane % WORD * 8));
        }
    }
    return oct_chunk_write(writer, "SKYM", parts, PLANES, error);
}

bool oct_native_write_map(oct_chunk_writer *writer, const oct_image *map, oct_error *error) {
    uint8_t *planes = malloc((size_t)CHUNK_PIXELS * PLANES);
    if (!planes)
        return oct_fail_no_memory(error);
    const size_t total = oct_image_pixel_count(map);
    bool ok = check_pixels(map, 0, total, error);
    for (size_t first = 0; ok && first < total; first += CHUNK_PIXELS) {
        const size_t count = total - first < CHUNK_PIXELS ? total - first : CHUNK_PIXELS;
        ok = write_pixels(writer, map, first, count, planes, error);
    }
    free(planes);
    return ok;
}

static void join_planes(const uint8_t *planes, size_t count, float (*pixels)[CHANNELS]) {
    for (size_t i = 0; i < count; i++) {
        uint32_t bits[CHANNELS] = {0};
        for (size_t plane = 0; plane < PLANES; plane++)
            bits[plane / WORD] |= (uint32_t)planes[plane * count + i] << (plane % WORD * 8);
        memcpy(pixels[i], bits, sizeof bits);
    }
}

typedef float rgba[CHANNELS];
typedef OCT_LIST(rgba) pixel_list;

// The list grows as chunks arrive, since a damaged file may claim far more than it holds.
static bool read_pixels(oct_chunk_reader *reader, int width, int height, pixel_list *pixels,
                        oct_error *error) {
    const size_t total = (size_t)width * (size_t)height;
    while (pixels->count < total) {
        oct_bytes planes;
        if (!oct_chunk_take(reader, "SKYM", &planes, error))
            return false;
        const size_t first = pixels->count, count = planes.size / PLANES;
        if (planes.size % PLANES != 0 || count > total - first)
            return oct_fail(error, OCTRAY_BAD_DATA, "the pixels do not fit the sky's map");
        if (count == 0)
            continue;
        if (!OCT_LIST_RESERVE(pixels, count))
            return oct_fail(error, OCTRAY_NO_MEMORY, "out of memory for a sky's map of %dx%d",
                            width, height);
        const oct_image so_far = {width, height, pixels->items};
        join_planes(planes.data, count, so_far.pixels + first);
        if (!check_pixels(&so_far, first, count, error))
            return false;
        pixels->count += count;
    }
    return true;
}

bool oct_native_read_map(oct_chunk_reader *reader, int width, int height, oct_image *map,
                         oct_error *error) {
    pixel_list pixels = {0};
    if (read_pixels(reader, width, height, &pixels, error))
        return oct_image_adopt(map, width, height, pixels.items, error);
    free(pixels.items);
    return false;
}
