// The drawing's coordinates are the scene's, in voxels, with the upward one negated.
#include "io/image/slice_write.h"
#include "io/writing.h"

#include <assert.h>
#include <math.h>

// So that no line of the file is too long for an editor.
enum { CORNERS_A_LINE = 24 };

typedef struct drawing {
    const oct_outline *outline;
    const oct_placement *place;
    oct_slice_style style;
    double scale;
} drawing;

static void put_loop(FILE *stream, const oct_outline *outline, const oct_loop *loop) {
    const oct_pixel *corners = outline->corners.items + loop->first;
    fprintf(stream, "M%d %d", corners->column + OCT_WORLD_MIN, corners->row + OCT_WORLD_MIN);
    for (size_t i = 1; i < loop->count; i++) {
        const int32_t across = corners[i].column - corners[i - 1].column;
        fprintf(stream, "%s%c%d", i % CORNERS_A_LINE ? "" : "\n", across ? 'h' : 'v',
                across ? across : corners[i].row - corners[i - 1].row);
    }
    putc('z', stream);
}

static void put_header(FILE *stream, const drawing *job) {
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

static bool put_drawing(const void *user, FILE *stream, oct_error *error) {
    (void)error;
    const drawing *job = user;
    const oct_loop *loops = job->outline->loops.items;
    const size_t count = job->outline->loops.count;
    put_header(stream, job);
    for (size_t i = 0; i < count; i++) {
        fputs(loops[i].is_hole ? "\n" : "<path d=\"", stream);
        put_loop(stream, job->outline, &loops[i]);
        if (i + 1 == count || !loops[i + 1].is_hole)
            fputs("\"/>\n", stream);
    }
    fputs("</g>\n</svg>\n", stream);
    return true;
}

static bool write_drawing(const void *user, FILE *stream, oct_error *error) {
    return oct_write_in_c_locale(put_drawing, user, stream, error);
}

bool oct_slice_write_svg(const oct_outline *outline, const oct_placement *place,
                         oct_slice_style style, double scale, const char *path, oct_error *error) {
    assert(place->dot_level == 0 && (style == OCT_STYLE_DARK || style == OCT_STYLE_LINE));
    return oct_file_write(path, write_drawing, &(drawing){outline, place, style, scale}, error);
}
