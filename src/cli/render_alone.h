// A batch rendered by one process.
#ifndef OCT_CLI_RENDER_ALONE_H
#define OCT_CLI_RENDER_ALONE_H

#include "cli/studio.h"

// Prints its errors and returns the exit status.
int cli_render_alone(cli_studio *studio);

#endif
