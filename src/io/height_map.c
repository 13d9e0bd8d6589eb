// Samples are heights as they stand, whatever gamma the file states.
#include "io/height_map.h"

#include "edit/height_field.h"
#include "io/png_errors.h"
#include "scene/layers.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    SIGNATURE_BYTES = 8,
    PIXEL_BYTES = 8, // every picture is expanded to RGBA of 16 bits
    MAX_PIXELS = 1 << 26,
    LEAST_DEFAULT_HEIGHT = 16,
    CORE_COLOR = 0x6b5744,
};

bool oct_height_map_matches(const oct_input *input) {
    return input->size >= SIGNATURE_BYTES && png_sig_cmp(input->data, 0, SIGNATURE_BYTES) == 0;
}

typedef struct map {
    oct_input *input;
    int32_t width, depth, height;
    uint8_t *rows;
    int32_t *tops;
    oct_value *values;
    bool has_color;
} map;

// ---- The picture

static void take_bytes(png_structp png, png_bytep bytes, size_t count) {
    oct_input *input = png_get_io_ptr(png);
    if (!oct_input_peek(input, count, png_get_error_ptr(png)))
        png_longjmp(png, 1);
    if (input->size < count)
        png_error(png, "the file is cut off");
    memcpy(bytes, input->data, count);
    oct_input_skip(input, count);
}

static void take_row(map *land, int32_t row, const uint8_t *pixel) {
    const size_t start = (size_t)(land->depth - 1 - row) * (size_t)land->width;
    for (size_t i = start; i < start + (size_t)land->width; i++, pixel += PIXEL_BYTES) {
        const int red = pixel[0] << 8 | pixel[1], green = pixel[2] << 8 | pixel[3];
        const int blue = pixel[4] << 8 | pixel[5];
        const double luma = (0.2126 * red + 0.7152 * green + 0.0722 * blue) / UINT16_MAX;
        const bool is_gap = pixel[6] < 128;
        land->tops[i] = is_gap ? 0 : 1 + (int32_t)lround(luma * (land->height - 1));
        land->values[i] = oct_value_of((uint32_t)(pixel[0] << 16 | pixel[2] << 8 | pixel[4]), 0);
        land->has_color |= !is_gap && (red != green || green != blue);
    }
}

static bool check_size(const map *land, oct_error *error) {
    return ((int64_t)land->width * land->depth <= MAX_PIXELS && land->width <= OCT_COORD_LIMIT &&
            land->depth <= OCT_COORD_LIMIT) ||
           oct_fail(error, "%dx%d pixels are past a height map's limits of %d in all and %d a side",
                    land->width, land->depth, MAX_PIXELS, OCT_COORD_LIMIT);
}

static bool allocate(map *land, size_t rows) {
    const size_t count = (size_t)land->width * (size_t)land->depth;
    land->rows = calloc(rows * (size_t)land->width, PIXEL_BYTES);
    land->tops = calloc(count, sizeof *land->tops);
    land->values = calloc(count, sizeof *land->values);
    return land->rows && land->tops && land->values;
}

// An interlaced picture's rows are not whole before its last pass, so all of them are held.
static bool take_picture(png_structp png, png_infop info, map *land, oct_error *error) {
    png_read_info(png, info);
    land->width = (int32_t)png_get_image_width(png, info);
    land->depth = (int32_t)png_get_image_height(png, info);
    if (land->height == 0)
        land->height = (int32_t)fmax(fmax(land->width, land->depth) / 4, LEAST_DEFAULT_HEIGHT);
    png_set_expand_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, UINT16_MAX, PNG_FILLER_AFTER);
    const int passes = png_set_interlace_handling(png);
    if (!check_size(land, error))
        return false;
    if (!allocate(land, passes > 1 ? (size_t)land->depth : 1))
        return oct_fail(error, "out of memory");
    png_read_update_info(png, info);
    const size_t stride = passes > 1 ? (size_t)land->width * PIXEL_BYTES : 0;
    for (int pass = 1; pass <= passes; pass++) {
        for (int32_t row = 0; row < land->depth; row++) {
            uint8_t *pixels = land->rows + (size_t)row * stride;
            png_read_row(png, pixels, NULL);
            if (pass == passes)
                take_row(land, row, pixels);
        }
    }
    png_read_end(png, NULL);
    return true;
}

static bool try_picture(png_structp png, png_infop info, map *land, oct_error *error) {
    if (setjmp(png_jmpbuf(png)))
        return oct_fail_in(error, "damaged PNG");
    png_set_read_fn(png, land->input, take_bytes);
    return take_picture(png, info, land, error);
}

static bool read_picture(map *land, oct_error *error) {
    png_structp png =
        png_create_read_struct(PNG_LIBPNG_VER_STRING, error, oct_png_on_error, oct_png_on_warning);
    png_infop info = png_create_info_struct(png);
    const bool ok = info ? try_picture(png, info, land, error) : oct_fail(error, "out of memory");
    png_destroy_read_struct(&png, &info, NULL);
    free(land->rows);
    return ok;
}

// ---- The terrain

// A map's tints, from meadow through rock to snow, for a grey from 0 to 255.
static uint32_t tint(uint32_t grey) {
    static const uint32_t stops[] = {0x3f7350, 0x6c9a4e, 0xb0ab6a, 0x9a7e5e, 0x9c9690, 0xf4f4f4};
    const uint32_t span = 255 / (sizeof stops / sizeof *stops - 1);
    const uint32_t stop = grey == 255 ? grey / span - 1 : grey / span, part = grey - stop * span;
    uint32_t color = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        const uint32_t low = stops[stop] >> shift & 255, high = stops[stop + 1] >> shift & 255;
        color |= (low * (span - part) + high * part) / span << shift;
    }
    return color;
}

static bool build(map *land, oct_scene *scene, oct_error *error) {
    for (size_t i = 0; !land->has_color && i < (size_t)land->width * (size_t)land->depth; i++)
        land->values[i] = oct_value_of(tint(land->values[i] & 255), 0);
    const oct_columns columns = {.width = land->width,
                                 .depth = land->depth,
                                 .tops = land->tops,
                                 .values = land->values,
                                 .skin = 1};
    const oct_edit edit = {.value = oct_value_of(CORE_COLOR, 0)};
    oct_tree voxels = {.pool = scene->voxels.pool};
    oct_height_field field;
    const bool ok = oct_height_field_init(&field, &columns, error) &&
                    oct_apply_shape(&voxels, &field.shape, &edit, error) == OCT_EDIT_DONE &&
                    oct_scene_take_voxels(scene, &voxels, error);
    oct_height_field_free(&field);
    return ok;
}

bool oct_height_map_read(oct_scene *scene, oct_input *input, int height, oct_error *error) {
    if (!oct_height_map_matches(input))
        return oct_fail(error, "not a PNG file: it lacks the signature");
    if (height < 0 || height > OCT_COORD_LIMIT)
        return oct_fail(error, "the height must be from 1 to %d voxels", OCT_COORD_LIMIT);
    map land = {.input = input, .height = height};
    const bool ok = read_picture(&land, error) && build(&land, scene, error);
    free(land.tops);
    free(land.values);
    return ok;
}
