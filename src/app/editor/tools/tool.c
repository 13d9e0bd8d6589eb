#include "app/editor/tools/tool.h"

#include "app/editor/commands/commands.h"
#include "app/editor/state.h"
#include "app/editor/tools/gesture.h"

// A press that moves by fewer pixels than this is a click.
static const double drag_threshold = 3;

#define ADDRESS_OF(name) &oct_##name##_tool,
const oct_tool *const oct_tools[OCT_TOOL_COUNT] = {OCT_TOOL_LIST(ADDRESS_OF)};

void oct_editor_centre_mirrors(oct_editor *editor) {
    const oct_scene *scene = oct_editor_scene(editor);
    const oct_vec3 centre = oct_box_centre(scene->has_selection ? oct_edit_target_bounds(scene)
                                                                : oct_tree_bounds(&scene->voxels));
    for (int axis = 0; axis < 3; axis++)
        editor->settings.mirror_at[axis] = oct_vec3_at(centre, axis);
}

oct_gesture oct_gesture_at(const oct_editor *editor, const oct_pointer *pointer,
                           const oct_tool_settings *settings) {
    const bool picks = pointer->modifiers & OCT_CTRL && settings->tool->uses & OCT_USES_MIRROR;
    const oct_tool *tool = picks ? &oct_color_picker_tool : settings->tool;
    return (oct_gesture){.tool = tool,
                         .step_name = tool->name,
                         .settings = *settings,
                         .cut = editor->cut,
                         .displayed = editor->displayed,
                         .press = *pointer,
                         .previous = *pointer,
                         .pointer = *pointer,
                         .pick = oct_editor_pick(editor, pointer)};
}

// ---- Pointer events, when they reach the front of the queue

typedef enum pointer_event_kind { PRESS, MOVE, RELEASE, CANCEL } pointer_event_kind;

typedef struct pointer_event {
    pointer_event_kind kind;
    oct_pointer pointer;
    const oct_gesture *gesture; // the editor's, which does not change while the command runs
} pointer_event;

static pointer_event *event_of(oct_command *command) {
    return command->data;
}

static bool press(oct_editor *editor, const oct_pointer *pointer,
                  const oct_tool_settings *settings) {
    oct_editor_end_live_edit(editor);
    oct_editor_preview(editor, editor->committed);
    oct_gesture gesture = oct_gesture_at(editor, pointer, settings);
    if (gesture.tool->has_handles)
        gesture.target_bounds = oct_edit_target_bounds(&editor->committed->scene);
    const bool applies = gesture.tool->press(&gesture);
    if (gesture.refusal) {
        oct_editor_notify(editor, false, "%s", gesture.refusal);
        return false;
    }
    editor->drag =
        (oct_pending_drag){oct_shared_scene_retain(gesture.displayed), gesture.step_name, NULL};
    *editor->gesture = gesture;
    return applies;
}

static bool drag(oct_gesture *gesture, const pointer_event *event) {
    gesture->is_released = event->kind == RELEASE;
    gesture->has_moved |= oct_pixel_distance(&gesture->press, &event->pointer) >=
                          drag_threshold * oct_display_scale(&event->pointer.viewport);
    gesture->previous = gesture->pointer;
    if (gesture->has_moved)
        gesture->pointer = event->pointer;
    return (gesture->has_moved || gesture->is_released) && gesture->tool->drag &&
           gesture->tool->drag(gesture);
}

static const oct_shared_scene *begin_event(oct_editor *editor, oct_command *command) {
    pointer_event *event = event_of(command);
    oct_gesture *gesture = editor->gesture;
    if (event->kind == CANCEL)
        oct_editor_end_drag(editor, false);
    const bool applies = event->kind == PRESS ? press(editor, &event->pointer, &command->settings)
                                              : editor->drag.displayed && drag(gesture, event);
    if (editor->drag.displayed && gesture->tool->sample) {
        const oct_pick pick = oct_editor_pick(editor, &gesture->pointer);
        gesture->tool->sample(&pick, &editor->settings);
    }
    if (!applies)
        return NULL;
    event->gesture = gesture;
    return gesture->tool->is_stroke ? editor->current : editor->committed;
}

static void run_event(oct_command *command) {
    const oct_gesture *gesture = event_of(command)->gesture;
    gesture->tool->apply(gesture, command);
}

// After a failure the drag goes on from where it last succeeded.
static void end_event(oct_editor *editor, oct_command *command) {
    if (command->state == OCT_TASK_CANCELLED) {
        oct_editor_end_drag(editor, false);
        return;
    }
    if (command->result)
        editor->drag.no_op_reason = command->no_op_reason;
    if (command->result && command->state == OCT_TASK_DONE)
        oct_editor_preview(editor, command->result);
    if (event_of(command)->kind == RELEASE)
        oct_editor_end_drag(editor, true);
}

static const oct_command_type event_command = {begin_event, run_event, end_event};

// ---- Pointer events, as they arrive

static void submit(oct_editor *editor, pointer_event_kind kind) {
    const pointer_event event = {.kind = kind, .pointer = editor->pointer};
    oct_editor_enqueue(editor, &event_command, editor->settings.tool->name, &event, sizeof event);
}

static void track_pointer(oct_editor *editor, const oct_pointer *pointer) {
    editor->pointer = *pointer;
    editor->has_pointer = true;
}

// Whether a press is queued, so that the gesture under way is not the latest.
static bool is_press_waiting(const oct_editor *editor) {
    for (oct_command *command = editor->queue.first; command; command = command->next)
        if (command->type == &event_command && event_of(command)->kind == PRESS)
            return true;
    return false;
}

void oct_editor_pointer_move(oct_editor *editor, const oct_pointer *pointer) {
    track_pointer(editor, pointer);
    if (!editor->pressed_tool)
        return;
    oct_command *last = editor->queue.last;
    // Queued moves are coalesced, except for a stroke, which needs them all.
    if (last && last->type == &event_command && event_of(last)->kind == MOVE &&
        !editor->pressed_tool->is_stroke)
        event_of(last)->pointer = *pointer;
    else
        submit(editor, MOVE);
}

void oct_editor_pointer_press(oct_editor *editor, const oct_pointer *pointer) {
    track_pointer(editor, pointer);
    if (editor->inspector.is_probing) {
        oct_editor_cast_probe(editor, pointer);
        return;
    }
    editor->pressed_tool = editor->settings.tool;
    submit(editor, PRESS);
}

void oct_editor_pointer_release(oct_editor *editor, const oct_pointer *pointer) {
    track_pointer(editor, pointer);
    if (!editor->pressed_tool)
        return;
    editor->pressed_tool = NULL;
    submit(editor, RELEASE);
}

bool oct_editor_pointer_cancel(oct_editor *editor) {
    if (!editor->pressed_tool)
        return false;
    editor->pressed_tool = NULL;
    const oct_command_queue *queue = &editor->queue;
    if (queue->task && queue->running->type == &event_command && !is_press_waiting(editor))
        oct_task_cancel(queue->task);
    submit(editor, CANCEL);
    return true;
}

void oct_editor_pointer_leave(oct_editor *editor) {
    editor->has_pointer = false;
}
