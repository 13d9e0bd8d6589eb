#include "edit/steps.h"

#include "edit/boolean.h"
#include "edit/dedup.h"
#include "edit/recolor.h"
#include "edit/shapes/shapes.h"
#include "edit/size_estimate.h"
#include "edit/transform/transform.h"

#include <assert.h>
#include <inttypes.h>

oct_steps oct_steps_start(const oct_pool *pool, const oct_context *context, oct_error *error) {
    return (oct_steps){.whole = context,
                       .ok = true,
                       .error = error,
                       .pool = pool,
                       .start_bytes = oct_pool_bytes(pool),
                       .allowed_bytes = oct_memory_left(pool, oct_memory_budget(context))};
}

size_t oct_steps_bytes(const oct_steps *steps) {
    const size_t held = oct_pool_bytes(steps->pool);
    return held > steps->start_bytes ? held - steps->start_bytes : 0;
}

bool oct_steps_next(oct_steps *steps) {
    const size_t used = oct_steps_bytes(steps), allowed = oct_memory_budget(steps->whole);
    steps->context = oct_context_copy(steps->whole);
    if (allowed)
        steps->context.memory_bytes = used < allowed ? allowed - used : 1; // 0 would mean no limit
    return steps->ok;
}

bool oct_steps_finish(oct_steps *steps, oct_tree *tree, oct_tree *made) {
    assert(tree->pool == made->pool);
    if (steps->ok) {
        oct_tree_clear(tree);
        *tree = oct_tree_copy(made);
    }
    oct_tree_clear(made);
    return steps->ok;
}

void oct_step_box(oct_steps *steps, oct_tree *tree, oct_mode mode, oct_box box) {
    const oct_shape shape = oct_box_shape(box);
    if (oct_steps_next(steps))
        steps->ok =
            oct_apply_shape(tree, &shape, (oct_brush){.mode = mode}, &steps->context, steps->error);
}

void oct_step_combine(oct_steps *steps, oct_tree *tree, oct_mode mode, const oct_tree *other) {
    if (oct_steps_next(steps))
        steps->ok = oct_combine_as(mode, tree, other, &steps->context, steps->error);
}

void oct_step_underlay(oct_steps *steps, oct_tree *cover, oct_tree *under) {
    oct_step_combine(steps, under, OCT_ADD, cover);
    oct_steps_finish(steps, cover, under);
}

void oct_step_dedup(oct_steps *steps, oct_tree *tree) {
    if (oct_steps_next(steps))
        steps->ok = oct_dedup_tree(tree, &steps->context, steps->error);
}

oct_tree oct_step_moved(oct_steps *steps, const oct_tree *tree, int axis, int32_t by) {
    oct_tree moved = oct_tree_copy(tree);
    oct_point shift = {{0}};
    shift.axis[axis] = by;
    if (oct_steps_next(steps))
        steps->ok =
            oct_translate(&moved, shift, OCT_TRANSLATE_FASTEST, &steps->context, steps->error);
    return moved;
}

void oct_step_sweep(oct_steps *steps, oct_tree *prism, int axis, int sign, int32_t length) {
    for (int32_t done = 1; done < length && steps->ok; done *= 2) {
        const int32_t stride = done < length - done ? done : length - done;
        oct_tree moved = oct_step_moved(steps, prism, axis, sign * stride);
        oct_step_underlay(steps, prism, &moved);
        oct_step_dedup(steps, prism);
    }
}

void oct_step_recolor(oct_steps *steps, oct_tree *tree, oct_value value) {
    if (oct_steps_next(steps))
        steps->ok = oct_replace_matching(tree, &(oct_match){0}, (oct_brush){.value = value},
                                         &steps->context, steps->error);
}

void oct_step_check_move(oct_steps *steps, const oct_tree *tree, int axis, int64_t by) {
    const oct_box bounds = oct_tree_bounds(tree);
    const int64_t end = by + (by < 0 ? bounds.min.axis[axis] : bounds.max.axis[axis] - 1);
    if (!steps->ok || oct_box_is_empty(bounds) || oct_coord_in_range(end))
        return;
    steps->ok =
        oct_fail(steps->error, OCTRAY_OUT_OF_RANGE,
                 "the result reaches %c = %" PRId64 ", outside the coordinate range of -%d to %d",
                 "xyz"[axis], end, OCT_COORD_LIMIT, OCT_COORD_LIMIT);
}
