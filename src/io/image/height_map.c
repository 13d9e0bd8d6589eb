// A PNG image as terrain, seen from above with its top towards +y.
#include "base/color.h"
#include "edit/edit.h"
#include "edit/shapes/height_field.h"
#include "io/format.h"
#include "io/image/png.h"
#include "scene/layers.h"

#include <math.h>
#include <stdlib.h>

enum { MAX_PIXELS = 1 << 26, MIN_DEFAULT_HEIGHT = 16, CORE_COLOR = 0x6b5744 };

typedef struct height_map {
    const oct_context *context;
    int32_t width, depth, height;
    int32_t *tops;
    oct_value *values;
    bool has_color;
} height_map;

// ---- The picture

static bool take_size(void *user, int32_t width, int32_t depth, oct_error *error) {
    height_map *map = user;
    const size_t count = (size_t)width * (size_t)depth;
    if (count > MAX_PIXELS || width > OCT_COORD_LIMIT || depth > OCT_COORD_LIMIT)
        return oct_fail(error, OCTRAY_OVER_LIMIT,
                        "%dx%d pixels are past a height map's limits of %d in all and %d a side",
                        width, depth, MAX_PIXELS, OCT_COORD_LIMIT);
    map->width = width;
    map->depth = depth;
    if (map->height == 0)
        map->height = (int32_t)fmax(fmax(width, depth) / 4, MIN_DEFAULT_HEIGHT);
    map->tops = calloc(count, sizeof *map->tops);
    map->values = calloc(count, sizeof *map->values);
    return (map->tops && map->values) || oct_fail_no_memory(error);
}

static bool take_row(void *user, int32_t row, const oct_png_pixel *pixel, oct_error *error) {
    height_map *map = user;
    const size_t start = (size_t)(map->depth - 1 - row) * (size_t)map->width;
    for (size_t i = start; i < start + (size_t)map->width; i++, pixel++) {
        const double luma = oct_png_luma(pixel) / UINT16_MAX;
        const bool is_gap = oct_png_is_clear(pixel);
        map->tops[i] = is_gap ? 0 : 1 + (int32_t)lround(luma * (map->height - 1));
        map->values[i] = oct_value_of(oct_png_color(pixel), 0);
        map->has_color |= !is_gap && !oct_png_is_grey(pixel);
    }
    return oct_check_cancel(map->context, error);
}

// ---- The terrain

// Hypsometric tints, from meadow through rock to snow, for a grey from 0 to 255.
static uint32_t tint(uint32_t grey) {
    static const uint32_t stops[] = {0x3f7350, 0x6c9a4e, 0xb0ab6a, 0x9a7e5e, 0x9c9690, 0xf4f4f4};
    const uint32_t span = 255 / (sizeof stops / sizeof *stops - 1);
    const uint32_t stop = grey == 255 ? grey / span - 1 : grey / span, part = grey - stop * span;
    return oct_color_mix(stops[stop], stops[stop + 1], part, span);
}

static bool build(height_map *map, oct_scene *scene, oct_error *error) {
    for (size_t i = 0; !map->has_color && i < (size_t)map->width * (size_t)map->depth; i++)
        map->values[i] = oct_value_of(tint(map->values[i] & 255), 0);
    const oct_columns columns = {.width = map->width,
                                 .depth = map->depth,
                                 .tops = map->tops,
                                 .values = map->values,
                                 .skin = 1};
    const oct_brush core = {.value = oct_value_of(CORE_COLOR, 0)};
    oct_tree voxels = {.pool = scene->voxels.pool};
    oct_height_field field;
    const bool ok = oct_height_field_init(&field, &columns, error) &&
                    oct_apply_shape(&voxels, &field.shape, core, map->context, error) &&
                    oct_scene_take_voxels(scene, &voxels, error);
    oct_height_field_free(&field);
    return ok;
}

// A black pixel is a column of one voxel, and a white one of `height`; 0 derives it from the width.
static bool read_height_map(oct_scene *scene, oct_input *input, const oct_read_options *options,
                            const oct_context *context, oct_error *error) {
    const int height = options->mesh.height;
    if (height < 0 || height > OCT_COORD_LIMIT)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "the height must be from 1 to %d voxels",
                        OCT_COORD_LIMIT);
    height_map map = {.context = context, .height = height};
    const oct_png_reader reader = {take_size, take_row, .user = &map};
    const bool ok = oct_png_read(input, &reader, error) && build(&map, scene, error);
    free(map.tops);
    free(map.values);
    return ok;
}

const oct_format oct_height_map_format = {
    .extensions = ".png",
    .title = "height map",
    .group = OCT_IMAGE_FORMATS,
    .matches = oct_png_matches,
    .read = read_height_map,
    .takes = OCT_TAKES_HEIGHT,
};
