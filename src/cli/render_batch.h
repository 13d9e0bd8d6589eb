// Renders each frame of each input and writes the pictures.
#ifndef OCT_CLI_RENDER_BATCH_H
#define OCT_CLI_RENDER_BATCH_H

#include "api/render_job.h"
#include "cli/camera_options.h"
#include "cli/light_options.h"
#include "cli/outputs.h"
#include "io/png.h"
#include "script/script.h"

typedef struct cli_batch {
    cli_operands inputs;
    const cli_outputs *outputs;
    bool is_turntable;
    oct_script_options script;
    const cli_camera *camera;
    const cli_light *light;
    oct_render_job job; // but for its camera and progress
    oct_png_options png;
    bool is_quiet;
    bool needs_voxels_in_memory; // as a GPU does
} cli_batch;

// Prints its errors and returns the exit status. A scene that fails does not stop the rest.
int cli_batch_run(const cli_batch *batch, oct_renderer *renderer);

#endif
