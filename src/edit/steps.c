#include "edit/steps.h"

#include "edit/boolean.h"
#include "edit/shapes.h"

#include <assert.h>

oct_steps oct_steps_start(const oct_pool *pool, const oct_edit *edit, oct_error *error) {
    return (oct_steps){
        .whole = edit, .error = error, .pool = pool, .start_bytes = oct_pool_bytes(pool)};
}

bool oct_steps_next(oct_steps *steps, oct_mode mode) {
    const size_t held = oct_pool_bytes(steps->pool), allowed = steps->whole->memory_bytes;
    const size_t used = held > steps->start_bytes ? held - steps->start_bytes : 0;
    steps->edit = *steps->whole;
    steps->edit.mode = mode;
    if (allowed)
        steps->edit.memory_bytes = used < allowed ? allowed - used : 1; // 0 would mean no limit
    return steps->status == OCT_EDIT_DONE;
}

oct_edit_status oct_steps_finish(oct_steps *steps, oct_tree *tree, oct_tree *made) {
    assert(tree->pool == made->pool);
    if (steps->status == OCT_EDIT_DONE) {
        oct_tree_clear(tree);
        *tree = oct_tree_copy(made);
    }
    oct_tree_clear(made);
    return steps->status;
}

void oct_step_box(oct_steps *steps, oct_tree *tree, oct_mode mode, oct_box box) {
    const oct_shape shape = oct_box_shape(box);
    if (oct_steps_next(steps, mode))
        steps->status = oct_apply_shape(tree, &shape, &steps->edit, steps->error);
}

void oct_step_combine(oct_steps *steps, oct_tree *tree, oct_mode mode, const oct_tree *other) {
    if (oct_steps_next(steps, mode))
        steps->status = oct_combine(tree, other, &steps->edit, steps->error);
}
