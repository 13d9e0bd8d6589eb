// A batch rendered by one process.
#ifndef OCT_APP_CLI_BATCH_SINGLE_H
#define OCT_APP_CLI_BATCH_SINGLE_H

#include "app/cli/batch/renderer.h"

// Prints its errors and returns the exit status.
int cli_render_alone(cli_batch_renderer *studio);

#endif
