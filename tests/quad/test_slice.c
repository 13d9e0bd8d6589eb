// Between octrees, quadtrees and rows of pixels, against a dense grid.
#include "edit/prism.h"
#include "edit/shapes/shapes.h"
#include "quad/raster.h"
#include "quad/regions.h"
#include "quad/slice.h"
#include "support/dense.h"
#include "support/pool.h"

static const oct_box space = {{{-19, -8, 55}}, {{14, 21, 72}}};

// The nearest solid voxel behind a pixel gives it a value. Otherwise it is DENSE_EMPTY.
static int64_t seen_in_grid(const dense_grid *grid, oct_point voxel, oct_slab slab,
                            oct_slice_values values) {
    for (int32_t depth = 0; depth < slab.to - slab.from; depth++) {
        voxel.axis[slab.axis] = slab.axis == 1 ? slab.from + depth : slab.to - 1 - depth;
        oct_value value;
        if (dense_get(grid, voxel, &value))
            return values == OCT_SLICE_COLORS   ? oct_value_color(value)
                   : values == OCT_SLICE_DEPTHS ? (oct_value)depth
                                                : 0;
    }
    return DENSE_EMPTY;
}

static void check_rows(const oct_linear_quadtree *picture, const dense_grid *grid, oct_slab slab,
                       oct_slice_values values) {
    const int right = slab.axis == 0 ? 1 : 0, up = slab.axis == 2 ? 1 : 2;
    const oct_rectangle frame = oct_box_in_plane(space, slab.axis);
    oct_raster raster;
    assert_ok(oct_raster_init(&raster, frame, 0, &error));
    for (int32_t y = 0; y < oct_rectangle_height(frame); y++) {
        const uint32_t *dots = oct_raster_decode_row(&raster, picture, frame.min.row + y);
        for (int32_t x = 0; x < oct_rectangle_width(frame); x++) {
            oct_point voxel = space.min;
            voxel.axis[right] += x;
            voxel.axis[up] = space.max.axis[up] - 1 - y;
            const int64_t seen = seen_in_grid(grid, voxel, slab, values);
            assert_int_equal(dots[x], seen == DENSE_EMPTY ? 0 : OCT_BLACK_DOT | seen);
        }
    }
    oct_raster_free(&raster);
}

static void check_prism(oct_pool *pool, const oct_linear_quadtree *picture, const dense_grid *grid,
                        oct_slab slab, oct_slice_values values) {
    dense_grid expected = dense_create(space);
    for (size_t i = 0; i < expected.size; i++) {
        const oct_point voxel = dense_point(&expected, i);
        if (voxel.axis[slab.axis] >= slab.from && voxel.axis[slab.axis] < slab.to)
            expected.cells[i] = seen_in_grid(grid, voxel, slab, values);
    }
    oct_tree tree = {.pool = pool};
    assert_ok(oct_prism(&tree, picture, slab, NULL, &error));
    assert_tree_equals_dense(&tree, &expected);
    oct_tree_clear(&tree);
    dense_free(&expected);
}

static void slices_and_prisms_are_those_of_the_grid(void **state) {
    test_random random = {6};
    for (int trial = 0; trial < 30; trial++) {
        dense_grid grid = dense_create(space);
        dense_randomize(&grid, &random, 4 + 2 * trial, 1 + trial % 4);
        oct_tree tree = dense_to_tree(&grid, *state);
        for (int i = 0; i < 18; i++) {
            const int axis = i % 3, end = space.max.axis[axis];
            const oct_slice_values values = (oct_slice_values)(i / 3 % 3);
            const int32_t from = random_int(&random, space.min.axis[axis], end - 1);
            const oct_slab slab = {axis, from,
                                   i < 9 ? random_int(&random, from + 1, end) : from + 1};
            oct_linear_quadtree picture;
            assert_ok(oct_slice(&picture, &tree, slab, values, &error));
            check_rows(&picture, &grid, slab, values);
            if (i == trial % 18)
                check_prism(*state, &picture, &grid, slab, values);
            oct_linear_quadtree_clear(&picture);
        }
        oct_tree_clear(&tree);
        dense_free(&grid);
    }
}

// Its faces across z are in no large cell's plane, so 2^36 voxels lie just behind each.
static void a_huge_box_is_one_block_and_back(void **state) {
    const oct_shape box = oct_box_shape((oct_box){{{0, 0, -77777}}, {{1 << 18, 1 << 18, 333333}}});
    oct_tree tree = {.pool = *state}, again = tree;
    assert_ok(oct_apply_shape(&tree, &box, (oct_brush){.value = 7}, NULL, &error));
    static const oct_slab slabs[] = {
        {2, -77777, -77776}, {2, -500000, 500000}, {2, -77777, 333333}};
    for (int i = 0; i < 3; i++) {
        oct_linear_quadtree picture;
        oct_regions regions;
        assert_ok(oct_slice(&picture, &tree, slabs[i], OCT_SLICE_COLORS, &error));
        assert_int_equal(picture.blocks.count, 1);
        assert_ok(
            oct_regions_find(&regions, &picture, OCT_WHITE, OCT_WHITE_JOINS_AT_CORNERS, &error));
        assert_int_equal(regions.measures.area, (uint64_t)1 << 36);
        assert_int_equal(regions.measures.perimeter, 4 << 18);
        const oct_context limits = {.memory_bytes = 1 << 20};
        assert_ok(oct_prism(&again, &picture, slabs[i], &limits, &error));
        oct_regions_free(&regions);
        oct_linear_quadtree_clear(&picture);
    }
    assert_int_equal(oct_tree_voxel_count(&again), oct_tree_voxel_count(&tree));
    assert_int_equal(oct_tree_bounds(&again).min.z, -77777);
    oct_tree_clear(&tree);
    oct_tree_clear(&again);
}

static uint32_t pattern(int32_t row, int32_t column) {
    return (row / 16 + column / 24) % 3 || (row * column) % 41 == 0
               ? OCT_BLACK_DOT | (uint32_t)(column / 50)
               : 0;
}

static void rows_come_back_from_their_blocks(void **state) {
    const oct_rectangle frame = {{61, 100}, {200, 259}};
    for (int level = 0; level <= OCT_MAX_DOT_LEVEL; level += 5) {
        oct_raster raster;
        oct_linear_quadtree picture = {.depth = OCT_QUAD_MAX_DEPTH};
        assert_ok(oct_raster_init(&raster, frame, level, &error));
        for (int32_t row = frame.min.row; row < frame.max.row; row++) {
            for (int32_t x = 0; x < oct_rectangle_width(frame); x++)
                oct_raster_row(&raster, row)[x] = pattern(row, x);
            assert_ok(oct_raster_encode_row(&raster, row, 0, &error));
        }
        assert_ok(oct_raster_finish(&raster, &picture, &error));
        for (int32_t row = frame.min.row; row < frame.max.row; row++) {
            const uint32_t *dots = oct_raster_decode_row(&raster, &picture, row);
            for (int32_t x = 0; x < oct_rectangle_width(frame); x++)
                assert_int_equal(dots[x], pattern(row, x));
        }
        oct_raster_free(&raster);
        oct_linear_quadtree_clear(&picture);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(slices_and_prisms_are_those_of_the_grid),
        pool_test(a_huge_box_is_one_block_and_back),
        cmocka_unit_test(rows_come_back_from_their_blocks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
