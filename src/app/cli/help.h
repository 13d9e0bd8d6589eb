// --help, and what the man page shares with it.
#ifndef OCT_APP_CLI_HELP_H
#define OCT_APP_CLI_HELP_H

#include "app/cli/options/options.h"

#include <stdio.h>

#define CLI_PURPOSE "ray tracer and editor for octree (voxel) scenes"
#define CLI_EXIT_STATUSES "0 done, 1 failed, 2 wrong usage"

typedef struct cli_variable {
    const char *name; // NULL ends a table
    const char *help;
} cli_variable;

extern const cli_option cli_program_options[]; // those that need no command
extern const cli_variable cli_variables[];     // of the environment

void cli_print_overview(FILE *stream);
// On standard output.
void cli_print_help(const cli_command *command);

#endif
