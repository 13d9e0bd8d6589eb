#include "io/image/slice_write.h"

#include "base/color.h"
#include "io/image/png.h"
#include "os/locale.h"

#include <assert.h>
#include <math.h>

// ---- PNG

typedef struct slice_painter {
    const oct_linear_quadtree *picture;
    const oct_placement *place;
    oct_slice_style style;
    oct_raster raster;
} slice_painter;

static bool is_grey(oct_slice_style style) {
    return style == OCT_STYLE_DARK || style == OCT_STYLE_LIGHT;
}

// Dark where it is near, and fading with distance, so that a plan's walls stand out from its floor.
static uint32_t depth_color(uint32_t depth, oct_slab slab) {
    static const uint32_t stops[] = {0x141c3a, 0x27598e, 0x3f9fa8, 0xa3d3a0, 0xf3ecc2};
    enum { SPANS = sizeof stops / sizeof *stops - 1 };
    const uint32_t layers = (uint32_t)(slab.to - slab.from);
    const uint32_t stop = depth * SPANS / layers, part = depth * SPANS % layers;
    return oct_color_mix(stops[stop], stops[stop + 1], part, layers);
}

// Returns where the next pixel goes.
static uint8_t *put_pixel(const slice_painter *job, uint32_t dot, uint8_t *pixel) {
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
    slice_painter *job = user;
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
    slice_painter job = {picture, place, .style = style};
    char text[OCT_PLACEMENT_TEXT_BYTES];
    oct_placement_format(text, place, solid);
    const oct_png_rows rows = {.width = oct_placement_width(place),
                               .height = oct_placement_height(place),
                               .options.has_alpha = !is_grey(style),
                               .is_grey = is_grey(style),
                               .keyword = OCT_PLACEMENT_KEYWORD,
                               .text = text,
                               .pack = pack_row,
                               .user = &job};
    const bool ok = oct_raster_init(&job.raster, place->frame, place->dot_level, error)
                        ? oct_png_write_rows(&rows, path, error)
                        : oct_fail_in(error, "%s", path);
    oct_raster_free(&job.raster);
    return ok;
}

// ---- SVG. Its coordinates are the scene's, in voxels, with the upward one negated.

// So that no line of the file is too long for an editor.
enum { CORNERS_PER_LINE = 24 };

typedef struct slice_drawing {
    const oct_outline *outline;
    const oct_placement *place;
    oct_slice_style style;
    double scale;
} slice_drawing;

static void put_loop(FILE *stream, const oct_outline *outline, const oct_loop *loop) {
    const oct_pixel *corners = outline->corners.items + loop->first;
    fprintf(stream, "M%d %d", corners->column + OCT_WORLD_MIN, corners->row + OCT_WORLD_MIN);
    for (size_t i = 1; i < loop->count; i++) {
        const int32_t across = corners[i].column - corners[i - 1].column;
        fprintf(stream, "%s%c%d", i % CORNERS_PER_LINE ? "" : "\n", across ? 'h' : 'v',
                across ? across : corners[i].row - corners[i - 1].row);
    }
    putc('z', stream);
}

static void put_header(FILE *stream, const slice_drawing *job) {
    const oct_placement *place = job->place;
    const oct_rectangle frame = place->frame;
    const int32_t width = oct_rectangle_width(frame), height = oct_rectangle_height(frame);
    const bool has_units = place->cell_size > 0;
    const double voxel = job->scale * (has_units ? place->cell_size * 1000 : 1);
    const char *unit = has_units ? "mm" : "";
    fprintf(stream,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.12g%s\" height=\"%.12g%s\" "
            "viewBox=\"%d %d %d %d\">\n<title>%s from %d to %d</title>\n",
            width * voxel, unit, height * voxel, unit, frame.min.column + OCT_WORLD_MIN,
            frame.min.row + OCT_WORLD_MIN, width, height, oct_plane_axis_names[place->slab.axis],
            place->slab.from, place->slab.to);
    if (job->style == OCT_STYLE_LINE)
        fprintf(stream, "<g fill=\"none\" stroke=\"#000\" stroke-width=\"%.3g\">\n",
                fmax(width, height) / 500);
    else
        fputs("<g fill=\"#000\" fill-rule=\"evenodd\">\n", stream);
}

static bool write_drawing(const void *user, FILE *stream, oct_error *error) {
    (void)error;
    const slice_drawing *job = user;
    const oct_loop *loops = job->outline->loops.items;
    const size_t count = job->outline->loops.count;
    const oct_locale before = oct_locale_use_c();
    put_header(stream, job);
    oct_locale_restore(before);
    for (size_t i = 0; i < count; i++) {
        fputs(loops[i].is_hole ? "\n" : "<path d=\"", stream);
        put_loop(stream, job->outline, &loops[i]);
        if (i + 1 == count || !loops[i + 1].is_hole)
            fputs("\"/>\n", stream);
    }
    fputs("</g>\n</svg>\n", stream);
    return true;
}

bool oct_slice_write_svg(const oct_outline *outline, const oct_placement *place,
                         oct_slice_style style, double scale, const char *path, oct_error *error) {
    assert(place->dot_level == 0 && (style == OCT_STYLE_DARK || style == OCT_STYLE_LINE));
    return oct_file_write(path, write_drawing, &(slice_drawing){outline, place, style, scale},
                          error);
}
