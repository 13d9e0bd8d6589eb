// --help, the man page and shell completion, all made from the commands' tables.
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

// These print on standard output.
void cli_print_help(const cli_command *command);
void cli_print_man_page(void);
void cli_print_bash_completion(void);
void cli_print_zsh_completion(void);
void cli_print_fish_completion(void);

#endif
