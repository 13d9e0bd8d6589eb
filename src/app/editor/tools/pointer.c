// From pointer input to gestures, and from those to undo steps.
#include "app/editor/commands/edit_target.h"
#include "app/editor/commands/selection.h"
#include "app/editor/picking_ray.h"
#include "app/editor/state.h"

// A hand that clicks moves by less than this many pixels.
static const double tremor = 3;

oct_gesture oct_editor_aim(const oct_editor *editor, const oct_pointer *pointer,
                           const oct_tool_settings *settings) {
    // The tools that use the colour are those that mirror.
    const bool picks =
        pointer->modifiers & OCT_CTRL && oct_tools[settings->tool].uses & OCT_USES_MIRROR;
    return (oct_gesture){.tool = &oct_tools[picks ? OCT_TOOL_PICK : settings->tool],
                         .settings = *settings,
                         .cut = editor->cut,
                         .shown = editor->shown,
                         .press = *pointer,
                         .previous = *pointer,
                         .pointer = *pointer,
                         .pick = oct_editor_pick(editor, pointer)};
}

static const char *step_name(const oct_gesture *gesture) {
    if (gesture->tool->handlers != &oct_brush_handlers || gesture->mode == OCT_PAINT)
        return gesture->tool->name;
    return oct_tools[gesture->mode == OCT_ADD ? OCT_TOOL_ADD : OCT_TOOL_ERASE].name;
}

void oct_editor_end_gesture(oct_editor *editor, bool is_kept) {
    oct_gesture *gesture = &editor->gesture;
    if (!gesture->shown)
        return;
    oct_held_scene_replace(&gesture->shown, NULL);
    if (is_kept && !oct_same_voxels(&editor->present->scene, &editor->settled->scene)) {
        oct_editor_record(editor, editor->present, step_name(gesture));
        return;
    }
    oct_editor_show(editor, editor->settled);
    if (is_kept && gesture->note)
        oct_editor_say(editor, false, "%s", gesture->note);
}

// ---- In their turn

typedef enum event_kind { PRESS, MOVE, RELEASE, CANCEL } event_kind;

typedef struct event {
    event_kind kind;
    oct_pointer pointer;
    const oct_gesture *gesture; // the editor's, which stays as it is while the work runs
} event;

static event *event_of(oct_work *work) {
    return work->data;
}

static bool press(oct_editor *editor, const oct_pointer *pointer,
                  const oct_tool_settings *settings) {
    oct_editor_come_to_rest(editor);
    oct_editor_show(editor, editor->settled);
    oct_gesture gesture = oct_editor_aim(editor, pointer, settings);
    if (gesture.tool->handlers->has_handles)
        gesture.subject = oct_edit_target_bounds(&editor->settled->scene);
    const bool applies = gesture.tool->handlers->aim(&gesture);
    if (gesture.refusal) {
        oct_editor_say(editor, false, "%s", gesture.refusal);
        return false;
    }
    oct_held_scene_retain(gesture.shown);
    editor->gesture = gesture;
    return applies;
}

static bool drag(oct_gesture *gesture, const event *input) {
    const oct_tool_handlers *handlers = gesture->tool->handlers;
    gesture->is_released = input->kind == RELEASE;
    gesture->has_moved |= oct_pixels_apart(&gesture->press, &input->pointer) >=
                          tremor * oct_display_scale(&input->pointer.viewport);
    gesture->previous = gesture->pointer;
    if (gesture->has_moved)
        gesture->pointer = input->pointer;
    return (gesture->has_moved || gesture->is_released) && handlers->drag &&
           handlers->drag(gesture);
}

static void take_color(oct_editor *editor) {
    const oct_pick pick = oct_editor_pick(editor, &editor->gesture.pointer);
    if (pick.kind != OCT_PICK_VOXEL)
        return;
    editor->settings.color = oct_value_color(pick.value);
    editor->settings.material = (int)oct_value_material(pick.value);
}

static const oct_held_scene *begin_event(oct_editor *editor, oct_work *work) {
    event *input = event_of(work);
    oct_gesture *gesture = &editor->gesture;
    if (input->kind == CANCEL)
        oct_editor_end_gesture(editor, false);
    const bool applies = input->kind == PRESS ? press(editor, &input->pointer, &work->settings)
                                              : gesture->shown && drag(gesture, input);
    if (gesture->shown && gesture->tool == &oct_tools[OCT_TOOL_PICK])
        take_color(editor);
    if (!applies)
        return NULL;
    input->gesture = gesture;
    return gesture->tool->handlers->is_stroke ? editor->present : editor->settled;
}

static void run_event(oct_work *work) {
    const oct_gesture *gesture = event_of(work)->gesture;
    gesture->tool->handlers->apply(gesture, work);
}

// After a failure the drag goes on from where it last succeeded.
static void end_event(oct_editor *editor, oct_work *work) {
    if (work->state == OCT_TASK_CANCELLED) {
        oct_editor_end_gesture(editor, false);
        return;
    }
    if (work->result)
        editor->gesture.note = work->note;
    if (work->result && work->state == OCT_TASK_DONE)
        oct_editor_show(editor, work->result);
    if (event_of(work)->kind == RELEASE)
        oct_editor_end_gesture(editor, true);
}

static const oct_work_kind event_work = {begin_event, run_event, end_event};

// ---- As they come

static void submit(oct_editor *editor, event_kind kind) {
    const event input = {.kind = kind, .pointer = editor->pointer};
    const char *name = oct_tools[editor->settings.tool].name;
    oct_work_submit(editor, oct_work_create(editor, &event_work, name, &input, sizeof input));
}

static void follow(oct_editor *editor, const oct_pointer *pointer) {
    editor->pointer = *pointer;
    editor->has_pointer = true;
}

// Whether a press waits in line, so that the gesture under way is not the latest.
static bool is_press_waiting(const oct_editor *editor) {
    for (oct_work *work = editor->line.first; work; work = work->next)
        if (work->kind == &event_work && event_of(work)->kind == PRESS)
            return true;
    return false;
}

void oct_editor_pointer_move(oct_editor *editor, const oct_pointer *pointer) {
    follow(editor, pointer);
    if (!editor->is_pressed)
        return;
    oct_work *last = editor->line.last;
    // Only a stroke needs the moves that it has fallen behind.
    if (last && last->kind == &event_work && event_of(last)->kind == MOVE &&
        !oct_tools[editor->pressed_tool].handlers->is_stroke)
        event_of(last)->pointer = *pointer;
    else
        submit(editor, MOVE);
}

void oct_editor_pointer_press(oct_editor *editor, const oct_pointer *pointer) {
    follow(editor, pointer);
    if (editor->inspector.is_probing) {
        oct_editor_send_probe(editor, pointer);
        return;
    }
    editor->is_pressed = true;
    editor->pressed_tool = editor->settings.tool;
    submit(editor, PRESS);
}

void oct_editor_pointer_release(oct_editor *editor, const oct_pointer *pointer) {
    follow(editor, pointer);
    if (!editor->is_pressed)
        return;
    editor->is_pressed = false;
    submit(editor, RELEASE);
}

bool oct_editor_pointer_cancel(oct_editor *editor) {
    if (!editor->is_pressed)
        return false;
    editor->is_pressed = false;
    const oct_command_queue *line = &editor->line;
    if (line->task && line->running->kind == &event_work && !is_press_waiting(editor))
        oct_task_cancel(line->task);
    submit(editor, CANCEL);
    return true;
}

void oct_editor_pointer_leave(oct_editor *editor) {
    editor->has_pointer = false;
}

bool oct_editor_is_dragging(const oct_editor *editor) {
    return editor->is_pressed;
}
