// Commands on the cameras that a scene stores. Each is one undo step, or says why it did nothing.
#ifndef OCT_APP_EDITOR_COMMANDS_CAMERAS_H
#define OCT_APP_EDITOR_COMMANDS_CAMERAS_H

#include "app/editor/editor.h"

// At the end of the list, with a spare name.
void oct_editor_add_camera(oct_editor *editor, const oct_view *view);
void oct_editor_update_camera(oct_editor *editor, int index, const oct_view *view);
void oct_editor_rename_camera(oct_editor *editor, int index, const char *name);
void oct_editor_delete_camera(oct_editor *editor, int index);
// The first is the one that the scene opens and renders with.
void oct_editor_move_camera(oct_editor *editor, int index, int place);

#endif
