// The editor's document and settings, as the interface reads them, and its status message.
// Borrowed pointers last until the next call that takes a non-const editor.
#ifndef OCT_APP_EDITOR_DOCUMENT_H
#define OCT_APP_EDITOR_DOCUMENT_H

#include "app/editor/inspector.h"
#include "app/editor/pick.h"
#include "app/editor/tool_settings.h"
#include "scene/history.h"

typedef struct oct_editor oct_editor;

// The current scene, which includes the drag under way.
const oct_scene *oct_editor_scene(const oct_editor *editor);
// A reference to the same scene, for the caller to release. It cannot fail.
oct_shared_scene *oct_editor_retain_scene(const oct_editor *editor);
// A reference to the scene to render, whose `voxels` lack what the cutting plane hides.
oct_shared_scene *oct_editor_retain_displayed(const oct_editor *editor);
const oct_history *oct_editor_history(const oct_editor *editor);

// Grows whenever the displayed scene would render differently; not for a selection, say.
uint64_t oct_editor_revision(const oct_editor *editor);
// Grows whenever anything in the scene changes, during a drag too.
uint64_t oct_editor_change_count(const oct_editor *editor);
// Identifies the history's state, uniquely across scenes. Undoing to a state restores its number.
uint64_t oct_editor_version(const oct_editor *editor);

// The caller may change both. A drag keeps the settings that it began with, and changes to the
// inspector take effect in oct_editor_update.
oct_tool_settings *oct_editor_settings(oct_editor *editor);
oct_inspector *oct_editor_inspector(oct_editor *editor);

// Picks in the displayed scene.
oct_pick oct_editor_pick(const oct_editor *editor, const oct_pointer *pointer);
// The same at the pointer's last position, for the status bar.
oct_pick oct_editor_hover(const oct_editor *editor);
// True from a press to its release or cancel.
bool oct_editor_is_dragging(const oct_editor *editor);

// Traces the pointer's ray through the displayed scene, and again whenever that changes.
void oct_editor_cast_probe(oct_editor *editor, const oct_pointer *pointer);
void oct_editor_clear_probe(oct_editor *editor);
// NULL if there is none.
const oct_ray_probe *oct_editor_probe(const oct_editor *editor);

typedef struct oct_editor_message {
    uint64_t serial; // grows with each message; 0 before the first
    bool is_error;   // otherwise a notice, such as why a click changed nothing
    char text[sizeof(oct_error)];
} oct_editor_message;

// The latest message for the status bar.
const oct_editor_message *oct_editor_last_message(const oct_editor *editor);
OCT_PRINTF(3) void oct_editor_notify(oct_editor *editor, bool is_error, const char *format, ...);

#endif
