// The editor without its window: the open scene, its history, and the changes on their way to it.
// See also tool.h, guides.h, commands.h, console.h and inspect.h.
//
// One thread, the interface's, calls all of these. Changes, undoing and pointer input take effect
// in the order of the calls. Quick ones are over when the call returns. A slow one carries on as a
// task, and what comes meanwhile waits in line for oct_editor_update. Failures become messages.
#ifndef OCT_APP_EDITOR_EDITOR_H
#define OCT_APP_EDITOR_EDITOR_H

#include "app/editor/held_scene.h"
#include "app/editor/task.h"
#include "edit/edit.h"
#include "scene/history.h"

typedef struct oct_editor oct_editor;

// With an empty scene. The waker, which may be zeroed, asks for oct_editor_update. NULL on failure.
oct_editor *oct_editor_create(oct_waker waker, oct_error *error);
// Held scenes may outlive it. NULL may be destroyed too.
void oct_editor_destroy(oct_editor *editor);

// Opens a scene from oct_scene_load, which it takes even if it fails, with a new history. Work on
// the old scene is dropped. The clipboard and the settings stay.
bool oct_editor_adopt(oct_editor *editor, oct_scene *loaded, oct_error *error);

// ---- Reading. Borrowed pointers last until the next call that takes a non-const editor.

// With the drag that is under way, if any.
const oct_scene *oct_editor_scene(const oct_editor *editor);
// The same for keeps, as for saving. It cannot fail; release it.
oct_held_scene *oct_editor_hold(const oct_editor *editor);
// What to render: the scene, or a copy whose `voxels` lack what the cutting plane hides.
oct_held_scene *oct_editor_hold_shown(const oct_editor *editor);
const oct_history *oct_editor_history(const oct_editor *editor);

// Grows whenever the picture of the shown scene would change; not for a selection, say.
uint64_t oct_editor_revision(const oct_editor *editor);
// Grows whenever anything in the scene changes, during a drag too.
uint64_t oct_editor_change_count(const oct_editor *editor);
// Names the history's present state, across scenes: undoing back to a saved state gives its number.
uint64_t oct_editor_version(const oct_editor *editor);

// ---- Changing

typedef struct oct_change {
    const char *name; // of the undo step and the task; copied
    // Changes a copy of the scene, on another thread. The copy is dropped if it fails, and makes no
    // step if it is untouched. `limits` heeds cancelling, and its `user` is the oct_task.
    bool (*apply)(oct_scene *scene, void *data, const oct_context *context, oct_error *error);
    // May be NULL. Called once on the interface thread, even if the change fails or never runs.
    void (*finish)(oct_editor *editor, void *data, bool is_done);
    void *data;
    size_t data_bytes; // this many are copied. With 0, `data` is passed on as it is
} oct_change;

// One undo step.
void oct_editor_change(oct_editor *editor, const oct_change *change);
// For sliders: changes of one name in a row are one step, until oct_editor_end_adjusting or any
// other edit. `apply` must be quick, since it runs on this thread; its `limits` have no task.
void oct_editor_adjust(oct_editor *editor, const oct_change *change);
void oct_editor_end_adjusting(oct_editor *editor);
// Makes no step.
void oct_editor_set_active_layer(oct_editor *editor, int layer);

void oct_editor_undo(oct_editor *editor);
void oct_editor_redo(oct_editor *editor);
// A position as in scene/history.h.
void oct_editor_go_to(oct_editor *editor, int position);

// ---- Slow changes

// Collects finished work and starts what waits. Call it each frame.
void oct_editor_update(oct_editor *editor);
// The change that is under way, for its title and progress. NULL if none is, and then none waits.
const oct_task *oct_editor_task(const oct_editor *editor);
// Stops that change, which leaves the scene as it was.
void oct_editor_cancel(oct_editor *editor);
// Blocks until nothing is under way or waiting.
void oct_editor_wait(oct_editor *editor);

// ---- The latest message for the status bar

typedef struct oct_editor_message {
    uint64_t serial; // grows with each message; 0 before the first
    bool is_error;   // otherwise a note, such as why a click changed nothing
    char text[sizeof(oct_error)];
} oct_editor_message;

const oct_editor_message *oct_editor_last_message(const oct_editor *editor);
OCT_PRINTF(3) void oct_editor_say(oct_editor *editor, bool is_error, const char *format, ...);

#endif
