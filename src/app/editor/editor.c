#include "app/editor/editor.h"

#include "api/open.h"
#include "app/editor/commands/console.h"
#include "app/editor/overlay/overlay.h"
#include "app/editor/state.h"
#include "app/editor/tools/gesture.h"
#include "edit/size_estimate.h"

// The undo history may use this fraction of the memory that voxels can take.
enum { UNDO_MEMORY_DIVISOR = 8 };

static const oct_tool_settings default_settings = {
    .tool = &oct_add_tool, .color = 0xe8833a, .brush_size = 1, .snap_degrees = 15};

oct_editor *oct_editor_create(oct_wakeup wakeup, oct_error *error) {
    oct_editor *editor = calloc(1, sizeof *editor);
    oct_gesture *gesture = calloc(1, sizeof *gesture);
    if (editor && gesture) {
        *editor = (oct_editor){.settings = default_settings,
                               .inspector.cut.axis = 2,
                               .wakeup = wakeup,
                               .gesture = gesture};
        oct_scene *empty = oct_scene_load(NULL, NULL, error);
        if (empty && oct_editor_adopt(editor, empty, error))
            return editor;
    } else {
        oct_fail_no_memory(error);
    }
    free(gesture);
    free(editor);
    return NULL;
}

static void close_scene(oct_editor *editor) {
    oct_editor_drop_commands(editor);
    oct_editor_end_drag(editor, false);
    oct_editor_clear_probe(editor);
    oct_editor_reset_lua(editor);
    oct_editor_free_overlay(editor);
    oct_floating_history_truncate(&editor->floating, 0);
    oct_history_destroy(editor->history);
    oct_shared_scene_replace(&editor->displayed, NULL);
    oct_shared_scene_replace(&editor->current, NULL);
    oct_shared_scene_replace(&editor->committed, NULL);
    editor->adjusting[0] = '\0';
    editor->pressed_tool = NULL;
}

void oct_editor_destroy(oct_editor *editor) {
    if (!editor)
        return;
    close_scene(editor);
    oct_shared_scene_release(editor->clipboard);
    oct_editor_clear_console(editor);
    free(editor->gesture);
    free(editor);
}

bool oct_editor_adopt(oct_editor *editor, oct_scene *loaded, oct_error *error) {
    oct_shared_scene *scene = oct_shared_scene_adopt(loaded, error);
    oct_history *history =
        scene ? oct_history_create(&scene->scene, oct_memory_ceiling() / UNDO_MEMORY_DIVISOR, error)
              : NULL;
    if (history) {
        close_scene(editor);
        editor->history = history;
        editor->version_base = editor->last_version;
        editor->inspector.cut.is_on = false; // or it might hide all of the new scene
        oct_editor_set_committed(editor, scene);
    }
    oct_shared_scene_release(scene);
    return history != NULL;
}
