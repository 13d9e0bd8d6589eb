// A compound edit: a sequence of edits on copies of a tree. They share one memory budget, and after
// one has failed the rest do nothing, so only the end needs a check.
#ifndef OCT_EDIT_STEPS_H
#define OCT_EDIT_STEPS_H

#include "edit/edit.h"

typedef struct oct_steps {
    const oct_context *outer; // the caller's
    oct_error *error;
    bool ok; // no step has failed
    const oct_pool *pool;
    size_t start_bytes, allowed_bytes;
    oct_context context; // for the current step, with what is left of the budget
} oct_steps;

oct_steps oct_steps_start(const oct_pool *pool, const oct_context *context, oct_error *error);
// What the pool has grown by since the start.
size_t oct_steps_bytes(const oct_steps *steps);
// Whether to take another step. If so, it has made `context` ready for it.
bool oct_steps_next(oct_steps *steps);
// Takes `made`, and gives it to `tree` if no step has failed.
bool oct_steps_finish(oct_steps *steps, oct_tree *tree, oct_tree *made);

// Runs any edit as a step. It appends the last two arguments, the context and the error.
#define OCT_STEP(steps, edit, ...)                                                                 \
    do {                                                                                           \
        if (oct_steps_next(steps))                                                                 \
            (steps)->ok = edit(__VA_ARGS__, &(steps)->context, (steps)->error);                    \
    } while (0)

void oct_step_box(oct_steps *steps, oct_tree *tree, oct_mode mode, oct_box box);
void oct_step_combine(oct_steps *steps, oct_tree *tree, oct_mode mode, const oct_tree *other);
// Adds `under` where `cover` is empty, and takes it.
void oct_step_underlay(oct_steps *steps, oct_tree *cover, oct_tree *under);
// Keeps one copy of each distinct subtree. An edit makes a result for each node that it meets, so
// over a long sequence equal copies would multiply.
void oct_step_dedup(oct_steps *steps, oct_tree *tree);
// A moved copy, for the caller to clear.
oct_tree oct_step_moved(oct_steps *steps, const oct_tree *tree, int axis, int32_t by);
// Repeats a plane of voxels until it is `length` thick, by doubling.
void oct_step_sweep(oct_steps *steps, oct_tree *prism, int axis, int sign, int32_t length);
// Gives all voxels one value.
void oct_step_recolor(oct_steps *steps, oct_tree *tree, oct_value value);
// Fails at once if the tree, moved so, would leave the coordinate range.
void oct_step_check_move(oct_steps *steps, const oct_tree *tree, int axis, int64_t by);

#endif
