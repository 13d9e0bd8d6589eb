#include "app/editor/document.h"

#include "app/editor/state.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// ---- The ray probe

static void trace_probe(oct_editor *editor) {
    oct_error error;
    if (!editor->probe || oct_ray_probe_trace(editor->probe, &editor->displayed->scene.voxels,
                                              &editor->probe_pointer, &error))
        return;
    oct_editor_notify(editor, true, "Probe: %s", error.message);
    oct_editor_clear_probe(editor);
}

void oct_editor_cast_probe(oct_editor *editor, const oct_pointer *pointer) {
    if (!editor->probe)
        editor->probe = malloc(sizeof *editor->probe);
    if (!editor->probe)
        oct_editor_notify(editor, true, "Probe: out of memory");
    editor->probe_pointer = *pointer;
    trace_probe(editor);
}

void oct_editor_clear_probe(oct_editor *editor) {
    free(editor->probe);
    editor->probe = NULL;
}

const oct_ray_probe *oct_editor_probe(const oct_editor *editor) {
    return editor->probe;
}

// ---- Previewing and committing

static bool has_same_bytes(const void *a, const void *b, size_t size) {
    return memcmp(a, b, size) == 0;
}

static bool renders_the_same(const oct_scene *a, const oct_scene *b) {
    return oct_node_identical(a->voxels.root, b->voxels.root) &&
           has_same_bytes(&a->lighting, &b->lighting, sizeof a->lighting) &&
           has_same_bytes(a->materials, b->materials, sizeof a->materials);
}

static oct_shared_scene *apply_cut(oct_editor *editor, oct_shared_scene *scene, bool is_same_cut) {
    if (!editor->cut.is_on)
        return oct_shared_scene_retain(scene);
    const bool can_reuse =
        is_same_cut && editor->current &&
        oct_node_identical(editor->current->scene.voxels.root, scene->scene.voxels.root);
    oct_error error;
    oct_shared_scene *displayed = oct_cut_scene(
        &scene->scene, editor->cut, can_reuse ? &editor->displayed->scene.voxels : NULL, &error);
    if (displayed)
        return displayed;
    oct_editor_notify(editor, true, "Cutting plane: %s", error.message);
    editor->cut.is_on = editor->inspector.cut.is_on = false;
    return oct_shared_scene_retain(scene);
}

void oct_editor_preview(oct_editor *editor, oct_shared_scene *scene) {
    const bool is_same_cut = oct_cuts_equal(editor->cut, editor->inspector.cut);
    if (scene == editor->current && is_same_cut)
        return;
    editor->cut = editor->inspector.cut;
    oct_shared_scene *displayed = apply_cut(editor, scene, is_same_cut);
    const bool needs_render =
        !editor->displayed || !renders_the_same(&editor->displayed->scene, &displayed->scene);
    editor->revision += needs_render;
    editor->change_count += scene != editor->current;
    oct_shared_scene_replace(&editor->displayed, displayed);
    oct_shared_scene_replace(&editor->current, oct_shared_scene_retain(scene));
    if (needs_render)
        trace_probe(editor);
}

void oct_editor_set_committed(oct_editor *editor, oct_shared_scene *scene) {
    oct_shared_scene_replace(&editor->committed, oct_shared_scene_retain(scene));
    if (oct_editor_version(editor) > editor->last_version)
        editor->last_version = oct_editor_version(editor);
    oct_editor_preview(editor, scene);
}

bool oct_editor_commit(oct_editor *editor, oct_shared_scene *scene, const char *name) {
    if (oct_history_is_current(editor->history, &scene->scene)) {
        oct_editor_preview(editor, editor->committed);
        return true;
    }
    oct_error error;
    oct_scene copy; // a failure would write to the scene, which may be shared by now
    oct_scene_copy(&copy, &scene->scene);
    const bool is_recorded = oct_history_record(editor->history, &copy, name, &error);
    oct_scene_release(&copy);
    if (!is_recorded)
        oct_editor_notify(editor, true, "%s: %s", name, error.message);
    oct_editor_set_committed(editor, is_recorded ? scene : editor->committed);
    return is_recorded;
}

// ---- Drags and sliders

bool oct_same_voxels(const oct_scene *a, const oct_scene *b) {
    bool is_same = a->layer_count == b->layer_count && a->has_selection == b->has_selection &&
                   oct_tree_equal(&a->selection, &b->selection);
    for (int i = 0; is_same && i < a->layer_count; i++)
        is_same = oct_tree_equal(&a->layers[i].voxels, &b->layers[i].voxels);
    return is_same;
}

void oct_editor_end_drag(oct_editor *editor, bool is_kept) {
    oct_pending_drag *drag = &editor->drag;
    if (!drag->displayed)
        return;
    oct_shared_scene_replace(&drag->displayed, NULL);
    if (is_kept && !oct_same_voxels(&editor->current->scene, &editor->committed->scene)) {
        oct_editor_commit(editor, editor->current, drag->step_name);
        return;
    }
    oct_editor_preview(editor, editor->committed);
    if (is_kept && drag->no_op_reason)
        oct_editor_notify(editor, false, "%s", drag->no_op_reason);
}

void oct_editor_close_undo_group(oct_editor *editor) {
    if (editor->adjusting[0])
        oct_history_end_group(editor->history);
    editor->adjusting[0] = '\0';
}

const oct_shared_scene *oct_editor_end_live_edit(oct_editor *editor) {
    oct_editor_end_drag(editor, true);
    oct_editor_close_undo_group(editor);
    return editor->committed;
}

// ---- Reading

const oct_scene *oct_editor_scene(const oct_editor *editor) {
    return &editor->current->scene;
}

oct_shared_scene *oct_editor_retain_scene(const oct_editor *editor) {
    return oct_shared_scene_retain(editor->current);
}

oct_shared_scene *oct_editor_retain_displayed(const oct_editor *editor) {
    return oct_shared_scene_retain(editor->displayed);
}

const oct_history *oct_editor_history(const oct_editor *editor) {
    return editor->history;
}

uint64_t oct_editor_revision(const oct_editor *editor) {
    return editor->revision;
}

uint64_t oct_editor_change_count(const oct_editor *editor) {
    return editor->change_count;
}

uint64_t oct_editor_version(const oct_editor *editor) {
    return editor->version_base + oct_history_version(editor->history);
}

oct_tool_settings *oct_editor_settings(oct_editor *editor) {
    return &editor->settings;
}

oct_inspector *oct_editor_inspector(oct_editor *editor) {
    return &editor->inspector;
}

static int clamped(int value, int min, int max) {
    return value < min ? min : value > max ? max : value;
}

oct_tool_settings oct_editor_clamped_settings(const oct_editor *editor) {
    const oct_tool_settings *settings = &editor->settings;
    oct_tool_settings checked = *settings;
    checked.color = oct_value_color(settings->color);
    if (settings->material < 0 || settings->material >= editor->current->scene.material_count)
        checked.material = 0;
    checked.brush_size = clamped(settings->brush_size, 1, OCT_MAX_BRUSH_SIZE);
    checked.tolerance = clamped(settings->tolerance, 0, 255);
    for (int axis = 0; axis < 3; axis++)
        checked.mirror_at[axis] = oct_floor_coord(2 * settings->mirror_at[axis] + 0.5) / 2.0;
    return checked;
}

oct_pick oct_editor_pick(const oct_editor *editor, const oct_pointer *pointer) {
    return oct_pick_scene(&editor->displayed->scene, pointer);
}

oct_pick oct_editor_hover(const oct_editor *editor) {
    return editor->has_pointer ? oct_editor_pick(editor, &editor->pointer) : (oct_pick){0};
}

bool oct_editor_is_dragging(const oct_editor *editor) {
    return editor->pressed_tool != NULL;
}

const oct_editor_message *oct_editor_last_message(const oct_editor *editor) {
    return &editor->message;
}

void oct_editor_notify(oct_editor *editor, bool is_error, const char *format, ...) {
    oct_editor_message message = {.serial = editor->message.serial + 1, .is_error = is_error};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message.text, sizeof message.text, format, arguments);
    va_end(arguments);
    editor->message = message;
}
