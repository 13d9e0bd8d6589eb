// Goxel's text format: a line "X Y Z RRGGBB" for each voxel, and comments after #.
#include "io/format.h"
#include "io/text.h"
#include "scene/layers.h"
#include "tree/voxel_batch.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { FIELDS = 4, COLOR_DIGITS = 6, MAX_TITLE_LINES = 16, MAX_WRITTEN_VOXELS = 1 << 28 };
enum { MAX_SKIPPED_LINES = 1 << 22 }; // in a row

// ---- Reading

typedef struct goxel_row {
    const char *fields[FIELDS];
    int count; // of all the fields, which may be more than are kept
} goxel_row;

// Spreadsheets save the same table with other separators, quotes and no-break spaces.
static size_t separator_length(const char *text) {
    switch (*text) {
    case ' ':
    case '\t':
    case ',':
    case ';':
    case '|':
    case '"':
    case '\f':
    case '\x1a': // ends a DOS file
    case '\xa0':
        return 1;
    default:
        return text[0] == '\xc2' && text[1] == '\xa0' ? 2 : 0;
    }
}

static goxel_row split_line(char *line) {
    goxel_row split = {0};
    bool is_in_field = false;
    while (*line) {
        const size_t gap = separator_length(line);
        const bool is_color = !is_in_field && split.count == FIELDS - 1;
        if (*line == '#' && !is_color)
            break;
        if (gap)
            *line = 0;
        else if (!is_in_field && split.count++ < FIELDS)
            split.fields[split.count - 1] = line;
        is_in_field = !gap;
        line += gap ? gap : 1;
    }
    *line = 0;
    return split;
}

static bool parse_color(const char *text, uint32_t *color) {
    if (text[0] == '#')
        text++;
    else if (text[0] == '0' && (text[1] == 'x' || text[1] == 'X'))
        text += 2;
    if (strspn(text, "0123456789abcdefABCDEF") != COLOR_DIGITS || text[COLOR_DIGITS])
        return false;
    *color = (uint32_t)strtoul(text, NULL, 16);
    return true;
}

static bool parse_voxel(const goxel_row *split, oct_point *voxel, uint32_t *color,
                        oct_error *error) {
    if (split->count != FIELDS)
        return oct_fail(error, OCTRAY_BAD_DATA, "expected the 4 fields X Y Z RRGGBB, but found %d",
                        split->count);
    int64_t at[3];
    for (int axis = 0; axis < 3; axis++)
        if (!oct_parse_integer(split->fields[axis], &at[axis]))
            return oct_fail(error, OCTRAY_BAD_DATA,
                            "%c must be a whole number from -%d to %d, not \"%.40s\"", "XYZ"[axis],
                            OCT_COORD_LIMIT, OCT_COORD_LIMIT, split -> fields[axis]);
    if (!oct_coord_in_range(at[0]) || !oct_coord_in_range(at[1]) || !oct_coord_in_range(at[2]))
        return oct_fail_out_of_range(error, at[0], at[1], at[2]);
    *voxel = (oct_point){{(int32_t)at[0], (int32_t)at[1], (int32_t)at[2]}};
    return parse_color(split->fields[3], color) ||
           oct_fail(error, OCTRAY_BAD_DATA,
                    "the colour must be six hexadecimal digits, not \"%.40s\"", split->fields[3]);
}

// Whether a row is words, such as a title or the columns' names, and not a mistyped voxel.
static bool is_title(const goxel_row *split) {
    int numbers = 0;
    double number = 0;
    for (int i = 0; i < split->count && i < 3; i++)
        numbers += oct_parse_number(split->fields[i], &number);
    return numbers == 0 || (numbers == 1 && !oct_parse_number(split->fields[0], &number));
}

// The next row that has fields. After the last it has none.
static bool next_row(oct_lines *lines, goxel_row *split, oct_error *error) {
    *split = (goxel_row){0};
    char *line = NULL;
    const uint64_t start = lines->number;
    do {
        if (lines->number - start > MAX_SKIPPED_LINES)
            return oct_fail(error, OCTRAY_OVER_LIMIT,
                            "line %" PRIu64 ": more than %d lines in a row have no voxel",
                            lines->number, MAX_SKIPPED_LINES);
        if (!oct_lines_next(lines, &line, error))
            return false;
        if (line)
            *split = split_line(line);
    } while (line && split->count == 0);
    return true;
}

static bool first_row(oct_lines *lines, goxel_row *split, const oct_context *context,
                      oct_error *error) {
    int titles = 0;
    uint64_t first_title = 0;
    for (;; titles++) {
        if (!next_row(lines, split, error))
            return false;
        if (titles == MAX_TITLE_LINES || (titles > 0 && split->count == 0))
            return oct_fail(error, OCTRAY_BAD_DATA, "line %" PRIu64 ": expected X Y Z RRGGBB",
                            first_title);
        if (split->count == 0 || !is_title(split))
            break;
        first_title = titles ? first_title : lines->number;
    }
    if (titles > 0)
        oct_warn(context, "the text before line %" PRIu64 " was taken for a title", lines->number);
    return true;
}

static bool matches(const oct_input *input) {
    oct_input start = oct_input_of_memory(input->name, input->data, input->size);
    oct_lines lines;
    oct_error ignored;
    goxel_row split;
    oct_point voxel;
    uint32_t color = 0;
    // Titles are not skipped here: after other text, such a line could be data within a script.
    const bool is_voxel = oct_lines_open(&lines, &start, &ignored) &&
                          next_row(&lines, &split, &ignored) &&
                          parse_voxel(&split, &voxel, &color, &ignored);
    oct_lines_close(&lines);
    return is_voxel;
}

static bool read_voxels(oct_lines *lines, oct_voxel_batch *batch, const oct_context *context,
                        oct_error *error) {
    goxel_row split;
    uint64_t count = 0;
    if (!first_row(lines, &split, context, error))
        return false;
    for (; split.count > 0; count++) {
        oct_point voxel = {0};
        uint32_t color = 0;
        if (!parse_voxel(&split, &voxel, &color, error) ||
            !oct_voxel_batch_set(batch, voxel, oct_solid(oct_value_of(color, 0)), error))
            return oct_fail_in(error, "line %" PRIu64, lines->number);
        if (!next_row(lines, &split, error))
            return false;
    }
    if (!oct_voxel_batch_flush(batch, error))
        return false;
    const uint64_t repeats = count - oct_tree_voxel_count(batch->tree);
    if (repeats > 0)
        oct_warn(context, "lines that replace an earlier line's voxel: %" PRIu64, repeats);
    return true;
}

static bool read_goxel(oct_scene *scene, oct_input *input, const oct_read_options *options,
                       const oct_context *context, oct_error *error) {
    (void)options;
    oct_lines lines;
    oct_tree voxels = {.pool = scene->voxels.pool};
    oct_voxel_batch batch = {.tree = &voxels};
    const bool ok = oct_lines_open(&lines, input, error) &&
                    read_voxels(&lines, &batch, context, error) &&
                    oct_scene_take_voxels(scene, &voxels, error);
    oct_tree_clear(&voxels);
    oct_voxel_batch_free(&batch);
    oct_lines_close(&lines);
    return ok;
}

// ---- Writing

static bool write_leaf(void *stream, oct_point origin, int level, oct_value value) {
    const oct_box box = oct_cell_box(origin, level);
    for (int z = box.min.z; z < box.max.z; z++)
        for (int y = box.min.y; y < box.max.y; y++)
            for (int x = box.min.x; x < box.max.x; x++)
                if (fprintf(stream, "%d %d %d %06x\n", x, y, z, oct_value_color(value)) < 0)
                    return false;
    return true;
}

static bool write_goxel(const oct_write_job *job, FILE *stream, oct_error *error) {
    const oct_tree *voxels = &job->scene->voxels;
    const uint64_t count = oct_tree_voxel_count(voxels);
    if (count > MAX_WRITTEN_VOXELS)
        return oct_fail(error, OCTRAY_OVER_LIMIT,
                        "the scene has %" PRIu64 " voxels, past the limit of %d for a format that "
                        "takes a line for each",
                        count, MAX_WRITTEN_VOXELS);
    (void)fputs("# Goxel text format, written by octray\n# X Y Z RRGGBB\n", stream);
    return oct_tree_visit_leaves(voxels, write_leaf, stream) ||
           oct_fail(error, OCTRAY_IO_FAILED, "cannot write");
}

const oct_format oct_goxel_format = {
    .extensions = ".txt",
    .title = "Goxel",
    .group = OCT_VOXEL_FORMATS,
    .matches = matches,
    .read = read_goxel,
    .write = write_goxel,
    .keeps = OCT_KEEPS_COLORS,
};
