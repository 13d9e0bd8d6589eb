// The clipboard is a held scene, and outlives the scene that it was copied from.
#ifndef OCT_APP_EDITOR_COMMANDS_CLIPBOARD_H
#define OCT_APP_EDITOR_COMMANDS_CLIPBOARD_H

#include "app/editor/command_queue.h"

// A copy of the clipboard, which may be NULL, in the pool of the work's scene. The caller may
// change it. NULL if the work fails.
oct_held_scene *oct_clipboard_for(oct_work *work, const oct_held_scene *clipboard);

#endif
