// The folder of the sample scenes.
#ifndef OCT_APP_PROJECT_PATHS_H
#define OCT_APP_PROJECT_PATHS_H

#include "os/path.h"

// Found from the program's own place, so an installation may be moved.
bool oct_samples_folder(char samples[OCT_MAX_PATH], oct_error *error);

#endif
