// The editor without its window. Its layers call only those before them in this list:
//
//   document.h       the scene, its undo history and the settings
//   command_queue.h  runs edits in order, each on a copy of the scene
//   commands/        the edits that menus, panels and the Lua console ask for
//   tools/           turn pointer input into edits
//   overlay/         what is drawn over the rendered image
//   editor.c         creates and destroys them all
//
// Only the interface thread calls the oct_editor functions. Failures become status messages.
#ifndef OCT_APP_EDITOR_EDITOR_H
#define OCT_APP_EDITOR_EDITOR_H

#include "app/editor/command_queue.h"
#include "app/editor/commands/commands.h"

// Starts with an empty scene. `wakeup`, which may be zeroed, is called when oct_editor_update has
// something to do. NULL on failure.
oct_editor *oct_editor_create(oct_wakeup wakeup, oct_error *error);
// References to its scenes may outlive it. Accepts NULL.
void oct_editor_destroy(oct_editor *editor);

// Opens a loaded scene with a new history, and takes ownership of it even on failure. Commands on
// the old scene are dropped. The clipboard and the settings stay.
bool oct_editor_adopt(oct_editor *editor, oct_scene *loaded, oct_error *error);

#endif
