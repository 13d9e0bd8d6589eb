// What the files of this folder share.
#ifndef OCT_APP_EDITOR_COMMANDS_HELPERS_H
#define OCT_APP_EDITOR_COMMANDS_HELPERS_H

#include "app/editor/command_queue.h"

// A changeable copy of the clipboard in the pool of the command's scene, since the clipboard may
// come from an earlier scene. A NULL clipboard gives an empty one. NULL if the command fails.
oct_shared_scene *oct_clipboard_copy(oct_command *command, const oct_shared_scene *clipboard);

// Keeps as much of the text as fits in whole characters, without the spaces around it.
void oct_trim_name(char name[OCT_MAX_NAME_BYTES], const char *text);

// A command may have been queued behind one that shortened the list of layers, materials or
// cameras.
static inline bool oct_check_index(int index, int count, const char *noun, oct_error *error) {
    return (index >= 0 && index < count) ||
           oct_fail(error, OCTRAY_BAD_ARGUMENT, "that %s is no longer there", noun);
}

#endif
