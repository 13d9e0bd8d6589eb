// Commands on the selection and the clipboard.
#include "scene/selection.h"

#include "app/editor/commands/commands.h"
#include "app/editor/commands/edit_target.h"
#include "app/editor/commands/helpers.h"
#include "app/editor/state.h"

#include <inttypes.h>

// How many offsets beside the original a paste tries, before it goes past all voxels.
enum { PASTE_TRIES = 8 };

typedef struct selection_args {
    void (*run)(oct_command *command);
    const char *if_unchanged; // the message if nothing changes. May be NULL
    oct_mode mode;
    oct_point by;
    int axis, quarters;
    oct_cutting_plane cut;
    const oct_shared_scene *clipboard;
    oct_shared_scene *copied; // becomes the clipboard
} selection_args;

static selection_args *args_of(oct_command *command) {
    return command->data;
}

static const oct_shared_scene *begin_command(oct_editor *editor, oct_command *command) {
    args_of(command)->clipboard = editor->clipboard;
    args_of(command)->cut = editor->inspector.cut;
    return oct_editor_end_live_edit(editor);
}

static void run_command(oct_command *command) {
    args_of(command)->run(command);
}

static void commit_result(oct_editor *editor, oct_command *command) {
    const selection_args *args = args_of(command);
    const bool is_same =
        command->no_op_reason || oct_same_voxels(command->scene, &editor->committed->scene);
    const char *no_op_reason = command->no_op_reason ? command->no_op_reason : args->if_unchanged;
    if (is_same && no_op_reason)
        oct_editor_notify(editor, false, "%s", no_op_reason);
    if (command->no_op_reason ||
        (!is_same && !oct_editor_commit(editor, command->result, command->name)))
        return;
    if (!args->copied)
        return;
    oct_shared_scene_replace(&editor->clipboard, oct_shared_scene_retain(args->copied));
    const uint64_t count = oct_tree_voxel_count(&args->copied->scene.voxels);
    oct_editor_notify(editor, false, "%" PRIu64 " voxel%s on the clipboard", count,
                      count == 1 ? "" : "s");
}

static void end_command(oct_editor *editor, oct_command *command) {
    if (command->state == OCT_TASK_DONE)
        commit_result(editor, command);
    oct_shared_scene_release(args_of(command)->copied);
}

static void submit(oct_editor *editor, const char *name, selection_args args) {
    static const oct_command_type type = {begin_command, run_command, end_command};
    oct_editor_enqueue(editor, &type, name, &args, sizeof args);
}

// ---- Selecting

static void select_inverse(oct_command *command) {
    oct_scene *scene = command->scene;
    oct_tree voxels = oct_tree_copy(&scene->voxels);
    if (args_of(command)->cut.is_on)
        oct_step_box(&command->steps, &voxels, OCT_INTERSECT,
                     oct_cut_visible_box(args_of(command)->cut));
    oct_step_combine(&command->steps, &voxels, OCT_CARVE, &scene->selection);
    oct_deselect(scene);
    if (!oct_node_is_empty(voxels.root))
        OCT_STEP(&command->steps, oct_select, scene, OCT_SELECT_REPLACE, &voxels);
    oct_tree_clear(&voxels);
}

static void select_none(oct_command *command) {
    oct_deselect(command->scene);
}

static void select_all(oct_command *command) {
    oct_deselect(command->scene);
    select_inverse(command);
    if (!command->scene->has_selection)
        command->no_op_reason = "There are no visible voxels";
}

void oct_editor_select_all(oct_editor *editor) {
    submit(editor, "Select all", (selection_args){.run = select_all});
}

void oct_editor_select_none(oct_editor *editor) {
    submit(editor, "Select none", (selection_args){.run = select_none});
}

void oct_editor_invert_selection(oct_editor *editor) {
    submit(editor, "Invert selection",
           (selection_args){.run = select_inverse, .if_unchanged = "There are no visible voxels"});
}

// ---- Changing the selected voxels

static bool require_selection(oct_command *command) {
    if (!command->scene->has_selection)
        command->no_op_reason = "Nothing is selected";
    return oct_command_is_ok(command);
}

static void erase(oct_command *command) {
    if (require_selection(command))
        OCT_STEP(&command->steps, oct_erase, command->scene, OCT_WHOLE_SCENE);
    oct_deselect(command->scene); // an empty selection would block erasing and painting elsewhere
}

static void recolor(oct_command *command) {
    const oct_mode mode = args_of(command)->mode;
    oct_scene *scene = command->scene;
    oct_steps *steps = &command->steps;
    if (!require_selection(command))
        return;
    oct_tree cells = oct_tree_copy(&scene->selection);
    if (mode == OCT_ADD) {
        command->no_op_reason = oct_active_layer_problem(scene);
        oct_step_combine(steps, &cells, OCT_CARVE, &scene->voxels);
    }
    oct_step_recolor(steps, &cells, oct_settings_value(&command->settings));
    if (!command->no_op_reason)
        OCT_STEP(steps, oct_scene_combine, scene, oct_default_layer(scene, mode), &cells,
                 (oct_brush){.mode = mode});
    oct_tree_clear(&cells);
}

void oct_editor_delete(oct_editor *editor) {
    submit(editor, "Delete", (selection_args){.run = erase});
}

void oct_editor_fill_selection(oct_editor *editor) {
    submit(editor, "Fill selection",
           (selection_args){recolor, "The selection has no empty places", .mode = OCT_ADD});
}

void oct_editor_paint_selection(oct_editor *editor) {
    submit(editor, "Paint selection",
           (selection_args){recolor, "No selected voxel needs this colour", .mode = OCT_PAINT});
}

// ---- The clipboard

static oct_shared_scene *copy_target(oct_command *command) {
    oct_edit_target_require(command);
    oct_shared_scene *copied =
        oct_command_is_ok(command) ? oct_clipboard_copy(command, NULL) : NULL;
    if (copied)
        OCT_STEP(&command->steps, oct_copy, &copied->scene, command->scene,
                 oct_edit_target_layer(command->scene));
    return copied;
}

static bool overlaps_scene(oct_command *command, const oct_tree *voxels, int32_t shift) {
    oct_tree overlap = oct_step_moved(&command->steps, voxels, 0, shift);
    oct_step_combine(&command->steps, &overlap, OCT_INTERSECT, &command->scene->voxels);
    const bool overlaps = !oct_node_is_empty(overlap.root);
    oct_tree_clear(&overlap);
    return overlaps;
}

// An offset along x at which the voxels overlap none of the scene's.
static int32_t free_offset(oct_command *command, const oct_tree *voxels) {
    const oct_box bounds = oct_tree_bounds(voxels);
    const int32_t stride = bounds.max.x - bounds.min.x + 1;
    for (int i = 0; i < PASTE_TRIES; i++)
        if (!overlaps_scene(command, voxels, i * stride))
            return i * stride;
    return oct_tree_bounds(&command->scene->voxels).max.x + 1 - bounds.min.x;
}

// Releases the clipboard, which is NULL if the command has stopped.
static void paste_from(oct_command *command, oct_shared_scene *clipboard) {
    oct_scene *scene = command->scene;
    if (oct_command_is_ok(command) && oct_node_is_empty(clipboard->scene.voxels.root))
        command->no_op_reason = "The clipboard is empty";
    if (oct_command_is_ok(command))
        command->no_op_reason = oct_active_layer_problem(scene);
    if (oct_command_is_ok(command)) {
        const oct_point offset = {.x = free_offset(command, &clipboard->scene.voxels)};
        scene->has_selection = true; // so that the pasted voxels replace it
        OCT_STEP(&command->steps, oct_paste, scene, scene->active_layer, &clipboard->scene, offset,
                 (oct_brush){.mode = OCT_ADD});
    }
    oct_shared_scene_release(clipboard);
}

static void copy(oct_command *command) {
    args_of(command)->copied = copy_target(command);
}

static void cut(oct_command *command) {
    if (require_selection(command))
        copy(command);
    erase(command);
}

static void paste(oct_command *command) {
    paste_from(command, oct_clipboard_copy(command, args_of(command)->clipboard));
}

static void duplicate(oct_command *command) {
    paste_from(command, copy_target(command));
}

void oct_editor_copy(oct_editor *editor) {
    submit(editor, "Copy", (selection_args){.run = copy});
}

void oct_editor_cut(oct_editor *editor) {
    submit(editor, "Cut", (selection_args){.run = cut});
}

bool oct_editor_can_paste(const oct_editor *editor) {
    return editor->clipboard && !oct_node_is_empty(editor->clipboard->scene.voxels.root);
}

void oct_editor_paste(oct_editor *editor) {
    submit(editor, "Paste", (selection_args){.run = paste});
}

void oct_editor_duplicate(oct_editor *editor) {
    submit(editor, "Duplicate", (selection_args){.run = duplicate});
}

// ---- Transforms

static void nudge(oct_command *command) {
    oct_edit_target_move(command, args_of(command)->by);
}

static void turn(oct_command *command) {
    oct_edit_target_rotate(command, args_of(command)->axis, 90.0 * args_of(command)->quarters);
}

static void flip(oct_command *command) {
    oct_edit_target_flip(command, args_of(command)->axis);
}

void oct_editor_nudge(oct_editor *editor, oct_point by) {
    submit(editor, "Move", (selection_args){.run = nudge, .by = by});
}

void oct_editor_turn(oct_editor *editor, int axis, int quarters) {
    submit(editor, "Rotate",
           (selection_args){turn, "The voxels are the same when turned", .axis = axis,
                            .quarters = quarters});
}

void oct_editor_flip(oct_editor *editor, int axis) {
    submit(editor, "Flip",
           (selection_args){flip, "The voxels are the same when flipped", .axis = axis});
}
