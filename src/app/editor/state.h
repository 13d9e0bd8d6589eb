// The editor's state, and the document's operations on it. Private to the editor.
#ifndef OCT_APP_EDITOR_STATE_H
#define OCT_APP_EDITOR_STATE_H

#include "app/editor/document.h"
#include "app/editor/floating.h"
#include "app/editor/task.h"
#include "base/list.h"

typedef OCT_LIST(struct oct_console_line) oct_console_lines;

typedef struct oct_command_queue {
    struct oct_command *first, *last; // of those that wait
    struct oct_command *running;
    oct_task *task;
} oct_command_queue;

// A tool's edit, which is previewed from the press and becomes one undo step at the release.
typedef struct oct_pending_drag {
    oct_shared_scene *displayed; // as it was at the press. NULL if no drag is under way
    const char *step_name;
    const char *no_op_reason; // to report if it has changed nothing. May be NULL
} oct_pending_drag;

struct oct_editor {
    // The document.
    oct_shared_scene *committed; // the history's state
    oct_shared_scene *current;   // the same, with the drag under way
    oct_shared_scene *displayed; // the same, less what `cut` hides
    oct_cutting_plane cut;
    oct_history *history;
    oct_pending_drag drag;
    char adjusting[OCT_MAX_NAME_BYTES]; // the name of a slider's open undo group, or empty
    uint64_t revision, change_count;
    uint64_t version_base, last_version;
    oct_floating_history floating;
    oct_shared_scene *clipboard; // may be NULL, or in an earlier scene's pool

    // The interface.
    oct_editor_message message;
    oct_tool_settings settings;
    oct_inspector inspector;
    oct_ray_probe *probe;
    oct_pointer probe_pointer;
    oct_pointer pointer; // the latest, even if its event is still queued
    bool has_pointer;
    const struct oct_tool *pressed_tool; // NULL unless the tool's button is down

    // The layers above the document, which it does not look into.
    oct_command_queue queue;
    oct_wakeup wakeup;
    oct_console_lines console;
    struct oct_interpreter *interpreter; // NULL until Lua is run in this scene
    struct oct_gesture *gesture;         // valid while `drag` is under way
    struct oct_overlay_cache *overlay;   // NULL until the overlay is drawn in this scene
};

// Makes a scene the current one, without an undo step.
void oct_editor_preview(oct_editor *editor, oct_shared_scene *scene);
// Makes it the committed one too. The caller has already brought the history to that state.
void oct_editor_set_committed(oct_editor *editor, oct_shared_scene *scene);
// Records it as an undo step, unless it is unchanged. On failure, the committed scene comes back.
bool oct_editor_commit(oct_editor *editor, oct_shared_scene *scene, const char *name);

// Commits or discards the drag under way, if any.
void oct_editor_end_drag(oct_editor *editor, bool is_kept);
// Closes a slider's undo group, if one is open.
void oct_editor_close_undo_group(oct_editor *editor);
// Does both, keeping the drag, so that another edit can start. Returns the committed scene.
const oct_shared_scene *oct_editor_end_live_edit(oct_editor *editor);

// The settings, with each value brought into its range.
oct_tool_settings oct_editor_clamped_settings(const oct_editor *editor);
// Whether two states of a scene have equal layers and selections.
bool oct_same_voxels(const oct_scene *a, const oct_scene *b);

#endif
