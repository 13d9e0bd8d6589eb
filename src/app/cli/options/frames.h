// Which of a call's pictures to render, so that several calls can share a job or resume one.
#ifndef OCT_APP_CLI_OPTIONS_FRAMES_H
#define OCT_APP_CLI_OPTIONS_FRAMES_H

#include "app/cli/batch/outputs.h"

typedef struct cli_frame_range {
    bool is_given, has_last;
    int first, last, step; // inclusive
} cli_frame_range;

cli_value_reader cli_read_frame_range; // from N, FIRST-LAST or FIRST-, and then perhaps :STEP

// `frames` is the turntable's, or 0 without one.
bool cli_frame_range_check(const cli_frame_range *range, int frames, oct_error *error);
void cli_keep_frame_range(cli_outputs *outputs, const cli_frame_range *range);
// Returns how many it skips.
int cli_skip_existing(cli_outputs *outputs);

#endif
