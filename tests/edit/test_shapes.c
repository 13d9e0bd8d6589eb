// Every shape in every mode, against a dense grid. Lengths are whole numbers of half voxels, so the
// expected answers come from integers alone and centres often lie exactly on a surface.
#include "edit/edit.h"
#include "edit/shapes/height_field.h"
#include "edit/shapes/shapes.h"
#include "support/dense.h"
#include "support/pool.h"

#include <stdlib.h>

enum { REACH = 22, ROUNDS = 24, FIELD_SIDE = 2 * REACH };

typedef struct trial {
    test_random random;
    oct_brush brush;
    dense_grid held; // the shape's voxels, with their values
    oct_point middle;
} trial;

static trial begin_trial(int round) {
    static const oct_point middles[] = {{{0, 0, 0}}, {{9, -13, 70}}, {{-499970, 499970, 400001}}};
    trial made = {.random = {(uint64_t)round}, .middle = middles[round % 3]};
    made.brush.mode = (oct_mode)(round % 4);
    made.brush.value = dense_value(random_int(&made.random, 0, 3));
    made.brush.kept_bits = round % 8 < 4 ? 0 : 0xff000000;
    const oct_point at = made.middle;
    made.held = dense_create((oct_box){{{at.x - REACH, at.y - REACH, at.z - REACH}},
                                       {{at.x + REACH, at.y + REACH, at.z + REACH}}});
    return made;
}

static int64_t expected_cell(const oct_brush *brush, int64_t before, int64_t held) {
    if (held == DENSE_EMPTY)
        return brush->mode == OCT_INTERSECT ? DENSE_EMPTY : before;
    if (brush->mode == OCT_PAINT && before != DENSE_EMPTY)
        return (before & brush->kept_bits) | (held & ~brush->kept_bits);
    return brush->mode == OCT_ADD ? held : brush->mode == OCT_CARVE ? DENSE_EMPTY : before;
}

static void finish_trial(trial *test, const oct_shape *shape, oct_pool *pool) {
    dense_grid grid = dense_create(test->held.box);
    if (random_int(&test->random, 0, 1))
        dense_fill(&grid, grid.box, dense_value(1));
    dense_randomize(&grid, &test->random, 60, random_int(&test->random, 1, 20));
    oct_tree tree = dense_to_tree(&grid, pool);
    assert_ok(oct_apply_shape(&tree, shape, test->brush, NULL, &error));
    for (size_t i = 0; i < grid.size; i++)
        grid.cells[i] = expected_cell(&test->brush, grid.cells[i], test->held.cells[i]);
    assert_tree_equals_dense(&tree, &grid);

    // Doing it again changes nothing, and so must copy nothing.
    oct_tree once = oct_tree_copy(&tree);
    assert_ok(oct_apply_shape(&tree, shape, test->brush, NULL, &error));
    assert_true(oct_node_identical(tree.root, once.root));
    oct_tree_clear(&once);
    oct_tree_clear(&tree);
    dense_free(&grid);
    dense_free(&test->held);
}

// A point near the middle, in half voxels and in voxels.
typedef struct spot {
    int64_t halves[3];
    double voxels[3];
} spot;

static spot random_spot(trial *test, int halves) {
    spot made;
    for (int axis = 0; axis < 3; axis++) {
        made.halves[axis] =
            2 * test->middle.axis[axis] + random_int(&test->random, -halves, halves);
        made.voxels[axis] = (double)made.halves[axis] / 2;
    }
    return made;
}

// From a spot to the centre of a cell's voxel, in half voxels.
static void offset_of(const trial *test, size_t cell, const spot *from, int64_t offset[3]) {
    const oct_point voxel = dense_point(&test->held, cell);
    for (int axis = 0; axis < 3; axis++)
        offset[axis] = 2 * voxel.axis[axis] + 1 - from->halves[axis];
}

static int64_t dot(const int64_t a[3], const int64_t b[3]) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static void hold_if(trial *test, size_t cell, bool is_held) {
    if (is_held)
        test->held.cells[cell] = test->brush.value;
}

static void boxes_and_voxels(void **state) {
    for (int round = 0; round < 2 * ROUNDS; round++) {
        trial test = begin_trial(round);
        oct_box box = {random_point(&test.random, (oct_box){test.held.box.min, test.middle}),
                       random_point(&test.random, (oct_box){test.middle, test.held.box.max})};
        // One that reaches far away takes the cache's path.
        if (round >= ROUNDS && test.brush.mode != OCT_ADD)
            box.max.axis[round % 3] += 3000000;
        const oct_shape shape = round < 4 ? oct_voxel_shape(box.min) : oct_box_shape(box);
        dense_fill(&test.held, round < 4 ? oct_cell_box(box.min, 0) : box, test.brush.value);
        finish_trial(&test, &shape, *state);
    }
}

static void spheres_and_ellipsoids(void **state) {
    for (int round = 0; round < 2 * ROUNDS; round++) {
        trial test = begin_trial(round);
        const spot centre = random_spot(&test, 5);
        int64_t r[3];
        double radii[3];
        for (int axis = 0; axis < 3; axis++) {
            r[axis] = axis > 0 && round < ROUNDS ? r[0] : random_int(&test.random, 1, 36);
            radii[axis] = (double)r[axis] / 2;
        }
        for (size_t i = 0; i < test.held.size; i++) {
            int64_t d[3];
            offset_of(&test, i, &centre, d);
            const int64_t scaled[3] = {d[0] * r[1] * r[2], d[1] * r[0] * r[2], d[2] * r[0] * r[1]};
            const int64_t product = r[0] * r[1] * r[2];
            hold_if(&test, i, dot(scaled, scaled) <= product * product);
        }
        const oct_ellipsoid shape = round < ROUNDS ? oct_sphere_shape(centre.voxels, radii[0])
                                                   : oct_ellipsoid_shape(centre.voxels, radii);
        finish_trial(&test, &shape.shape, *state);
    }
}

static void cylinders_and_cones(void **state) {
    for (int round = 0; round < 2 * ROUNDS; round++) {
        trial test = begin_trial(round);
        spot from = random_spot(&test, 20), to = random_spot(&test, 20);
        for (int axis = 0; axis < 2 && round % 5 == 0; axis++) {
            to.halves[axis] = from.halves[axis];
            to.voxels[axis] = from.voxels[axis];
        }
        if (to.halves[2] == from.halves[2]) // the ends must differ
            to.voxels[2] = (double)++to.halves[2] / 2;
        const int64_t r0 = random_int(&test.random, 1, 22);
        const int64_t r1 = round < ROUNDS ? r0 : random_int(&test.random, 0, 8);
        const int64_t along[3] = {to.halves[0] - from.halves[0], to.halves[1] - from.halves[1],
                                  to.halves[2] - from.halves[2]};
        const int64_t full = dot(along, along);
        for (size_t i = 0; i < test.held.size; i++) {
            int64_t d[3];
            offset_of(&test, i, &from, d);
            const int64_t t = dot(d, along), radius = r0 * (full - t) + r1 * t;
            hold_if(&test, i,
                    t >= 0 && t <= full && (dot(d, d) * full - t * t) * full <= radius * radius);
        }
        const oct_cone cone =
            oct_cone_shape(from.voxels, to.voxels, (double)r0 / 2, (double)r1 / 2);
        finish_trial(&test, &cone.shape, *state);
    }
}

// Steps from voxel to voxel, rounding halves up.
static void hold_chain(trial *test, const spot *from, const spot *to) {
    int64_t first[3], steps[3], count = 1;
    for (int axis = 0; axis < 3; axis++) {
        first[axis] = from->halves[axis] >> 1;
        steps[axis] = (to->halves[axis] >> 1) - first[axis];
        count = llabs(steps[axis]) > count ? llabs(steps[axis]) : count;
    }
    for (int64_t step = 0; step <= count; step++) {
        oct_point voxel;
        for (int axis = 0; axis < 3; axis++)
            voxel.axis[axis] =
                (int32_t)(first[axis] - 100 + (2 * steps[axis] * step + 201 * count) / (2 * count));
        dense_set(&test->held, voxel, test->brush.value);
    }
}

static void lines(void **state) {
    for (int round = 0; round < 2 * ROUNDS; round++) {
        trial test = begin_trial(round);
        const spot from = random_spot(&test, 24), to = round % 11 ? random_spot(&test, 24) : from;
        const int64_t r = random_int(&test.random, 0, round < ROUNDS ? 1 : 18);
        for (size_t i = 0; r > 0 && i < test.held.size; i++) {
            int64_t a[3], b[3];
            offset_of(&test, i, &from, a);
            offset_of(&test, i, &to, b);
            const int64_t along[3] = {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
            const int64_t full = dot(along, along), t = dot(a, along);
            hold_if(&test, i,
                    dot(a, a) <= r * r || dot(b, b) <= r * r ||
                        (t > 0 && t < full && dot(a, a) * full - t * t <= r * r * full));
        }
        hold_chain(&test, &from, &to);
        const oct_line line = oct_line_shape(from.voxels, to.voxels, (double)r / 2);
        finish_trial(&test, &line.shape, *state);
    }
}

static bool sample_grid(void *user, oct_point voxel, oct_value *value) {
    assert_true(oct_box_holds(((const dense_grid *)user)->box, voxel));
    return dense_get(user, voxel, value);
}

static void callbacks(void **state) {
    for (int round = 0; round < ROUNDS; round++) {
        trial test = begin_trial(round);
        dense_randomize(&test.held, &test.random, 80, 30);
        const oct_sampled shape = oct_sampled_shape(test.held.box, sample_grid, &test.held);
        finish_trial(&test, &shape.shape, *state);
    }
}

static bool is_skin(const oct_columns *columns, int x, int y, int32_t z) {
    const int32_t *top = &columns->tops[y * columns->width + x];
    return z >= *top - columns->skin || (x > 0 && z >= top[-1]) ||
           (x + 1 < columns->width && z >= top[1]) || (y > 0 && z >= top[-columns->width]) ||
           (y + 1 < columns->depth && z >= top[columns->width]);
}

static void hold_columns(trial *test, const oct_columns *columns) {
    const oct_point corner = columns->corner;
    for (int i = 0; i < columns->width * columns->depth; i++) {
        const int x = i % columns->width, y = i / columns->width;
        for (int32_t z = corner.z; z < columns->tops[i]; z++)
            dense_set(&test->held, (oct_point){{corner.x + x, corner.y + y, z}},
                      columns->values && is_skin(columns, x, y, z) ? columns->values[i]
                                                                   : test->brush.value);
    }
}

static void height_fields(void **state) {
    static int32_t tops[FIELD_SIDE * FIELD_SIDE];
    static oct_value values[FIELD_SIDE * FIELD_SIDE];
    for (int round = 0; round < 2 * ROUNDS; round++) {
        trial test = begin_trial(round);
        oct_columns columns = {.corner =
                                   random_point(&test.random, oct_cell_box(test.held.box.min, 2)),
                               .width = random_int(&test.random, round < ROUNDS ? 1 : 36, 40),
                               .depth = random_int(&test.random, round < ROUNDS ? 1 : 36, 40),
                               .tops = tops,
                               .values = round % 5 ? values : NULL,
                               .skin = random_int(&test.random, 0, 3)};
        for (int i = 0; i < columns.width * columns.depth; i++) {
            const int lowest = random_int(&test.random, 0, 200) ? 34 : -3;
            tops[i] = columns.corner.z + random_int(&test.random, lowest, 40);
            values[i] = dense_value(random_int(&test.random, 0, 5));
        }
        hold_columns(&test, &columns);
        oct_height_field field;
        assert_ok(oct_height_field_init(&field, &columns, &error));
        finish_trial(&test, &field.shape, *state);
        oct_height_field_free(&field);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(boxes_and_voxels),    pool_test(spheres_and_ellipsoids),
        pool_test(cylinders_and_cones), pool_test(lines),
        pool_test(callbacks),           pool_test(height_fields),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
