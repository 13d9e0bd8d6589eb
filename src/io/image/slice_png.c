#include "io/image/png.h"
#include "io/image/slice_write.h"

#include <assert.h>

typedef struct painter {
    const oct_linear_quadtree *picture;
    const oct_placement *place;
    oct_slice_style style;
    oct_raster raster;
} painter;

static bool is_grey(oct_slice_style style) {
    return style == OCT_STYLE_DARK || style == OCT_STYLE_LIGHT;
}

// Dark where it is near, and fading with distance, so that a plan's walls stand out from its floor.
static uint32_t depth_color(uint32_t depth, oct_slab slab) {
    static const uint32_t stops[] = {0x141c3a, 0x27598e, 0x3f9fa8, 0xa3d3a0, 0xf3ecc2};
    enum { SPANS = sizeof stops / sizeof *stops - 1 };
    const uint32_t layers = (uint32_t)(slab.to - slab.from);
    const uint32_t stop = depth * SPANS / layers, part = depth * SPANS % layers;
    uint32_t color = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        const uint32_t near = stops[stop] >> shift & 255, far = stops[stop + 1] >> shift & 255;
        color |= (near * (layers - part) + far * part) / layers << shift;
    }
    return color;
}

// Returns where the next pixel goes.
static uint8_t *put_pixel(const painter *job, uint32_t dot, uint8_t *pixel) {
    if (is_grey(job->style)) {
        *pixel = (dot != 0) == (job->style == OCT_STYLE_LIGHT) ? UINT8_MAX : 0;
        return pixel + 1;
    }
    if (dot && job->style == OCT_STYLE_DEPTH)
        dot = OCT_BLACK_DOT | depth_color(oct_value_color(dot), job->place->slab);
    pixel[0] = (uint8_t)(dot >> 16);
    pixel[1] = (uint8_t)(dot >> 8);
    pixel[2] = (uint8_t)dot;
    pixel[3] = (uint8_t)(dot >> 24);
    return pixel + 4;
}

static void pack_row(void *user, int y, uint8_t *row) {
    painter *job = user;
    const oct_placement *place = job->place;
    if (y % place->zoom != 0)
        return;
    const uint32_t *dots =
        oct_raster_decode_row(&job->raster, job->picture, place->frame.min.row + y / place->zoom);
    for (int32_t x = 0; x < oct_rectangle_width(place->frame); x++)
        for (int copy = 0; copy < place->zoom; copy++)
            row = put_pixel(job, dots[x], row);
}

bool oct_slice_write_png(const oct_linear_quadtree *picture, const oct_placement *place,
                         oct_slice_style style, const char *path, oct_error *error) {
    assert(style != OCT_STYLE_LINE);
    const oct_solid_pixels solid = style == OCT_STYLE_DARK    ? OCT_SOLID_DARK
                                   : style == OCT_STYLE_LIGHT ? OCT_SOLID_LIGHT
                                                              : OCT_SOLID_OPAQUE;
    painter job = {picture, place, .style = style};
    char *text = oct_placement_text(place, solid, error);
    const oct_png_rows rows = {.width = oct_placement_width(place),
                               .height = oct_placement_height(place),
                               .options.has_alpha = !is_grey(style),
                               .is_grey = is_grey(style),
                               .keyword = OCT_PLACEMENT_KEYWORD,
                               .text = text,
                               .pack = pack_row,
                               .user = &job};
    const bool ok = text && oct_raster_init(&job.raster, place->frame, place->dot_level, error)
                        ? oct_png_write_rows(&rows, path, error)
                        : oct_fail_in(error, "%s", path);
    oct_raster_free(&job.raster);
    free(text);
    return ok;
}
