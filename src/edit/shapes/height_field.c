#include "edit/shapes/height_field.h"

#include <assert.h>
#include <stdlib.h>

// Below `core_top` all of a cell's columns are core, and from `top` up all are empty.
typedef struct oct_height_range {
    int32_t core_top, top;
} height_range;

static int32_t lower(int32_t a, int32_t b) {
    return a < b ? a : b;
}

// `x` and `y` count from the corner.
static size_t column_index(const oct_columns *columns, int32_t x, int32_t y) {
    return (size_t)y * (size_t)columns->width + (size_t)x;
}

static height_range column_range(const oct_columns *columns, int32_t x, int32_t y) {
    const int32_t *top = &columns->tops[column_index(columns, x, y)];
    if (!columns->values)
        return (height_range){*top, *top};
    int32_t core_top = *top - columns->skin;
    if (x > 0)
        core_top = lower(core_top, top[-1]);
    if (x + 1 < columns->width)
        core_top = lower(core_top, top[1]);
    if (y > 0)
        core_top = lower(core_top, top[-columns->width]);
    if (y + 1 < columns->depth)
        core_top = lower(core_top, top[columns->width]);
    return (height_range){core_top, *top};
}

// Cells are aligned to the world's corner.
static int32_t cell_number(int32_t coordinate, int level) {
    return (coordinate - OCT_WORLD_MIN) >> level;
}

static size_t cells_across(int32_t start, int32_t length, int level) {
    return (size_t)(cell_number(start + length - 1, level) - cell_number(start, level)) + 1;
}

static height_range *range_at(const oct_height_field *field, int level, int32_t x, int32_t y) {
    const oct_point corner = field->columns.corner;
    const size_t column = (size_t)(cell_number(x, level) - cell_number(corner.x, level));
    const size_t row = (size_t)(cell_number(y, level) - cell_number(corner.y, level));
    const size_t row_length = cells_across(corner.x, field->columns.width, level);
    return &field->ranges[level / 2][row * row_length + column];
}

static oct_cover classify_field(const oct_shape *shape, oct_point origin, int level) {
    const oct_box cell = oct_cell_box(origin, level), part = oct_box_clipped(cell, shape->bounds);
    const height_range *range =
        range_at((const oct_height_field *)shape, level, part.min.x, part.min.y);
    if (part.min.z >= range->top)
        return OCT_OUTSIDE;
    const bool is_whole = oct_box_holds_box(shape->bounds, cell);
    return is_whole && cell.max.z <= range->core_top ? OCT_INSIDE : OCT_MIXED;
}

static uint64_t field_brick(const oct_shape *shape, oct_point origin,
                            oct_value values[OCT_NODE_CELLS]) {
    const oct_columns *columns = &((const oct_height_field *)shape)->columns;
    const oct_box part = oct_box_clipped(oct_cell_box(origin, 2), shape->bounds);
    uint64_t mask = 0;
    for (int32_t y = part.min.y; y < part.max.y; y++) {
        for (int32_t x = part.min.x; x < part.max.x; x++) {
            const int32_t column = x - columns->corner.x, row = y - columns->corner.y;
            const height_range range = column_range(columns, column, row);
            for (int32_t z = part.min.z; z < lower(part.max.z, range.top); z++) {
                const int index = oct_cell_index((oct_point){{x, y, z}}, 0);
                mask |= (uint64_t)1 << index;
                if (z >= range.core_top)
                    values[index] = columns->values[column_index(columns, column, row)];
            }
        }
    }
    return mask;
}

// Widens the ranges of the cells over a column, as far up the levels as that changes them.
static void include_column(oct_height_field *field, int32_t x, int32_t y) {
    const oct_point corner = field->columns.corner;
    const height_range column = column_range(&field->columns, x, y);
    for (int level = 2; level <= OCT_WORLD_LEVEL; level += 2) {
        height_range *range = range_at(field, level, corner.x + x, corner.y + y);
        if (range->core_top <= column.core_top && range->top >= column.top)
            return;
        range->core_top = lower(range->core_top, column.core_top);
        range->top = range->top > column.top ? range->top : column.top;
    }
    if (column.top > field->shape.bounds.max.z)
        field->shape.bounds.max.z = column.top;
}

bool oct_height_field_init(oct_height_field *field, const oct_columns *columns, oct_error *error) {
    assert(columns->width > 0 && columns->depth > 0 && columns->skin >= 0);
    const oct_point corner = columns->corner;
    const oct_point end = {{corner.x + columns->width, corner.y + columns->depth, corner.z}};
    *field = (oct_height_field){
        .shape = {.bounds = {corner, end}, .classify = classify_field, .valued_brick = field_brick},
        .columns = *columns};
    for (int level = 2; level <= OCT_WORLD_LEVEL; level += 2) {
        const size_t count = cells_across(corner.x, columns->width, level) *
                             cells_across(corner.y, columns->depth, level);
        height_range *ranges = field->ranges[level / 2] = malloc(count * sizeof *ranges);
        if (!ranges)
            return oct_fail(error, OCTRAY_NO_MEMORY, "out of memory for a height field");
        for (size_t i = 0; i < count; i++)
            ranges[i] = (height_range){INT32_MAX, INT32_MIN};
    }
    for (int32_t y = 0; y < columns->depth; y++)
        for (int32_t x = 0; x < columns->width; x++)
            include_column(field, x, y);
    return true;
}

void oct_height_field_free(oct_height_field *field) {
    for (int i = 0; i <= OCT_WORLD_LEVEL / 2; i++)
        free(field->ranges[i]);
    *field = (oct_height_field){0};
}
