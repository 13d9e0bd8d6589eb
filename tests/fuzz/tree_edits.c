#include "tree_edits.h"

#include "edit/morphology.h"
#include "edit/recolor.h"
#include "edit/regions.h"
#include "edit/transform/transform.h"
#include "parts.h"

#include <stdlib.h>

typedef struct trial {
    oct_tree *tree;
    dense_grid before, *after;
    oct_bytes choices;
    oct_brush edit;
} trial;

static int choose(trial *test, int low, int high) {
    return low + (int)take_number(&test->choices, 1) % (high - low + 1);
}

static oct_point choose_voxel(trial *test) {
    const oct_box box = test->before.box;
    oct_point voxel;
    for (int axis = 0; axis < 3; axis++)
        voxel.axis[axis] = choose(test, box.min.axis[axis], box.max.axis[axis] - 1);
    return voxel;
}

// ---- Shapes

static void stamp(trial *test, size_t index, bool is_inside) {
    const oct_mode mode = test->edit.mode;
    int64_t *cell = &test->after->cells[index];
    if (is_inside ? mode == OCT_CARVE : mode == OCT_INTERSECT)
        *cell = DENSE_EMPTY;
    else if (is_inside && (mode == OCT_ADD || (mode == OCT_PAINT && *cell != DENSE_EMPTY)))
        *cell = test->edit.value;
}

static void apply_box(trial *test) {
    oct_box box = {.min = choose_voxel(test)};
    for (int axis = 0; axis < 3; axis++)
        box.max.axis[axis] = box.min.axis[axis] + choose(test, 1, 16);
    const oct_shape shape = oct_box_shape(box);
    assert_ok(oct_apply_shape(test->tree, &shape, test->edit, NULL, &error));
    for (size_t i = 0; i < test->before.size; i++)
        stamp(test, i, oct_box_holds(box, dense_point(&test->before, i)));
}

// In quarters of a voxel, which doubles hold exactly.
static void apply_sphere(trial *test) {
    const int centre[3] = {choose(test, -30, 45), choose(test, -30, 45), choose(test, -30, 45)};
    const int radius = choose(test, 1, 40);
    const oct_ellipsoid ball = oct_sphere_shape(
        (double[]){centre[0] / 4.0, centre[1] / 4.0, centre[2] / 4.0}, radius / 4.0);
    assert_ok(oct_apply_shape(test->tree, &ball.shape, test->edit, NULL, &error));
    for (size_t i = 0; i < test->before.size; i++) {
        const oct_point voxel = dense_point(&test->before, i);
        const oct_point away = {{4 * voxel.x + 2 - centre[0], 4 * voxel.y + 2 - centre[1],
                                 4 * voxel.z + 2 - centre[2]}};
        stamp(test, i, away.x * away.x + away.y * away.y + away.z * away.z <= radius * radius);
    }
}

// ---- Transforms

// Out and nearly back, so that the voxels pass through cells of every size.
static void translate(trial *test) {
    const oct_point by = {{choose(test, -5, 5), choose(test, -5, 5), choose(test, -5, 5)}};
    const oct_translation method = choose(test, 0, 2);
    const int far = choose(test, -127, 127) * choose(test, 0, 255) * 15;
    const oct_point out = {{far, -far / 2, far / 256}};
    assert_ok(oct_translate(test->tree, out, method, NULL, &error));
    assert_ok(oct_translate(test->tree, oct_point_minus(by, out), method, NULL, &error));
    for (size_t i = 0; i < test->before.size; i++)
        test->after->cells[i] =
            dense_cell(&test->before, oct_point_minus(dense_point(&test->before, i), by));
}

// An angle and its opposite, which cancel, and then a quarter turn.
static void rotate(trial *test) {
    const int axis = choose(test, 0, 2), u = (axis + 1) % 3, v = (axis + 2) % 3;
    const oct_point pivot = choose_voxel(test);
    const double about[3] = {pivot.x, pivot.y, pivot.z}, angle = 1.5 * choose(test, 0, 255);
    assert_ok(oct_rotate(test->tree, axis, angle, about, NULL, &error));
    assert_ok(oct_rotate(test->tree, axis, -angle, about, NULL, &error));
    assert_ok(oct_rotate(test->tree, axis, 90, about, NULL, &error));
    for (size_t i = 0; i < test->before.size; i++) {
        const oct_point to = dense_point(&test->before, i);
        oct_point from = to;
        from.axis[u] = pivot.axis[u] + to.axis[v] - pivot.axis[v];
        from.axis[v] = pivot.axis[v] - 1 - (to.axis[u] - pivot.axis[u]);
        test->after->cells[i] = dense_cell(&test->before, from);
    }
}

// ---- Regions

static void flood_fill(trial *test) {
    const oct_flood flood = {.seed = choose_voxel(test),
                             .connectivity = choose(test, 0, 2),
                             .same_color = choose(test, 0, 1),
                             .within = &test->before.box};
    assert_ok(oct_flood_fill(test->tree, &flood, test->edit, NULL, &error));
    dense_grid reached = dense_flood(&test->before, &flood);
    for (size_t i = 0; i < reached.size; i++)
        if (reached.cells[i] != DENSE_EMPTY)
            test->after->cells[i] = test->edit.value;
    dense_free(&reached);
}

static bool has_neighbor(const dense_grid *grid, oct_point voxel, bool is_box, bool is_solid) {
    for (int i = 0; i < 27; i++) {
        const oct_point step = {{i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1}};
        if ((is_box || abs(step.x) + abs(step.y) + abs(step.z) == 1) &&
            dense_get(grid, oct_point_minus(voxel, step), NULL) == is_solid)
            return true;
    }
    return false;
}

static void erode_or_hollow(trial *test) {
    const bool is_box = choose(test, 0, 1), hollows = choose(test, 0, 1);
    assert_ok((hollows ? oct_hollow : oct_erode)(test->tree, 1, is_box, NULL, &error));
    for (size_t i = 0; i < test->before.size; i++)
        if (test->before.cells[i] != DENSE_EMPTY &&
            has_neighbor(&test->before, dense_point(&test->before, i), is_box, false) != hollows)
            test->after->cells[i] = DENSE_EMPTY;
}

// Which neighbor's value a new voxel takes is not defined, so all are painted.
static void dilate_and_paint(trial *test) {
    const bool is_box = choose(test, 0, 1);
    assert_ok(oct_dilate(test->tree, 1, is_box, NULL, &error));
    assert_ok(oct_replace_matching(test->tree, &(oct_match){0}, test->edit, NULL, &error));
    for (size_t i = 0; i < test->before.size; i++)
        if (test->before.cells[i] != DENSE_EMPTY ||
            has_neighbor(&test->before, dense_point(&test->before, i), is_box, true))
            test->after->cells[i] = test->edit.value;
}

void edit_tree_and_grid(oct_tree *tree, dense_grid *grid, oct_bytes choices) {
    static void (*const edits[])(trial *) = {apply_box,  apply_sphere,    translate,       rotate,
                                             flood_fill, erode_or_hollow, dilate_and_paint};
    trial test = {tree, dense_copy(grid), grid, choices, {0}};
    const int kind = choose(&test, 0, sizeof edits / sizeof *edits - 1);
    const int look = choose(&test, 0, 255);
    test.edit = (oct_brush){.mode = look % 4, .value = oct_value_color(dense_value(look / 4))};
    edits[kind](&test);
    assert_tree_valid(tree);
    assert_ok(oct_crop(tree, grid->box, NULL, &error));
    dense_free(&test.before);
}
