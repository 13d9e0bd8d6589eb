// What the commands on a scene's layers, materials and cameras share.
#ifndef OCT_APP_EDITOR_COMMANDS_LIST_EDIT_H
#define OCT_APP_EDITOR_COMMANDS_LIST_EDIT_H

#include "app/editor/editor.h"

// Keeps as much of the text as fits in whole characters, without the spaces around it.
void oct_tidy_name(char name[OCT_MAX_NAME_BYTES], const char *text);

// A command may have waited in line behind one that shortened the list.
static inline bool oct_check_listed(int index, int count, const char *noun, oct_error *error) {
    return (index >= 0 && index < count) ||
           oct_fail(error, OCTRAY_BAD_ARGUMENT, "that %s is no longer there", noun);
}

#endif
