#include "quad/linear.h"

#include <assert.h>

void oct_linear_quadtree_clear(oct_linear_quadtree *tree) {
    free(tree->blocks.items);
    *tree = (oct_linear_quadtree){.depth = tree->depth};
}

// Whether the block's three brothers end the list, with its value.
static bool completes_father(const oct_linear_quadtree *tree, oct_quad_block block) {
    const int level = oct_quad_code_level(block.code);
    if (oct_quad_code_digit(block.code, level) != OCT_SE || tree->blocks.count < OCT_SE)
        return false;
    const oct_quad_block *brothers = tree->blocks.items + tree->blocks.count - OCT_SE;
    for (oct_quadrant quadrant = OCT_NW; quadrant < OCT_SE; quadrant++)
        if (brothers[quadrant].value != block.value ||
            brothers[quadrant].code != oct_quad_code_with_digit(block.code, level, quadrant))
            return false;
    return true;
}

void oct_quad_append(oct_linear_quadtree *tree, oct_quad_code code, oct_value value) {
    if (tree->has_failed)
        return;
    assert(tree->blocks.count == 0 ||
           oct_quad_code_last(tree->blocks.items[tree->blocks.count - 1].code) <
               oct_quad_code_first(code));
    oct_quad_block block = {code, value};
    while (completes_father(tree, block)) {
        tree->blocks.count -= OCT_SE;
        block.code = oct_quad_code_ancestor(block.code, oct_quad_code_level(block.code) + 1);
    }
    tree->has_failed =
        tree->blocks.count == OCT_MAX_QUAD_BLOCKS || !OCT_LIST_ADD(&tree->blocks, block);
}

bool oct_fail_too_many_blocks(oct_error *error) {
    return oct_fail(error, OCTRAY_OVER_LIMIT, "too much detail: a quadtree holds at most %d blocks",
                    OCT_MAX_QUAD_BLOCKS);
}

bool oct_quad_check(const oct_linear_quadtree *tree, oct_error *error) {
    if (!tree->has_failed)
        return true;
    return tree->blocks.count == OCT_MAX_QUAD_BLOCKS ? oct_fail_too_many_blocks(error)
                                                     : oct_fail_no_memory(error);
}

// ---- Search

// How many of the blocks start before the pixel.
static size_t count_before(oct_quad_span among, oct_quad_code pixel) {
    size_t low = 0, high = among.count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (oct_quad_code_first(among.first[middle].code) < pixel)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

oct_quad_span oct_quad_search(oct_quad_span among, oct_quad_code cell) {
    among.count = count_before(among, oct_quad_code_last(cell) + 1);
    if (among.count == 0)
        return among;
    size_t start = count_before(among, oct_quad_code_first(cell));
    if (start > 0 && oct_quad_code_last(among.first[start - 1].code) >= oct_quad_code_first(cell))
        start--;
    return (oct_quad_span){among.first + start, among.count - start};
}

static void widen(int32_t *min, int32_t *max, int32_t low, int32_t high) {
    *min = low < *min ? low : *min;
    *max = high > *max ? high : *max;
}

void oct_quad_widen_bounds(const oct_linear_quadtree *tree, oct_rectangle *bounds) {
    for (size_t i = 0; i < tree->blocks.count; i++) {
        const oct_rectangle block = oct_quad_code_rectangle(tree->blocks.items[i].code);
        if (oct_rectangle_width(*bounds) == 0)
            *bounds = block;
        widen(&bounds->min.row, &bounds->max.row, block.min.row, block.max.row);
        widen(&bounds->min.column, &bounds->max.column, block.min.column, block.max.column);
    }
}

// ---- White blocks

// The brothers of the code's ancestor of `level`, from quadrant `from` up to `to`.
static void append_brothers(oct_linear_quadtree *result, oct_quad_code code, int level,
                            oct_quadrant from, oct_quadrant to) {
    for (oct_quadrant digit = from; digit < to; digit++)
        oct_quad_append(
            result, oct_quad_code_with_digit(oct_quad_code_ancestor(code, level), level, digit), 0);
}

// The paper's ascending sequence: each digit below `top` is raised in turn, from the rightmost.
static void append_after(oct_linear_quadtree *result, oct_quad_code code, int top) {
    for (int level = oct_quad_code_level(code); level < top; level++)
        append_brothers(result, code, level, oct_quad_code_digit(code, level) + 1, OCT_QUADRANTS);
}

// The paper's descending sequence, backwards, so that it is sorted too.
static void append_before(oct_linear_quadtree *result, oct_quad_code code, int top) {
    for (int level = top - 1; level >= oct_quad_code_level(code); level--)
        append_brothers(result, code, level, OCT_NW, oct_quad_code_digit(code, level));
}

void oct_quad_whiteblocks(oct_linear_quadtree *result, const oct_quad_block *before,
                          const oct_quad_block *after) {
    if (before && after) {
        const int fork = (63 - __builtin_clzll(before->code ^ after->code)) / 3;
        append_after(result, before->code, fork);
        append_brothers(result, before->code, fork, oct_quad_code_digit(before->code, fork) + 1,
                        oct_quad_code_digit(after->code, fork));
        append_before(result, after->code, fork);
    } else if (before) {
        append_after(result, before->code, result->depth);
    } else if (after) {
        append_before(result, after->code, result->depth);
    } else {
        oct_quad_append(result, oct_quad_code_root(result->depth), 0);
    }
}

bool oct_quad_complement(oct_linear_quadtree *result, const oct_linear_quadtree *tree,
                         oct_error *error) {
    const oct_quad_block *before = NULL;
    for (size_t i = 0; i < tree->blocks.count && !result->has_failed; i++) {
        oct_quad_whiteblocks(result, before, &tree->blocks.items[i]);
        before = &tree->blocks.items[i];
    }
    oct_quad_whiteblocks(result, before, NULL);
    return oct_quad_check(result, error);
}
