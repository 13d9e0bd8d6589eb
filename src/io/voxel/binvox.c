// binvox: runs of cells in a grid, with y up. A scene's (x, y, z) is the file's (x, -z, y).
#include "base/strings.h"
#include "base/vec3.h"
#include "edit/edit.h"
#include "io/format.h"
#include "io/text.h"
#include "io/voxel/common.h"
#include "scene/layers.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

// A grid this wide takes half a gigabyte of runs, even if it is empty.
enum { MAX_SIDE = 4096 };
enum { SLAB_LEVEL = 4, SLAB_SLICES = 1 << SLAB_LEVEL, MAX_EMPTY_RUNS = 1 << 16 };

static const char magic[] = "#binvox";

static size_t bom_length(const oct_input *input) {
    return oct_input_starts_with(input, OCT_UTF8_MARK) ? strlen(OCT_UTF8_MARK) : 0;
}

static bool matches(const oct_input *input) {
    const size_t start = bom_length(input);
    return input->size >= start + strlen(magic) &&
           oct_strncasecmp((const char *)input->data + start, magic, strlen(magic)) == 0;
}

// ---- Reading the header

typedef struct binvox_header {
    int64_t version;
    oct_point size; // on the scene's axes
    double translate[3], scale;
} binvox_header;

static bool parse_size(binvox_header *header, const char *const words[3], oct_error *error) {
    for (int axis = 0; axis < 3; axis++) {
        int64_t side = 0;
        if (!oct_parse_integer(words[axis], &side) || side < 1 || side > MAX_SIDE)
            return oct_fail(error, side > MAX_SIDE ? OCTRAY_OVER_LIMIT : OCTRAY_BAD_DATA,
                            "dim must be three whole numbers from 1 to %d, not \"%.40s\"", MAX_SIDE,
                            words[axis]);
        header->size.axis[axis] = (int32_t)side;
    }
    return true;
}

static bool parse_line(void *user, const char *const words[OCT_HEADER_WORDS], oct_error *error) {
    binvox_header *header = user;
    if (header->version == 0 && !(oct_parse_integer(words[1], &header->version) &&
                                  header->version >= 1 && header->version <= 2))
        return oct_fail(error, header->version > 2 ? OCTRAY_UNSUPPORTED : OCTRAY_BAD_DATA,
                        "the version must be 1 or 2, not \"%.40s\"", words[1]);
    if (oct_strcasecmp(words[0], "dim") == 0)
        return parse_size(header, words + 1, error);
    if (oct_strcasecmp(words[0], "scale") == 0 &&
        !(oct_parse_number(words[1], &header->scale) && header->scale > 0))
        return oct_fail(error, OCTRAY_BAD_DATA, "scale must be a number above 0, not \"%.40s\"",
                        words[1]);
    for (int i = 0; i < 3 && oct_strcasecmp(words[0], "translate") == 0; i++)
        if (!oct_parse_number(words[i + 1], &header->translate[i]))
            return oct_fail(error, OCTRAY_BAD_DATA,
                            "translate must be three numbers, not \"%.40s\"", words[i + 1]);
    return true;
}

// 1 if the file states no scale.
static double cell_size(const binvox_header *header) {
    const oct_point size = header->size;
    return header->scale > 0 ? header->scale / fmax(size.x, fmax(size.y, size.z)) : 1;
}

// Where the file puts its grid, to the nearest voxel.
static oct_box grid_box(const binvox_header *header, const oct_context *context) {
    const double cell = cell_size(header), *shift = header->translate;
    const double low[3] = {round(shift[0] / cell), -round(shift[2] / cell) - header->size.y,
                           round(shift[1] / cell)};
    oct_box box;
    for (int axis = 0; axis < 3; axis++) {
        const int32_t side = header->size.axis[axis];
        // The empty part of a cube may pass the end of the range, but not of the tree.
        if (!(fabs(low[axis]) <= OCT_COORD_LIMIT + MAX_SIDE)) {
            oct_warn(context, "its position is beyond the coordinate range: it is at the origin");
            return (oct_box){.max = header->size};
        }
        box.min.axis[axis] = (int32_t)low[axis];
        box.max.axis[axis] = box.min.axis[axis] + side;
    }
    return box;
}

// ---- Reading the cells
//
// The runs are unpacked a slab of slices at a time, and each slab is added to the tree as a shape.

typedef struct label_slab {
    oct_shape shape;
    oct_box box;
    uint8_t *labels; // in the file's order
    oct_value values[256];
} label_slab;

// The labels of a cell and of those above it, which follow it in memory.
static const uint8_t *column_at(const label_slab *cells, int32_t x, int32_t y, int32_t z) {
    const oct_box box = cells->box;
    const oct_point size = oct_point_minus(box.max, box.min);
    return cells->labels + ((ptrdiff_t)(x - box.min.x) * size.y + box.max.y - 1 - y) * size.z + z -
           box.min.z;
}

static oct_cover classify_slab(const oct_shape *shape, oct_point origin, int level) {
    if (level != SLAB_LEVEL)
        return OCT_MIXED;
    const oct_box cell = oct_cell_box(origin, level), part = oct_box_clipped(cell, shape->bounds);
    const uint8_t first = *column_at((const label_slab *)shape, part.min.x, part.min.y, part.min.z);
    if (first > 1 || (first == 1 && memcmp(&cell, &part, sizeof cell) != 0))
        return OCT_MIXED;
    uint8_t same[SLAB_SLICES];
    memset(same, first, sizeof same);
    for (int32_t x = part.min.x; x < part.max.x; x++)
        for (int32_t y = part.min.y; y < part.max.y; y++)
            if (memcmp(column_at((const label_slab *)shape, x, y, part.min.z), same,
                       (size_t)(part.max.z - part.min.z)) != 0)
                return OCT_MIXED;
    return first ? OCT_INSIDE : OCT_OUTSIDE;
}

static uint64_t slab_brick(const oct_shape *shape, oct_point origin,
                           oct_value values[OCT_NODE_CELLS]) {
    const label_slab *cells = (const label_slab *)shape;
    const oct_box part = oct_box_clipped(oct_cell_box(origin, 2), shape->bounds);
    uint64_t mask = 0;
    for (int32_t x = part.min.x; x < part.max.x; x++) {
        for (int32_t y = part.min.y; y < part.max.y; y++) {
            const uint8_t *label = column_at(cells, x, y, part.min.z);
            for (int32_t z = part.min.z; z < part.max.z; z++, label++) {
                if (*label) {
                    const int index = oct_cell_index((oct_point){{x, y, z}}, 0);
                    mask |= (uint64_t)1 << index;
                    values[index] = cells->values[*label];
                }
            }
        }
    }
    return mask;
}

// Hues a golden angle apart give each label its own colour, far from those of the nearest labels.
static uint32_t label_color(int label) {
    const double hue = label * 2.39996, swing = 90 - label / 6.0;
    uint32_t color = 0;
    for (int channel = 0; channel < 3; channel++)
        color = color << 8 | (uint32_t)(150 + swing * cos(hue - channel * 2 * OCT_PI / 3));
    return label == 1 ? OCT_PLAIN_COLOR : color;
}

typedef struct run_reader {
    oct_input *input;
    int64_t version;
    uint64_t number;
    uint8_t label;
    size_t left;    // of the current run
    int empty_runs; // in a row
} run_reader;

static bool next_run(run_reader *from, oct_error *error) {
    oct_input *input = from->input;
    if (input->size < 2 && !oct_input_peek(input, 2, error))
        return false;
    if (input->size < 2)
        return oct_fail(error, OCTRAY_BAD_DATA, "the file is cut off");
    from->label = input->data[0];
    from->left = input->data[1];
    oct_input_skip(input, 2);
    // Some writers put an empty run after one of 255, and some mark solid cells with other numbers.
    if (from->version == 1)
        from->label = from->label != 0;
    from->number++;
    from->empty_runs = from->left == 0 ? from->empty_runs + 1 : 0;
    return from->empty_runs <= MAX_EMPTY_RUNS ||
           oct_fail(error, OCTRAY_BAD_DATA, "damaged: more than %d runs in a row have no cells",
                    MAX_EMPTY_RUNS);
}

static bool unpack(run_reader *from, uint8_t *labels, size_t count, bool *has_solid,
                   oct_error *error) {
    while (count > 0) {
        if (from->left == 0 && !next_run(from, error))
            return oct_fail_in(error, "after %" PRIu64 " runs", from->number);
        const size_t length = from->left < count ? from->left : count;
        memset(labels, from->label, length);
        *has_solid |= from->label != 0;
        labels += length;
        count -= length;
        from->left -= length;
    }
    return true;
}

static uint64_t solid_count(const uint8_t *labels, size_t size) {
    uint64_t count = 0;
    for (size_t i = 0; i < size; i++)
        count += labels[i] != 0;
    return count;
}

static bool read_slab(run_reader *from, label_slab *cells, oct_tree *tree, oct_error *error) {
    const oct_point size = oct_point_minus(cells->box.max, cells->box.min);
    const size_t count = (size_t)size.x * (size_t)size.y * (size_t)size.z;
    bool has_solid = false;
    if (!unpack(from, cells->labels, count, &has_solid, error))
        return false;
    if (!has_solid)
        return true;
    const int32_t low = -OCT_COORD_LIMIT, high = OCT_COORD_LIMIT + 1;
    const oct_box part =
        oct_box_clipped(cells->box, (oct_box){{{low, low, low}}, {{high, high, high}}});
    cells->shape.bounds = part;
    const uint64_t before = oct_tree_voxel_count(tree);
    if (!oct_box_is_empty(part) &&
        !oct_apply_shape(tree, &cells->shape, (oct_brush){.value = cells->values[1]}, NULL, error))
        return false;
    return memcmp(&part, &cells->box, sizeof part) == 0 ||
           oct_tree_voxel_count(tree) - before == solid_count(cells->labels, count) ||
           oct_fail(error, OCTRAY_OUT_OF_RANGE,
                    "translate puts voxels beyond the coordinate range");
}

static bool read_cells(run_reader *from, oct_box grid, oct_tree *tree, oct_error *error) {
    const oct_point size = oct_point_minus(grid.max, grid.min);
    label_slab cells = {.shape = {.classify = classify_slab, .valued_brick = slab_brick},
                        .box = grid};
    for (int label = 1; label < 256; label++)
        cells.values[label] = oct_value_of(label_color(label), 0);
    cells.labels = malloc(SLAB_SLICES * (size_t)size.y * (size_t)size.z);
    bool ok = cells.labels || oct_fail_no_memory(error);
    for (int32_t x = grid.min.x; ok && x < grid.max.x; x = cells.box.max.x) {
        const int32_t end = (x | (SLAB_SLICES - 1)) + 1;
        cells.box.min.x = x;
        cells.box.max.x = end < grid.max.x ? end : grid.max.x;
        ok = read_slab(from, &cells, tree, error);
    }
    free(cells.labels);
    return ok && (from->left == 0 ||
                  oct_fail(error, OCTRAY_BAD_DATA,
                           "damaged: run %" PRIu64 " passes the end of the grid", from->number));
}

static bool read_binvox(oct_scene *scene, oct_input *input, const oct_read_options *options,
                        const oct_context *context, oct_error *error) {
    (void)options;
    if (!matches(input))
        return oct_fail(error, OCTRAY_BAD_DATA, "not a binvox file: it does not begin with \"%s\"",
                        magic);
    oct_input_skip(input, bom_length(input));
    binvox_header header = {0};
    if (!oct_read_header(input, parse_line, &header, error))
        return false;
    if (header.size.x == 0)
        return oct_fail(error, OCTRAY_BAD_DATA, "the header lacks \"dim\"");
    oct_tree voxels = {.pool = scene->voxels.pool};
    run_reader from = {.input = input, .version = header.version};
    const bool ok = read_cells(&from, grid_box(&header, context), &voxels, error) &&
                    oct_input_peek(input, 1, error) && oct_scene_take_voxels(scene, &voxels, error);
    oct_tree_clear(&voxels);
    if (ok && input->size > 0)
        oct_warn(context, "the bytes after the last cell were not read");
    scene->cell_size = cell_size(&header) == 1 ? 0 : cell_size(&header);
    return ok;
}

// ---- Writing
//
// The grid is the smallest cube around the voxels, since other readers expect a cube. Only the part
// of each slice within their bounds is rasterised; the rest goes straight into empty runs.

enum { MAX_RUN = 255, WRITTEN_SLICES = 4 };

typedef struct run_writer {
    FILE *stream;
    bool is_solid;
    uint64_t length; // of the run so far
    oct_box box;
    uint8_t *cells; // of `box`, in the file's order
} run_writer;

static void end_run(run_writer *to) {
    while (to->length > 0) {
        const uint32_t part = to->length < MAX_RUN ? (uint32_t)to->length : MAX_RUN;
        oct_stream_put(to->stream, part << 8 | to->is_solid, 2);
        to->length -= part;
    }
}

static void add_run(run_writer *to, bool is_solid, uint64_t length) {
    if (length > 0 && is_solid != to->is_solid) {
        end_run(to);
        to->is_solid = is_solid;
    }
    to->length += length;
}

static void add_column(run_writer *to, const uint8_t *cells, const uint8_t *end) {
    while (cells < end) {
        const uint8_t *change = memchr(cells, !*cells, (size_t)(end - cells));
        change = change ? change : end;
        add_run(to, *cells, (uint64_t)(change - cells));
        cells = change;
    }
}

static void draw_block(void *user, oct_box block, oct_value value) {
    (void)value;
    const run_writer *to = user;
    const oct_point size = oct_point_minus(to->box.max, to->box.min);
    const oct_point low = oct_point_minus(block.min, to->box.min);
    const oct_point high = oct_point_minus(block.max, to->box.min);
    for (ptrdiff_t x = low.x; x < high.x; x++)
        for (int32_t y = low.y; y < high.y; y++)
            memset(to->cells + (x * size.y + size.y - 1 - y) * size.z + low.z, 1,
                   (size_t)(high.z - low.z));
}

static void write_slab(run_writer *to, const oct_tree *tree, uint64_t side) {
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

static bool write_binvox(const oct_write_job *job, FILE *stream, oct_error *error) {
    const oct_tree *tree = &job->scene->voxels;
    const oct_box bounds = oct_tree_bounds(tree);
    const oct_point size = oct_point_minus(bounds.max, bounds.min);
    const int side = (int)fmax(fmax(size.x, 1), fmax(size.y, size.z));
    if (side > MAX_SIDE)
        return oct_fail(error, OCTRAY_OVER_LIMIT,
                        "the scene is %d voxels wide, past the limit of %d for a dense grid", side,
                        MAX_SIDE);
    run_writer to = {.stream = stream, .box = bounds};
    to.cells = malloc(WRITTEN_SLICES * (size_t)size.y * (size_t)size.z + 1);
    if (!to.cells)
        return oct_fail_no_memory(error);
    const double cell = job->scene->cell_size > 0 ? job->scene->cell_size : 1;
    fprintf(stream, "#binvox 1\ndim %d %d %d\ntranslate %.15g %.15g %.15g\nscale %.*g\ndata\n",
            side, side, side, bounds.min.x * cell, bounds.min.z * cell, -bounds.max.y * cell,
            oct_round_trip_digits(side * cell), side * cell);
    for (int32_t x = bounds.min.x; x < bounds.max.x; x = to.box.max.x) {
        const int32_t end = (x | (WRITTEN_SLICES - 1)) + 1;
        to.box.min.x = x;
        to.box.max.x = end < bounds.max.x ? end : bounds.max.x;
        write_slab(&to, tree, (uint64_t)side);
    }
    add_run(&to, false, (uint64_t)(side - size.x) * (uint64_t)side * (uint64_t)side);
    end_run(&to);
    free(to.cells);
    return true;
}

const oct_format oct_binvox_format = {
    .extensions = ".binvox",
    .title = "binvox",
    .mime_type = "model/x-binvox",
    .group = OCT_VOXEL_FORMATS,
    .matches = matches,
    .read = read_binvox,
    .write = write_binvox,
    .keeps = OCT_KEEPS_CELL_SIZE,
};
