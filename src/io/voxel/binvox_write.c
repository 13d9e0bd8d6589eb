// The grid is the smallest cube round the voxels, as other readers expect a cube. Only the part of
// each slice that the voxels reach is drawn; the rest goes straight into runs.
#include "io/voxel/binvox.h"

#include "io/voxel/region.h"

#include <math.h>
#include <stdlib.h>

enum { MAX_RUN = 255, SLAB_SLICES = 4 };

typedef struct encoder {
    FILE *stream;
    bool is_solid;
    uint64_t length; // of the run so far
    oct_box box;
    uint8_t *cells; // of `box`, in the file's order
} encoder;

static void end_run(encoder *to) {
    while (to->length > 0) {
        const uint32_t part = to->length < MAX_RUN ? (uint32_t)to->length : MAX_RUN;
        oct_stream_put(to->stream, part << 8 | to->is_solid, 2);
        to->length -= part;
    }
}

static void add_run(encoder *to, bool is_solid, uint64_t length) {
    if (length > 0 && is_solid != to->is_solid) {
        end_run(to);
        to->is_solid = is_solid;
    }
    to->length += length;
}

static void add_column(encoder *to, const uint8_t *cells, const uint8_t *end) {
    while (cells < end) {
        const uint8_t *change = memchr(cells, !*cells, (size_t)(end - cells));
        change = change ? change : end;
        add_run(to, *cells, (uint64_t)(change - cells));
        cells = change;
    }
}

static void draw_block(void *user, oct_box block, oct_value value) {
    (void)value;
    const encoder *to = user;
    const oct_point size = oct_point_minus(to->box.max, to->box.min);
    const oct_point low = oct_point_minus(block.min, to->box.min);
    const oct_point high = oct_point_minus(block.max, to->box.min);
    for (ptrdiff_t x = low.x; x < high.x; x++)
        for (int32_t y = low.y; y < high.y; y++)
            memset(to->cells + (x * size.y + size.y - 1 - y) * size.z + low.z, 1,
                   (size_t)(high.z - low.z));
}

static void add_slab(encoder *to, const oct_tree *tree, uint64_t side) {
    const oct_point size = oct_point_minus(to->box.max, to->box.min);
    memset(to->cells, 0, (size_t)size.x * (size_t)size.y * (size_t)size.z);
    oct_visit_region(tree, to->box, draw_block, to);
    const uint8_t *column = to->cells;
    for (int32_t x = 0; x < size.x; x++) {
        for (int32_t y = 0; y < size.y; y++, column += size.z) {
            add_column(to, column, column + size.z);
            add_run(to, false, side - (uint64_t)size.z);
        }
        add_run(to, false, (side - (uint64_t)size.y) * side);
    }
}

static void put_header(FILE *stream, oct_box bounds, int side, double cell) {
    fprintf(stream, "#binvox 1\ndim %d %d %d\ntranslate %.15g %.15g %.15g\nscale ", side, side,
            side, bounds.min.x * cell, bounds.min.z * cell, -bounds.max.y * cell);
    oct_put_decimal(stream, side * cell);
    fputs("\ndata\n", stream);
}

bool oct_binvox_write(const oct_writing *job, FILE *stream, oct_error *error) {
    const oct_tree *tree = &job->scene->voxels;
    const oct_box bounds = oct_tree_bounds(tree);
    const oct_point size = oct_point_minus(bounds.max, bounds.min);
    const int side = (int)fmax(fmax(size.x, 1), fmax(size.y, size.z));
    if (side > OCT_BINVOX_MAX_SIDE)
        return oct_fail(error, OCTRAY_OVER_LIMIT,
                        "the scene is %d voxels wide, past the limit of %d for a dense grid", side,
                        OCT_BINVOX_MAX_SIDE);
    encoder to = {.stream = stream, .box = bounds};
    to.cells = malloc(SLAB_SLICES * (size_t)size.y * (size_t)size.z + 1);
    if (!to.cells)
        return oct_fail_no_memory(error);
    put_header(stream, bounds, side, job->scene->cell_size > 0 ? job->scene->cell_size : 1);
    for (int32_t x = bounds.min.x; x < bounds.max.x; x = to.box.max.x) {
        const int32_t end = (x | (SLAB_SLICES - 1)) + 1;
        to.box.min.x = x;
        to.box.max.x = end < bounds.max.x ? end : bounds.max.x;
        add_slab(&to, tree, (uint64_t)side);
    }
    add_run(&to, false, (uint64_t)(side - size.x) * (uint64_t)side * (uint64_t)side);
    end_run(&to);
    free(to.cells);
    return true;
}
