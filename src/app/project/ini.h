// An INI file of `name = value` lines. Rewriting it keeps the order, comments and unknown lines.
#ifndef OCT_APP_PROJECT_INI_H
#define OCT_APP_PROJECT_INI_H

#include "base/context.h"
#include "base/list.h"

typedef struct oct_ini_line {
    char *name;  // NULL for a line that sets nothing
    char *value; // or all of such a line
    bool is_changed, is_reported;
} oct_ini_line;

// Zeroed, it is empty.
typedef OCT_LIST(oct_ini_line) oct_ini;

// Into an empty one, which the caller clears even on failure. A missing file has no lines.
bool oct_ini_read(oct_ini *ini, const char *path, const oct_context *context, oct_error *error);
bool oct_ini_write(const oct_ini *ini, const char *path, oct_error *error);
void oct_ini_clear(oct_ini *ini);

// The last of that name, in any letter case; or NULL.
oct_ini_line *oct_ini_find(const oct_ini *ini, const char *name);
// Marks the line as changed, unless it has that value already. False if there is no memory.
bool oct_ini_set(oct_ini *ini, const char *name, const char *value);

#endif
