#include "app/editor/commands/selection.h"

#include "app/editor/commands/clipboard.h"
#include "app/editor/commands/edit_target.h"
#include "app/editor/cut.h"
#include "app/editor/state.h"
#include "scene/selection.h"

#include <inttypes.h>

// The places beside the original that a paste tries, before it goes past all voxels.
enum { PASTE_TRIES = 8 };

typedef struct command {
    void (*run)(oct_work *work, struct command *self);
    const char *if_unchanged; // a note, which may be NULL
    oct_point by;
    int axis, quarters;
    oct_cutting_plane cut;
    const oct_held_scene *clipboard;
    oct_held_scene *copied; // the clipboard to come
} command;

static command *command_of(oct_work *work) {
    return work->data;
}

static const oct_held_scene *begin_command(oct_editor *editor, oct_work *work) {
    command_of(work)->clipboard = editor->clipboard;
    command_of(work)->cut = editor->inspector.cut;
    return oct_editor_come_to_rest(editor);
}

static void run_command(oct_work *work) {
    command_of(work)->run(work, command_of(work));
}

static void conclude(oct_editor *editor, oct_work *work) {
    const command *self = command_of(work);
    const bool is_same = work->note || oct_same_voxels(work->scene, &editor->settled->scene);
    const char *note = work->note ? work->note : self->if_unchanged;
    if (is_same && note)
        oct_editor_say(editor, false, "%s", note);
    if (work->note || (!is_same && !oct_editor_record(editor, work->result, work->name)))
        return;
    if (!self->copied)
        return;
    oct_held_scene_replace(&editor->clipboard, oct_held_scene_retain(self->copied));
    const uint64_t count = oct_tree_voxel_count(&self->copied->scene.voxels);
    oct_editor_say(editor, false, "%" PRIu64 " voxel%s on the clipboard", count,
                   count == 1 ? "" : "s");
}

static void end_command(oct_editor *editor, oct_work *work) {
    if (work->state == OCT_TASK_DONE)
        conclude(editor, work);
    oct_held_scene_release(command_of(work)->copied);
}

static void submit(oct_editor *editor, const char *name, command self) {
    static const oct_work_kind kind = {begin_command, run_command, end_command};
    oct_work_submit(editor, oct_work_create(editor, &kind, name, &self, sizeof self));
}

// ---- Selecting

static void select_others(oct_work *work, command *self) {
    oct_scene *scene = work->scene;
    oct_tree voxels = oct_tree_copy(&scene->voxels);
    if (self->cut.is_on)
        oct_step_box(&work->steps, &voxels, OCT_INTERSECT, oct_cut_leaves(self->cut));
    oct_step_combine(&work->steps, &voxels, OCT_CARVE, &scene->selection);
    oct_deselect(scene);
    if (oct_work_goes_on(work) && !oct_node_is_empty(voxels.root))
        work->steps.ok =
            oct_select(scene, OCT_SELECT_REPLACE, &voxels, &work->context, &work->error);
    oct_tree_clear(&voxels);
}

static void select_none(oct_work *work, command *self) {
    (void)self;
    oct_deselect(work->scene);
}

static void select_all(oct_work *work, command *self) {
    oct_deselect(work->scene);
    select_others(work, self);
    if (!work->scene->has_selection)
        work->note = "There are no visible voxels";
}

void oct_editor_select_all(oct_editor *editor) {
    submit(editor, "Select all", (command){.run = select_all});
}

void oct_editor_select_none(oct_editor *editor) {
    submit(editor, "Select none", (command){.run = select_none});
}

void oct_editor_invert_selection(oct_editor *editor) {
    submit(editor, "Invert selection",
           (command){.run = select_others, .if_unchanged = "There are no visible voxels"});
}

// ---- Changing the selected voxels

static bool require_selection(oct_work *work) {
    if (!work->scene->has_selection)
        work->note = "Nothing is selected";
    return oct_work_goes_on(work);
}

static void erase(oct_work *work, command *self) {
    (void)self;
    if (require_selection(work))
        work->steps.ok = oct_erase(work->scene, OCT_WHOLE_SCENE, &work->context, &work->error);
    oct_deselect(work->scene); // what is left of it would stop erasing and painting elsewhere
}

static void recolor(oct_work *work, oct_mode mode) {
    oct_scene *scene = work->scene;
    oct_steps *steps = &work->steps;
    if (!require_selection(work))
        return;
    oct_tree places = oct_tree_copy(&scene->selection);
    if (mode == OCT_ADD) {
        work->note = oct_why_layer_refuses(scene);
        oct_step_combine(steps, &places, OCT_CARVE, &scene->voxels);
    }
    oct_step_recolor(steps, &places, oct_settings_value(&work->settings));
    if (!work->note && oct_steps_next(steps))
        steps->ok = oct_scene_combine(scene, oct_usual_layer(scene, mode), &places,
                                      (oct_brush){.mode = mode}, &steps->context, steps->error);
    oct_tree_clear(&places);
}

static void fill(oct_work *work, command *self) {
    (void)self;
    recolor(work, OCT_ADD);
}

static void paint(oct_work *work, command *self) {
    (void)self;
    recolor(work, OCT_PAINT);
}

void oct_editor_delete(oct_editor *editor) {
    submit(editor, "Delete", (command){.run = erase});
}

void oct_editor_fill_selection(oct_editor *editor) {
    submit(editor, "Fill selection",
           (command){.run = fill, .if_unchanged = "The selection has no empty places"});
}

void oct_editor_paint_selection(oct_editor *editor) {
    submit(editor, "Paint selection",
           (command){.run = paint, .if_unchanged = "No selected voxel needs this colour"});
}

// ---- The clipboard

static oct_held_scene *copy_subject(oct_work *work) {
    oct_edit_target_require(work);
    oct_held_scene *copied = oct_work_goes_on(work) ? oct_clipboard_for(work, NULL) : NULL;
    if (copied)
        work->steps.ok = oct_copy(&copied->scene, work->scene, oct_edit_target_layer(work->scene),
                                  &work->context, &work->error);
    return copied;
}

static bool is_in_the_way(oct_work *work, const oct_tree *voxels, int32_t shift) {
    oct_tree overlap = oct_step_moved(&work->steps, voxels, 0, shift);
    oct_step_combine(&work->steps, &overlap, OCT_INTERSECT, &work->scene->voxels);
    const bool overlaps = !oct_node_is_empty(overlap.root);
    oct_tree_clear(&overlap);
    return overlaps;
}

// Along x.
static int32_t free_place(oct_work *work, const oct_tree *voxels) {
    const oct_box bounds = oct_tree_bounds(voxels);
    const int32_t stride = bounds.max.x - bounds.min.x + 1;
    for (int i = 0; i < PASTE_TRIES; i++)
        if (!is_in_the_way(work, voxels, i * stride))
            return i * stride;
    return oct_tree_bounds(&work->scene->voxels).max.x + 1 - bounds.min.x;
}

// Takes the clipboard, which is NULL if the work has stopped.
static void paste_from(oct_work *work, oct_held_scene *clipboard) {
    oct_scene *scene = work->scene;
    if (oct_work_goes_on(work))
        work->note = oct_node_is_empty(clipboard->scene.voxels.root) ? "The clipboard is empty"
                                                                     : oct_why_layer_refuses(scene);
    const oct_point at = {.x = oct_work_goes_on(work) ? free_place(work, &clipboard->scene.voxels)
                                                      : 0};
    scene->has_selection = true; // so that the pasted voxels replace it
    if (oct_work_goes_on(work))
        work->steps.ok = oct_paste(scene, scene->active_layer, &clipboard->scene, at,
                                   (oct_brush){.mode = OCT_ADD}, &work->context, &work->error);
    oct_held_scene_release(clipboard);
}

static void copy(oct_work *work, command *self) {
    self->copied = copy_subject(work);
}

static void cut(oct_work *work, command *self) {
    if (require_selection(work))
        copy(work, self);
    erase(work, self);
}

static void paste(oct_work *work, command *self) {
    paste_from(work, oct_clipboard_for(work, self->clipboard));
}

static void duplicate(oct_work *work, command *self) {
    (void)self;
    paste_from(work, copy_subject(work));
}

void oct_editor_copy(oct_editor *editor) {
    submit(editor, "Copy", (command){.run = copy});
}

void oct_editor_cut(oct_editor *editor) {
    submit(editor, "Cut", (command){.run = cut});
}

bool oct_editor_can_paste(const oct_editor *editor) {
    return editor->clipboard && !oct_node_is_empty(editor->clipboard->scene.voxels.root);
}

void oct_editor_paste(oct_editor *editor) {
    submit(editor, "Paste", (command){.run = paste});
}

void oct_editor_duplicate(oct_editor *editor) {
    submit(editor, "Duplicate", (command){.run = duplicate});
}

// ---- Transforms

static void nudge(oct_work *work, command *self) {
    oct_edit_target_move(work, self->by);
}

static void turn(oct_work *work, command *self) {
    oct_edit_target_turn(work, self->axis, 90.0 * self->quarters);
}

static void flip(oct_work *work, command *self) {
    oct_edit_target_flip(work, self->axis);
}

void oct_editor_nudge(oct_editor *editor, oct_point by) {
    submit(editor, "Move", (command){.run = nudge, .by = by});
}

void oct_editor_turn(oct_editor *editor, int axis, int quarters) {
    submit(editor, "Rotate",
           (command){.run = turn,
                     .axis = axis,
                     .quarters = quarters,
                     .if_unchanged = "The voxels are the same when turned"});
}

void oct_editor_flip(oct_editor *editor, int axis) {
    submit(editor, "Flip",
           (command){
               .run = flip, .axis = axis, .if_unchanged = "The voxels are the same when flipped"});
}
