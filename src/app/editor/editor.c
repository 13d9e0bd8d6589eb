#include "app/editor/editor.h"

#include "api/open.h"
#include "app/editor/cut.h"
#include "app/editor/state.h"
#include "edit/size_estimate.h"

#include <stdarg.h>
#include <stdio.h>

// Undoing may hold this share of the memory that voxels can take.
enum { UNDO_SHARE = 8 };

static const oct_tool_settings first_settings = {
    .color = 0xe8833a, .brush_size = 1, .snap_degrees = 15};

oct_editor *oct_editor_create(oct_waker waker, oct_error *error) {
    oct_editor *editor = calloc(1, sizeof *editor);
    if (!editor) {
        oct_fail_no_memory(error);
        return NULL;
    }
    editor->waker = waker;
    editor->settings = first_settings;
    editor->inspector.cut.axis = 2;
    oct_scene *empty = oct_scene_load(NULL, NULL, error);
    if (empty && oct_editor_adopt(editor, empty, error))
        return editor;
    free(editor);
    return NULL;
}

static void close_scene(oct_editor *editor) {
    oct_work_drop_all(editor);
    oct_editor_end_gesture(editor, false);
    oct_editor_clear_probe(editor);
    oct_editor_forget_variables(editor);
    oct_editor_forget_guides(editor);
    oct_floating_trail_clear(&editor->trail);
    oct_history_destroy(editor->history);
    oct_held_scene_replace(&editor->shown, NULL);
    oct_held_scene_replace(&editor->present, NULL);
    oct_held_scene_replace(&editor->settled, NULL);
    editor->adjusting[0] = '\0';
    editor->is_pressed = false;
}

void oct_editor_destroy(oct_editor *editor) {
    if (!editor)
        return;
    close_scene(editor);
    oct_held_scene_release(editor->clipboard);
    oct_editor_clear_console(editor);
    free(editor);
}

bool oct_editor_adopt(oct_editor *editor, oct_scene *loaded, oct_error *error) {
    oct_held_scene *scene = oct_held_scene_adopt(loaded, error);
    oct_history *history =
        scene ? oct_history_create(&scene->scene, oct_memory_ceiling() / UNDO_SHARE, error) : NULL;
    if (history) {
        close_scene(editor);
        editor->history = history;
        editor->version_base = editor->last_version;
        editor->inspector.cut.is_on = false; // or it might hide all of the new scene
        oct_editor_settle(editor, scene);
    }
    oct_held_scene_release(scene);
    return history != NULL;
}

// ---- Showing

static bool has_same_bytes(const void *a, const void *b, size_t size) {
    return memcmp(a, b, size) == 0;
}

static bool looks_the_same(const oct_scene *a, const oct_scene *b) {
    return oct_node_identical(a->voxels.root, b->voxels.root) &&
           has_same_bytes(&a->lighting, &b->lighting, sizeof a->lighting) &&
           has_same_bytes(a->materials, b->materials, sizeof a->materials);
}

static oct_held_scene *apply_cut(oct_editor *editor, oct_held_scene *scene, bool is_same_cut) {
    if (!editor->cut.is_on)
        return oct_held_scene_retain(scene);
    const bool is_known =
        is_same_cut && editor->present &&
        oct_node_identical(editor->present->scene.voxels.root, scene->scene.voxels.root);
    oct_error error;
    oct_held_scene *shown =
        oct_cut_scene(scene, editor->cut, is_known ? &editor->shown->scene.voxels : NULL, &error);
    if (shown)
        return shown;
    oct_editor_say(editor, true, "Cutting plane: %s", error.message);
    editor->cut.is_on = editor->inspector.cut.is_on = false;
    return oct_held_scene_retain(scene);
}

void oct_editor_show(oct_editor *editor, oct_held_scene *scene) {
    const bool is_same_cut = oct_cuts_equal(editor->cut, editor->inspector.cut);
    if (scene == editor->present && is_same_cut)
        return;
    editor->cut = editor->inspector.cut;
    oct_held_scene *shown = apply_cut(editor, scene, is_same_cut);
    const bool looks_new = !editor->shown || !looks_the_same(&editor->shown->scene, &shown->scene);
    editor->revision += looks_new;
    editor->change_count += scene != editor->present;
    oct_held_scene_replace(&editor->shown, shown);
    oct_held_scene_replace(&editor->present, oct_held_scene_retain(scene));
    if (looks_new)
        oct_editor_follow_probe(editor);
}

void oct_editor_settle(oct_editor *editor, oct_held_scene *scene) {
    oct_held_scene_replace(&editor->settled, oct_held_scene_retain(scene));
    if (oct_editor_version(editor) > editor->last_version)
        editor->last_version = oct_editor_version(editor);
    oct_editor_show(editor, scene);
}

bool oct_editor_record(oct_editor *editor, oct_held_scene *scene, const char *name) {
    if (oct_history_is_current(editor->history, &scene->scene)) {
        oct_editor_show(editor, editor->settled);
        return true;
    }
    oct_error error;
    oct_scene copy; // a failure would write to the scene, which may be shared by now
    oct_scene_copy(&copy, &scene->scene);
    const bool is_recorded = oct_history_record(editor->history, &copy, name, &error);
    oct_scene_release(&copy);
    if (!is_recorded)
        oct_editor_say(editor, true, "%s: %s", name, error.message);
    oct_editor_settle(editor, is_recorded ? scene : editor->settled);
    return is_recorded;
}

// ---- Reading

const oct_scene *oct_editor_scene(const oct_editor *editor) {
    return &editor->present->scene;
}

oct_held_scene *oct_editor_hold(const oct_editor *editor) {
    return oct_held_scene_retain(editor->present);
}

oct_held_scene *oct_editor_hold_shown(const oct_editor *editor) {
    return oct_held_scene_retain(editor->shown);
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

const oct_editor_message *oct_editor_last_message(const oct_editor *editor) {
    return &editor->message;
}

void oct_editor_say(oct_editor *editor, bool is_error, const char *format, ...) {
    oct_editor_message message = {.serial = editor->message.serial + 1, .is_error = is_error};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message.text, sizeof message.text, format, arguments);
    va_end(arguments);
    editor->message = message;
}
