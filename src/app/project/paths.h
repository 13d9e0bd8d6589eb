// The folders of the editor's own files.
#ifndef OCT_APP_PROJECT_PATHS_H
#define OCT_APP_PROJECT_PATHS_H

#include "os/path.h"

// $XDG_CONFIG_HOME/octray and $XDG_STATE_HOME/octray/recovery, which need not exist.
bool oct_config_folder(char path[OCT_MAX_PATH], oct_error *error);
bool oct_recovery_folder(char path[OCT_MAX_PATH], oct_error *error);
// Found from the program's own place, so an installation may be moved.
bool oct_samples_folder(char samples[OCT_MAX_PATH], oct_error *error);

#endif
