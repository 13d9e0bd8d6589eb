// Each is defined in the file of its name, and listed in main.c.
#ifndef OCT_APP_CLI_COMMANDS_COMMANDS_H
#define OCT_APP_CLI_COMMANDS_COMMANDS_H

#include "app/cli/options/options.h"

extern const cli_command cli_view, cli_render, cli_info, cli_cast, cli_convert, cli_edit;
extern const cli_command cli_measure, cli_sight, cli_viewshed;
extern const cli_command cli_slice, cli_extrude;
extern const cli_command cli_samples, cli_generate;

extern const cli_command *const cli_commands[]; // ends in NULL

#endif
