// What `slice` prints.
#ifndef OCT_APP_CLI_COMMANDS_SLICE_REPORT_H
#define OCT_APP_CLI_COMMANDS_SLICE_REPORT_H

#include "io/image/placement.h"
#include "quad/regions.h"

typedef struct cli_slice_row {
    oct_slab slab;
    const char *path; // NULL if no picture was asked for
    oct_plane_measures measures;
} cli_slice_row;

typedef struct cli_slice_report {
    oct_placement place; // that the slices have in common
    int connectivity;
    cli_slice_row *rows;
    int count;
} cli_slice_report;

void cli_slice_print_json(const cli_slice_report *report);
void cli_slice_print_text(const cli_slice_report *report);

#endif
