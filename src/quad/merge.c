// The k-way merge of Gargantini 1982, section 6, with condensation as it goes.
//
// The lists are merged a digit at a time. Each is read once, and takes part only in the cells where
// it has a block, so the time does not grow with their number as that of a heap would.
#include "quad/linear.h"

#include <assert.h>

// What is left of one tree.
typedef oct_quad_span merge_input;

// Copies to `kept` the inputs that decide the cell, and gives their number.
typedef size_t input_filter(merge_input *const *inputs, size_t count, oct_quad_code cell,
                            merge_input **kept);

static void advance(merge_input *input) {
    input->first++;
    input->count--;
}

// Passes over the blocks before the cell. Returns whether the next one meets it.
static bool reaches(merge_input *input, oct_quad_code cell) {
    while (input->count > 0 && oct_quad_code_last(input->first->code) < oct_quad_code_first(cell))
        advance(input);
    return input->count > 0 && oct_quad_code_first(input->first->code) <= oct_quad_code_last(cell);
}

static size_t keep_visible(merge_input *const *inputs, size_t count, oct_quad_code cell,
                           merge_input **kept) {
    size_t kept_count = 0;
    for (size_t i = 0; i < count; i++) {
        if (!reaches(inputs[i], cell))
            continue;
        if (oct_quad_covers(inputs[i]->first, cell))
            kept_count = 0;
        kept[kept_count++] = inputs[i];
    }
    return kept_count;
}

static size_t keep_limiting(merge_input *const *inputs, size_t count, oct_quad_code cell,
                            merge_input **kept) {
    size_t kept_count = 0;
    for (size_t i = 0; i < count; i++) {
        if (!reaches(inputs[i], cell))
            return 0;
        if (i == 0 || !oct_quad_covers(inputs[i]->first, cell))
            kept[kept_count++] = inputs[i];
    }
    return kept_count;
}

static void copy_cell(oct_linear_quadtree *result, merge_input *input, oct_quad_code cell) {
    if (oct_quad_covers(input->first, cell)) {
        oct_quad_append(result, cell, input->first->value);
        return;
    }
    for (; reaches(input, cell); advance(input))
        oct_quad_append(result, input->first->code, input->first->value);
}

// `inputs` is followed by room for those of every level below.
static void merge_cell(oct_linear_quadtree *result, input_filter *filter, merge_input **inputs,
                       size_t count, oct_quad_code cell) {
    merge_input **kept = inputs + count;
    const size_t kept_count = result->has_failed ? 0 : filter(inputs, count, cell, kept);
    if (kept_count == 1)
        copy_cell(result, kept[0], cell);
    for (oct_quadrant quadrant = 0; kept_count > 1 && quadrant < OCT_QUADRANTS; quadrant++)
        merge_cell(result, filter, kept, kept_count, oct_quad_code_son(cell, quadrant));
}

static bool merge(oct_linear_quadtree *result, input_filter *filter,
                  const oct_linear_quadtree *trees, size_t count, oct_error *error) {
    if (count == 0)
        return true;
    merge_input *spans = calloc(count, sizeof *spans);
    merge_input **inputs =
        (merge_input **)calloc(count * ((size_t)result->depth + 2), sizeof(merge_input *));
    result->has_failed = !spans || !inputs;
    if (spans && inputs) {
        for (size_t i = 0; i < count; i++) {
            assert(trees[i].depth == result->depth);
            spans[i] = oct_quad_all(&trees[i]);
            inputs[i] = &spans[i];
        }
        merge_cell(result, filter, inputs, count, oct_quad_code_root(result->depth));
    }
    free(spans);
    free((void *)inputs);
    return oct_quad_check(result, error);
}

bool oct_quad_superpose(oct_linear_quadtree *result, const oct_linear_quadtree *trees, size_t count,
                        oct_error *error) {
    return merge(result, keep_visible, trees, count, error);
}

bool oct_quad_intersect(oct_linear_quadtree *result, const oct_linear_quadtree *trees, size_t count,
                        oct_error *error) {
    assert(count > 0);
    return merge(result, keep_limiting, trees, count, error);
}
