// Named changes, sliders, and moving through the history.
#include "app/editor/state.h"

#include <stdio.h>

static void end_adjusting(oct_editor *editor) {
    if (editor->adjusting[0])
        oct_history_end_group(editor->history);
    editor->adjusting[0] = '\0';
}

const oct_held_scene *oct_editor_come_to_rest(oct_editor *editor) {
    oct_editor_end_gesture(editor, true);
    end_adjusting(editor);
    return editor->settled;
}

// ---- Changes

typedef struct request {
    oct_change change;
    max_align_t data[];
} request;

static const oct_change *change_of(const oct_work *work) {
    return &((const request *)work->data)->change;
}

static void submit(oct_editor *editor, const oct_work_kind *kind, const oct_change *change) {
    oct_work *work =
        oct_work_create(editor, kind, change->name, NULL, sizeof(request) + change->data_bytes);
    if (!work) {
        if (change->finish)
            change->finish(editor, change->data, false);
        return;
    }
    request *copy = work->data;
    copy->change = *change;
    if (change->data_bytes > 0)
        copy->change.data = memcpy(copy->data, change->data, change->data_bytes);
    oct_work_submit(editor, work);
}

static const oct_held_scene *begin_change(oct_editor *editor, oct_work *work) {
    (void)work;
    return oct_editor_come_to_rest(editor);
}

static void run_change(oct_work *work) {
    const oct_change *change = change_of(work);
    oct_work_check(work, change->apply(work->scene, change->data, &work->context, &work->error));
}

static void end_change(oct_editor *editor, oct_work *work) {
    const oct_change *change = change_of(work);
    const bool is_done =
        work->state == OCT_TASK_DONE && oct_editor_record(editor, work->result, work->name);
    if (change->finish)
        change->finish(editor, change->data, is_done);
}

void oct_editor_change(oct_editor *editor, const oct_change *change) {
    static const oct_work_kind kind = {begin_change, run_change, end_change};
    submit(editor, &kind, change);
}

static const oct_held_scene *adjust(oct_editor *editor, oct_work *work) {
    if (strcmp(editor->adjusting, work->name) != 0) {
        oct_editor_come_to_rest(editor);
        oct_history_begin_group(editor->history, work->name);
        snprintf(editor->adjusting, sizeof editor->adjusting, "%s", work->name);
    }
    const oct_change *change = change_of(work);
    work->result = oct_held_scene_copy(editor->settled, &work->error);
    if (!work->result ||
        !change->apply(&work->result->scene, change->data, &work->context, &work->error))
        work->state = OCT_TASK_FAILED;
    return NULL;
}

void oct_editor_adjust(oct_editor *editor, const oct_change *change) {
    static const oct_work_kind kind = {adjust, NULL, end_change};
    submit(editor, &kind, change);
}

static const oct_held_scene *stop_adjusting(oct_editor *editor, oct_work *work) {
    (void)work;
    end_adjusting(editor);
    return NULL;
}

void oct_editor_end_adjusting(oct_editor *editor) {
    static const oct_work_kind kind = {.begin = stop_adjusting};
    oct_work_submit(editor, oct_work_create(editor, &kind, "Adjust", NULL, 0));
}

// ---- What makes no step

static int number_of(const oct_work *work) {
    return *(const int *)work->data;
}

static oct_scene *copy_at_rest(oct_editor *editor, oct_work *work) {
    work->result = oct_held_scene_copy(oct_editor_come_to_rest(editor), &work->error);
    if (!work->result)
        work->state = OCT_TASK_FAILED;
    return work->result ? &work->result->scene : NULL;
}

static const oct_held_scene *activate(oct_editor *editor, oct_work *work) {
    oct_scene *scene = copy_at_rest(editor, work);
    const int layer = number_of(work);
    if (!scene || layer < 0 || layer >= scene->layer_count || layer == scene->active_layer)
        return NULL;
    scene->active_layer = layer;
    if (oct_history_amend(editor->history, scene, &work->error))
        oct_editor_settle(editor, work->result);
    else
        work->state = OCT_TASK_FAILED;
    return NULL;
}

void oct_editor_set_active_layer(oct_editor *editor, int layer) {
    static const oct_work_kind kind = {.begin = activate};
    oct_work_submit(editor, oct_work_create(editor, &kind, "Choose layer", &layer, sizeof layer));
}

static const oct_held_scene *go_by(oct_editor *editor, oct_work *work) {
    oct_scene *scene = copy_at_rest(editor, work);
    const int steps = number_of(work);
    if (!scene)
        return NULL;
    if (oct_history_go_to(editor->history, scene, oct_history_position(editor->history) + steps))
        oct_editor_settle(editor, work->result);
    else
        oct_editor_say(editor, false, "Nothing to %s", steps < 0 ? "undo" : "redo");
    return NULL;
}

static const oct_held_scene *go_to(oct_editor *editor, oct_work *work) {
    oct_scene *scene = copy_at_rest(editor, work);
    if (scene && number_of(work) != oct_history_position(editor->history) &&
        oct_history_go_to(editor->history, scene, number_of(work)))
        oct_editor_settle(editor, work->result);
    return NULL;
}

static void travel(oct_editor *editor, const char *name, int steps) {
    static const oct_work_kind kind = {.begin = go_by};
    oct_work_submit(editor, oct_work_create(editor, &kind, name, &steps, sizeof steps));
}

void oct_editor_undo(oct_editor *editor) {
    travel(editor, "Undo", -1);
}

void oct_editor_redo(oct_editor *editor) {
    travel(editor, "Redo", 1);
}

void oct_editor_go_to(oct_editor *editor, int position) {
    static const oct_work_kind kind = {.begin = go_to};
    oct_work_submit(editor, oct_work_create(editor, &kind, "History", &position, sizeof position));
}
