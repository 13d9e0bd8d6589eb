// Where the editor's own files go, and paths as people type them.
#ifndef OCT_APP_PROJECT_PATHS_H
#define OCT_APP_PROJECT_PATHS_H

#include "base/error.h"

#include <limits.h>

// NULL if it is not known.
const char *oct_home_folder(void);
// $XDG_CONFIG_HOME/octray and $XDG_STATE_HOME/octray/recovery, which need not exist.
bool oct_config_folder(char path[PATH_MAX], oct_error *error);
bool oct_recovery_folder(char path[PATH_MAX], oct_error *error);
// Found from the program's own place, so an installation may be moved.
bool oct_samples_folder(char path[PATH_MAX], oct_error *error);
// Makes those that are missing, for this user alone.
bool oct_make_folders(const char *path, oct_error *error);

// `name` in `folder`, or else in the current one, unless it is absolute. It fails if too long.
bool oct_path_join(char path[PATH_MAX], const char *folder, const char *name, oct_error *error);
// The same, with links and dots resolved in all but the last part, if that folder exists.
bool oct_path_resolve(char path[PATH_MAX], const char *folder, const char *name, oct_error *error);
// Of an absolute path.
void oct_path_folder(char folder[PATH_MAX], const char *path);
// The length of a file's name without its extension.
int oct_stem_length(const char *name);

#endif
