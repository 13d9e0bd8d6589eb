#include "regions.h"

#include <stdlib.h>

enum { SIDE = 36 };

static void add_noise(dense_grid *grid, test_random *random) {
    const int percent = random_int(random, 10, 90);
    for (size_t i = 0; i < grid->size; i++)
        if (random_int(random, 0, 99) < percent)
            grid->cells[i] = dense_value(random_int(random, 0, 1));
}

// Equal bricks and larger nodes, as the faces of large shapes have.
static void add_pattern(dense_grid *grid, test_random *random) {
    const uint64_t cells = random_bits(random);
    const int cell_level = random_int(random, 0, 2);
    for (size_t i = 0; i < grid->size; i++)
        if (cells >> oct_cell_index(dense_point(grid, i), cell_level) & 1)
            grid->cells[i] = dense_value(1);
}

dense_grid random_grid(test_random *random, int trial, int margin) {
    const int32_t corners[] = {random_int(random, -SIDE, 0), -OCT_COORD_LIMIT,
                               OCT_COORD_LIMIT + 1 - SIDE};
    const int32_t low = corners[trial % 3], high = low + SIDE;
    dense_grid grid = dense_create(cube_box(low, high));
    switch (trial / 3 % 4) {
    case 0:
        add_noise(&grid, random);
        break;
    case 1:
        add_pattern(&grid, random);
        break;
    case 2:
        dense_fill(&grid, grid.box, dense_value(0));
        for (int hole = 0; hole < 12; hole++)
            dense_fill(&grid, random_box(random, cube_box(low + 1, high - 1)), DENSE_EMPTY);
        break;
    default:
        break;
    }
    dense_randomize(&grid, random, random_int(random, 1, 60), 3);
    for (size_t i = 0; i < grid.size; i++)
        if (!oct_box_holds(cube_box(low + margin, high - margin), dense_point(&grid, i)))
            grid.cells[i] = DENSE_EMPTY;
    return grid;
}

oct_point random_voxel(test_random *random, const dense_grid *grid, bool is_solid) {
    oct_point voxel = random_point(random, grid->box);
    for (int tries = 0; tries < 1000 && dense_get(grid, voxel, NULL) != is_solid; tries++)
        voxel = random_point(random, grid->box);
    return voxel;
}

oct_box random_box(test_random *random, oct_box within) {
    oct_box box = {.min = random_point(random, within)};
    for (int axis = 0; axis < 3; axis++)
        box.max.axis[axis] = random_int(random, box.min.axis[axis] + 1, within.max.axis[axis]);
    return box;
}

static bool lets_through(const dense_grid *grid, const oct_flood *flood, oct_point voxel) {
    if (!oct_box_holds(flood->within ? *flood->within : grid->box, voxel))
        return false;
    const int64_t seed = dense_cell(grid, flood->seed), cell = dense_cell(grid, voxel);
    if (seed == DENSE_EMPTY || cell == DENSE_EMPTY)
        return seed == cell;
    return !flood->same_color || ((seed ^ cell) & 0xffffff) == 0;
}

dense_grid dense_flood(const dense_grid *grid, const oct_flood *flood) {
    dense_grid reached = dense_create(grid->box);
    oct_point *queue = calloc(grid->size + 1, sizeof *queue);
    assert_non_null(queue);
    queue[0] = flood->seed;
    size_t count = lets_through(grid, flood, flood->seed);
    for (size_t done = 0; done < count; done++) {
        for (int i = 0; i < 27; i++) {
            const oct_point step = {{i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1}};
            const oct_point next = oct_point_minus(queue[done], step);
            if (abs(step.x) + abs(step.y) + abs(step.z) > (int)flood->connectivity + 1 ||
                dense_get(&reached, next, NULL) || !lets_through(grid, flood, next))
                continue;
            dense_set(&reached, next, dense_get(grid, next, NULL) ? dense_cell(grid, next) : 0);
            queue[count++] = next;
        }
    }
    free(queue);
    return reached;
}

bool dense_reaches_side(const dense_grid *grid) {
    const oct_box bounds = dense_bounds(grid);
    bool reaches = false;
    for (int axis = 0; axis < 3 && !oct_box_is_empty(bounds); axis++)
        reaches |= bounds.min.axis[axis] == grid->box.min.axis[axis] ||
                   bounds.max.axis[axis] == grid->box.max.axis[axis];
    return reaches;
}

void apply_cube(oct_tree *tree, oct_mode mode, int32_t low, int32_t high) {
    const oct_shape cube = oct_box_shape(cube_box(low, high));
    assert_ok(oct_apply_shape(tree, &cube, (oct_brush){.mode = mode}, NULL, &error));
}
