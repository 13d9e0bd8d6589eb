#include "disk/outline.h"

#include "tree/masks.h"

enum { BOX_BYTES = 24 };
enum { TREE_BOUNDS_AT = 4, COUNTS_AT = 4 + BOX_BYTES, SUMMARY_BYTES = COUNTS_AT + 4 * 8 };
enum { FILLED_AT = sizeof(oct_material_set), GRAY_AT = FILLED_AT + 8, BOUNDS_AT = GRAY_AT + 8 };

static void store_box(uint8_t data[BOX_BYTES], oct_box box) {
    for (size_t axis = 0; axis < 3; axis++) {
        oct_store_le(data + 4 * axis, 4, (uint32_t)box.min.axis[axis]);
        oct_store_le(data + 12 + 4 * axis, 4, (uint32_t)box.max.axis[axis]);
    }
}

static oct_box load_box(const uint8_t data[BOX_BYTES]) {
    oct_box box;
    for (size_t axis = 0; axis < 3; axis++) {
        box.min.axis[axis] = (int32_t)oct_load_le(data + 4 * axis, 4);
        box.max.axis[axis] = (int32_t)oct_load_le(data + 12 + 4 * axis, 4);
    }
    return box;
}

// ---- The tree's summary

bool oct_summary_write(oct_database *database, const oct_tree_summary *summary, oct_error *error) {
    uint8_t data[SUMMARY_BYTES];
    const uint64_t counts[] = {summary->voxels, summary->colors, summary->leaves, summary->bytes};
    oct_store_le(data, 4, (uint32_t)summary->level);
    store_box(data + TREE_BOUNDS_AT, summary->bounds);
    for (size_t i = 0; i < 4; i++)
        oct_store_le(data + COUNTS_AT + 8 * i, 8, counts[i]);
    return oct_database_add(database, OCT_TABLE_HEADER, OCT_HEADER_SUMMARY,
                            (oct_bytes){data, sizeof data}, error);
}

static bool are_valid_bounds(oct_box bounds, uint64_t voxels) {
    return voxels ? !oct_box_is_empty(bounds) && oct_box_in_range(bounds)
                  : memcmp(&bounds, &(oct_box){0}, sizeof bounds) == 0;
}

// False unless the bytes describe a root and bounds that a scene can have.
static bool parse_summary(oct_tree_summary *summary, oct_bytes data) {
    if (data.size != SUMMARY_BYTES)
        return false;
    const uint8_t *counts = data.data + COUNTS_AT;
    *summary = (oct_tree_summary){.level = (int32_t)oct_load_le(data.data, 4),
                                  .bounds = load_box(data.data + TREE_BOUNDS_AT),
                                  .voxels = oct_load_le(counts, 8),
                                  .colors = oct_load_le(counts + 8, 8),
                                  .leaves = oct_load_le(counts + 16, 8),
                                  .bytes = oct_load_le(counts + 24, 8)};
    return summary->level >= 2 && summary->level <= OCT_WORLD_LEVEL && summary->level % 2 == 0 &&
           are_valid_bounds(summary->bounds, summary->voxels) &&
           oct_cube_around(summary->bounds, summary->level, &summary->origin);
}

bool oct_summary_read(oct_database *database, oct_tree_summary *summary, oct_error *error) {
    oct_row row;
    return oct_database_find(database, OCT_TABLE_HEADER, OCT_HEADER_SUMMARY, &row, error) &&
           (parse_summary(summary, row.data) ||
            oct_fail_damaged_row(error, OCT_TABLE_HEADER, OCT_HEADER_SUMMARY, "not a summary"));
}

// ---- Stored outlines

static uint64_t row_code(oct_code node) {
    return node.path | (uint64_t)node.level;
}

bool oct_outline_write(oct_database *database, oct_code node, const oct_cell_bounds *outline,
                       const oct_material_set *materials, oct_error *error) {
    uint8_t data[BOUNDS_AT + OCT_NODE_CELLS * BOX_BYTES];
    for (size_t i = 0; i < 4; i++)
        oct_store_le(data + 8 * i, 8, materials->bits[i]);
    oct_store_le(data + FILLED_AT, 8, outline->filled);
    oct_store_le(data + GRAY_AT, 8, outline->gray);
    size_t size = BOUNDS_AT;
    for (uint64_t left = outline->filled; left; left &= left - 1, size += BOX_BYTES)
        store_box(data + size, outline->bounds[__builtin_ctzll(left)]);
    return oct_database_add(database, OCT_TABLE_OUTLINES, row_code(node), (oct_bytes){data, size},
                            error);
}

static bool parse_outline(oct_bytes row, oct_point origin, int level, oct_cell_bounds *outline,
                          oct_material_set *materials) {
    oct_bytes part;
    if (level < 4 || !oct_bytes_take(&row, BOUNDS_AT, &part))
        return false;
    for (size_t i = 0; i < 4; i++)
        materials->bits[i] = oct_load_le(part.data + 8 * i, 8);
    outline->filled = oct_load_le(part.data + FILLED_AT, 8);
    outline->gray = oct_load_le(part.data + GRAY_AT, 8);
    for (uint64_t left = outline->filled; left; left &= left - 1) {
        if (!oct_bytes_take(&row, BOX_BYTES, &part))
            return false;
        const int index = __builtin_ctzll(left);
        const oct_box cell = oct_cell_box(oct_cell_origin(origin, level - 2, index), level - 2);
        const oct_box box = outline->bounds[index] = load_box(part.data);
        if (oct_box_is_empty(box) || !oct_box_holds_box(cell, box))
            return false;
    }
    return row.size == 0;
}

bool oct_outline_read(oct_disk_reader *reader, oct_code node, oct_cell_bounds *outline,
                      oct_material_set *materials) {
    oct_error error;
    oct_row row;
    if (oct_database_find(reader->database, OCT_TABLE_OUTLINES, row_code(node), &row, &error)) {
        if (!row.exists || row.code != row_code(node))
            return false;
        if (parse_outline(row.data, oct_disk_origin(reader, node.path), node.level, outline,
                          materials))
            return true;
        oct_fail_damaged_row(&error, OCT_TABLE_OUTLINES, row.code, "not an outline");
    }
    oct_disk_reader_fail(reader, &error);
    return false;
}

// ---- Outlines found from the leaves

static oct_box bounds_of_groups(oct_disk_reader *reader, oct_code cell) {
    oct_box box = {{{INT32_MAX, INT32_MAX, INT32_MAX}}, {{INT32_MIN, INT32_MIN, INT32_MIN}}};
    const oct_path end = cell.path + oct_path_count(cell.level);
    for (oct_path path = cell.path; path < end; path = reader->span.end) {
        const oct_lc_span *group = oct_disk_seek(reader, path);
        if (!group->mask)
            continue;
        const oct_point corner = oct_disk_origin(reader, group->first);
        for (int axis = 0; axis < 3; axis++) {
            const int32_t min =
                corner.axis[axis] + (oct_first_plane(group->mask, axis) << group->cell_level);
            const int32_t max =
                corner.axis[axis] + (oct_end_plane(group->mask, axis) << group->cell_level);
            box.min.axis[axis] = min < box.min.axis[axis] ? min : box.min.axis[axis];
            box.max.axis[axis] = max > box.max.axis[axis] ? max : box.max.axis[axis];
        }
    }
    return box;
}

static void outline_from_leaves(oct_disk_reader *reader, oct_code node, oct_cell_bounds *outline) {
    outline->filled = outline->gray = 0;
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        const oct_code cell = oct_code_within(node, node.level - 2, index);
        const oct_lc_node found = oct_lc_node_at(reader, cell);
        if (!found.is_gray && oct_node_is_empty(found.leaf))
            continue;
        outline->bounds[index] = found.is_gray
                                     ? bounds_of_groups(reader, cell)
                                     : oct_cell_box(oct_disk_origin(reader, cell.path), cell.level);
        outline->filled |= (uint64_t)1 << index;
        outline->gray |= (uint64_t)found.is_gray << index;
    }
}

void oct_disk_cell_bounds(oct_external_tree *external, oct_point origin, int level,
                          oct_cell_bounds *cells) {
    const oct_code node = {oct_path_of(oct_point_minus(origin, external->summary.origin)), level};
    oct_disk_reader *reader = oct_disk_borrow_reader(external);
    cells->filled = cells->gray = 0;
    if (reader && !oct_outline_read(reader, node, cells, &(oct_material_set){0}))
        outline_from_leaves(reader, node, cells);
    oct_disk_return_reader(reader);
}
