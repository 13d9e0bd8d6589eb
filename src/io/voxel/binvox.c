// The runs are unpacked a slab of slices at a time, and each slab is added to the tree as a shape.
#include "io/voxel/binvox.h"

#include "base/strings.h"
#include "base/vec3.h"
#include "io/text.h"
#include "io/voxel/header.h"
#include "scene/layers.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

enum { SLAB_LEVEL = 4, SLAB_SLICES = 1 << SLAB_LEVEL, MAX_EMPTY_RUNS = 1 << 16 };

static const char magic[] = "#binvox";

static size_t mark_bytes(const oct_input *input) {
    return input->size >= 3 && memcmp(input->data, OCT_UTF8_MARK, 3) == 0 ? 3 : 0;
}

bool oct_binvox_matches(const oct_input *input) {
    const size_t start = mark_bytes(input);
    return input->size >= start + strlen(magic) &&
           oct_strncasecmp((const char *)input->data + start, magic, strlen(magic)) == 0;
}

// ---- The header

typedef struct header {
    int64_t version;
    oct_point size; // on the scene's axes
    double translate[3], scale;
} header;

static bool parse_size(header *found, const char *const words[3], oct_error *error) {
    for (int axis = 0; axis < 3; axis++) {
        int64_t side = 0;
        if (!oct_parse_integer(words[axis], &side) || side < 1 || side > OCT_BINVOX_MAX_SIDE)
            return oct_fail(error, OCTRAY_BAD_DATA,
                            "dim must be three whole numbers from 1 to %d, not \"%.40s\"",
                            OCT_BINVOX_MAX_SIDE, words[axis]);
        found->size.axis[axis] = (int32_t)side;
    }
    return true;
}

static bool parse_line(void *user, const char *const words[OCT_HEADER_WORDS], oct_error *error) {
    header *found = user;
    if (found->version == 0 && !(oct_parse_integer(words[1], &found->version) &&
                                 found->version >= 1 && found->version <= 2))
        return oct_fail(error, OCTRAY_UNSUPPORTED, "the version must be 1 or 2, not \"%.40s\"",
                        words[1]);
    if (oct_strcasecmp(words[0], "dim") == 0)
        return parse_size(found, words + 1, error);
    if (oct_strcasecmp(words[0], "scale") == 0 &&
        !(oct_parse_number(words[1], &found->scale) && found->scale > 0))
        return oct_fail(error, OCTRAY_BAD_DATA, "scale must be a number above 0, not \"%.40s\"",
                        words[1]);
    for (int i = 0; i < 3 && oct_strcasecmp(words[0], "translate") == 0; i++)
        if (!oct_parse_number(words[i + 1], &found->translate[i]))
            return oct_fail(error, OCTRAY_BAD_DATA,
                            "translate must be three numbers, not \"%.40s\"", words[i + 1]);
    return true;
}

// 1 if the file states no scale.
static double cell_size(const header *stated) {
    const oct_point size = stated->size;
    return stated->scale > 0 ? stated->scale / fmax(size.x, fmax(size.y, size.z)) : 1;
}

// Where the file puts its grid, to the nearest voxel.
static oct_box place(const header *stated, const oct_context *context) {
    const double cell = cell_size(stated), *shift = stated->translate;
    const double low[3] = {round(shift[0] / cell), -round(shift[2] / cell) - stated->size.y,
                           round(shift[1] / cell)};
    oct_box box;
    for (int axis = 0; axis < 3; axis++) {
        const int32_t side = stated->size.axis[axis];
        // The empty part of a cube may pass the end of the range, but not of the tree.
        if (!(fabs(low[axis]) <= OCT_COORD_LIMIT + OCT_BINVOX_MAX_SIDE)) {
            oct_warn(context, "its position is beyond the coordinate range: it is at the origin");
            return (oct_box){.max = stated->size};
        }
        box.min.axis[axis] = (int32_t)low[axis];
        box.max.axis[axis] = box.min.axis[axis] + side;
    }
    return box;
}

// ---- The cells

typedef struct slab {
    oct_shape shape;
    oct_box box;
    uint8_t *labels; // in the file's order
    oct_value values[256];
} slab;

// The cell and those above it.
static const uint8_t *column_at(const slab *cells, int32_t x, int32_t y, int32_t z) {
    const oct_box box = cells->box;
    const oct_point size = oct_point_minus(box.max, box.min);
    return cells->labels + ((ptrdiff_t)(x - box.min.x) * size.y + box.max.y - 1 - y) * size.z + z -
           box.min.z;
}

static oct_cover classify_slab(const oct_shape *shape, oct_point origin, int level) {
    if (level != SLAB_LEVEL)
        return OCT_MIXED;
    const oct_box cell = oct_cell_box(origin, level), part = oct_box_clipped(cell, shape->bounds);
    const uint8_t first = *column_at((const slab *)shape, part.min.x, part.min.y, part.min.z);
    if (first > 1 || (first == 1 && memcmp(&cell, &part, sizeof cell) != 0))
        return OCT_MIXED;
    uint8_t same[SLAB_SLICES];
    memset(same, first, sizeof same);
    for (int32_t x = part.min.x; x < part.max.x; x++)
        for (int32_t y = part.min.y; y < part.max.y; y++)
            if (memcmp(column_at((const slab *)shape, x, y, part.min.z), same,
                       (size_t)(part.max.z - part.min.z)) != 0)
                return OCT_MIXED;
    return first ? OCT_INSIDE : OCT_OUTSIDE;
}

static uint64_t slab_brick(const oct_shape *shape, oct_point origin,
                           oct_value values[OCT_NODE_CELLS]) {
    const slab *cells = (const slab *)shape;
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

// Steps of the golden angle round the hues keep near labels far apart, and all of them distinct.
static uint32_t label_color(int label) {
    const double hue = label * 2.39996, swing = 90 - label / 6.0;
    uint32_t color = 0;
    for (int channel = 0; channel < 3; channel++)
        color = color << 8 | (uint32_t)(150 + swing * cos(hue - channel * 2 * OCT_PI / 3));
    return label == 1 ? OCT_PLAIN_COLOR : color;
}

typedef struct runs {
    oct_input *input;
    int64_t version;
    uint64_t number;
    uint8_t label;
    size_t left;    // of the current run
    int empty_runs; // in a row
} runs;

static bool next_run(runs *from, oct_error *error) {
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
           oct_fail(error, OCTRAY_OVER_LIMIT, "damaged: more than %d runs in a row have no cells",
                    MAX_EMPTY_RUNS);
}

static bool unpack(runs *from, uint8_t *labels, size_t count, bool *has_solid, oct_error *error) {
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

static bool add_slab(runs *from, slab *cells, oct_tree *tree, oct_error *error) {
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

static bool read_cells(runs *from, oct_box grid, oct_tree *tree, oct_error *error) {
    const oct_point size = oct_point_minus(grid.max, grid.min);
    slab cells = {.shape = {.classify = classify_slab, .valued_brick = slab_brick}, .box = grid};
    for (int label = 1; label < 256; label++)
        cells.values[label] = oct_value_of(label_color(label), 0);
    cells.labels = malloc(SLAB_SLICES * (size_t)size.y * (size_t)size.z);
    bool ok = cells.labels || oct_fail_no_memory(error);
    for (int32_t x = grid.min.x; ok && x < grid.max.x; x = cells.box.max.x) {
        const int32_t end = (x | (SLAB_SLICES - 1)) + 1;
        cells.box.min.x = x;
        cells.box.max.x = end < grid.max.x ? end : grid.max.x;
        ok = add_slab(from, &cells, tree, error);
    }
    free(cells.labels);
    return ok && (from->left == 0 ||
                  oct_fail(error, OCTRAY_BAD_DATA,
                           "damaged: run %" PRIu64 " passes the end of the grid", from->number));
}

bool oct_binvox_read(oct_scene *scene, oct_input *input, const oct_context *context,
                     oct_error *error) {
    if (!oct_binvox_matches(input))
        return oct_fail(error, OCTRAY_BAD_DATA, "not a binvox file: it does not begin with \"%s\"",
                        magic);
    oct_input_skip(input, mark_bytes(input));
    header stated = {0};
    if (!oct_read_header(input, parse_line, &stated, error))
        return false;
    if (stated.size.x == 0)
        return oct_fail(error, OCTRAY_BAD_DATA, "the header lacks \"dim\"");
    oct_tree voxels = {.pool = scene->voxels.pool};
    runs from = {.input = input, .version = stated.version};
    const bool ok = read_cells(&from, place(&stated, context), &voxels, error) &&
                    oct_input_peek(input, 1, error) && oct_scene_take_voxels(scene, &voxels, error);
    oct_tree_clear(&voxels);
    if (ok && input->size > 0)
        oct_warn(context, "the bytes after the last cell were not read");
    scene->cell_size = cell_size(&stated) == 1 ? 0 : cell_size(&stated);
    return ok;
}
