// --help, on standard output.
#ifndef OCT_CLI_HELP_H
#define OCT_CLI_HELP_H

#include "cli/options.h"

void cli_print_help(const cli_command *command);

#endif
