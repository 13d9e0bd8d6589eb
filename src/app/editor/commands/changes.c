// Generic undoable changes, sliders, and undo and redo.
#include "app/editor/commands/commands.h"
#include "app/editor/commands/helpers.h"
#include "app/editor/state.h"
#include "base/strings.h"

#include <stdio.h>
#include <string.h>

// ---- Changes

typedef struct change_data {
    oct_change_desc change;
    max_align_t data[];
} change_data;

static const oct_change_desc *change_of(const oct_command *command) {
    return &((const change_data *)command->data)->change;
}

static void submit(oct_editor *editor, const oct_command_type *type,
                   const oct_change_desc *change) {
    oct_command *command = oct_command_create(editor, type, change->name, NULL,
                                              sizeof(change_data) + change->data_bytes);
    if (!command) {
        if (change->finish)
            change->finish(editor, change->data, false);
        return;
    }
    change_data *copy = command->data;
    copy->change = *change;
    if (change->data_bytes > 0)
        copy->change.data = memcpy(copy->data, change->data, change->data_bytes);
    oct_command_submit(editor, command);
}

static const oct_shared_scene *begin_change(oct_editor *editor, oct_command *command) {
    (void)command;
    return oct_editor_end_live_edit(editor);
}

static void run_change(oct_command *command) {
    const oct_change_desc *change = change_of(command);
    command->steps.ok =
        change->apply(command->scene, change->data, &command->context, &command->error);
}

static void end_change(oct_editor *editor, oct_command *command) {
    const oct_change_desc *change = change_of(command);
    const bool is_done = command->state == OCT_TASK_DONE &&
                         oct_editor_commit(editor, command->result, command->name);
    if (change->finish)
        change->finish(editor, change->data, is_done);
}

void oct_editor_change(oct_editor *editor, const oct_change_desc *change) {
    static const oct_command_type type = {begin_change, run_change, end_change};
    submit(editor, &type, change);
}

static const oct_shared_scene *adjust(oct_editor *editor, oct_command *command) {
    if (strcmp(editor->adjusting, command->name) != 0) {
        oct_editor_end_live_edit(editor);
        oct_history_begin_group(editor->history, command->name);
        snprintf(editor->adjusting, sizeof editor->adjusting, "%s", command->name);
    }
    const oct_change_desc *change = change_of(command);
    command->result = oct_shared_scene_copy(&editor->committed->scene, &command->error);
    if (!command->result ||
        !change->apply(&command->result->scene, change->data, &command->context, &command->error))
        command->state = OCT_TASK_FAILED;
    return NULL;
}

void oct_editor_adjust(oct_editor *editor, const oct_change_desc *change) {
    static const oct_command_type type = {adjust, NULL, end_change};
    submit(editor, &type, change);
}

static const oct_shared_scene *stop_adjusting(oct_editor *editor, oct_command *command) {
    (void)command;
    oct_editor_close_undo_group(editor);
    return NULL;
}

void oct_editor_end_adjusting(oct_editor *editor) {
    static const oct_command_type type = {.begin = stop_adjusting};
    oct_editor_enqueue(editor, &type, "Adjust", NULL, 0);
}

// ---- Commands that make no undo step

static oct_scene *copy_committed(oct_editor *editor, oct_command *command) {
    oct_editor_end_live_edit(editor);
    command->result = oct_shared_scene_copy(&editor->committed->scene, &command->error);
    if (!command->result)
        command->state = OCT_TASK_FAILED;
    return command->result ? &command->result->scene : NULL;
}

static const oct_shared_scene *choose_layer(oct_editor *editor, oct_command *command) {
    oct_scene *scene = copy_committed(editor, command);
    const int layer = *(const int *)command->data;
    if (!scene || layer < 0 || layer >= scene->layer_count || layer == scene->active_layer)
        return NULL;
    scene->active_layer = layer;
    if (oct_history_amend(editor->history, scene, &command->error))
        oct_editor_set_committed(editor, command->result);
    else
        command->state = OCT_TASK_FAILED;
    return NULL;
}

void oct_editor_set_active_layer(oct_editor *editor, int layer) {
    static const oct_command_type type = {.begin = choose_layer};
    oct_editor_enqueue(editor, &type, "Choose layer", &layer, sizeof layer);
}

typedef struct history_move {
    int position, steps; // `steps` from the current position or, if that is 0, to `position`
} history_move;

static const oct_shared_scene *move_in_history(oct_editor *editor, oct_command *command) {
    const history_move *to = command->data;
    oct_scene *scene = copy_committed(editor, command);
    const int current = oct_history_position(editor->history);
    const int position = to->steps ? current + to->steps : to->position;
    if (!scene || position == current)
        return NULL;
    if (oct_history_go_to(editor->history, scene, position))
        oct_editor_set_committed(editor, command->result);
    else if (to->steps)
        oct_editor_notify(editor, false, "Nothing to %s", to->steps < 0 ? "undo" : "redo");
    return NULL;
}

static const oct_command_type history_command = {.begin = move_in_history};

void oct_editor_undo(oct_editor *editor) {
    oct_editor_enqueue(editor, &history_command, "Undo", &(history_move){.steps = -1},
                       sizeof(history_move));
}

void oct_editor_redo(oct_editor *editor) {
    oct_editor_enqueue(editor, &history_command, "Redo", &(history_move){.steps = 1},
                       sizeof(history_move));
}

void oct_editor_go_to(oct_editor *editor, int position) {
    oct_editor_enqueue(editor, &history_command, "History", &(history_move){position, 0},
                       sizeof(history_move));
}

// ---- Shared by the commands on layers, materials and cameras

void oct_trim_name(char name[OCT_MAX_NAME_BYTES], const char *text) {
    text += strspn(text, " \t");
    size_t length = oct_strnlen(text, OCT_MAX_NAME_BYTES - 1);
    while (length > 0 && ((unsigned char)text[length] & 0xc0) == 0x80)
        length--;
    while (length > 0 && (text[length - 1] == ' ' || text[length - 1] == '\t'))
        length--;
    memset(name, 0, OCT_MAX_NAME_BYTES);
    memcpy(name, text, length);
}
