// The program's commands.
#ifndef OCT_APP_CLI_COMMANDS_COMMANDS_H
#define OCT_APP_CLI_COMMANDS_COMMANDS_H

#include "app/cli/options/options.h"

// In the help's order. Each is a cli_command, defined in the file of its name.
#define CLI_COMMANDS(X)                                                                            \
    X(cli_view)                                                                                    \
    X(cli_render)                                                                                  \
    X(cli_info)                                                                                    \
    X(cli_measure)                                                                                 \
    X(cli_cast)                                                                                    \
    X(cli_sight)                                                                                   \
    X(cli_viewshed)                                                                                \
    X(cli_slice)                                                                                   \
    X(cli_extrude)                                                                                 \
    X(cli_convert)                                                                                 \
    X(cli_edit)                                                                                    \
    X(cli_samples)                                                                                 \
    X(cli_generate)

#define CLI_DECLARE_COMMAND(name) extern const cli_command name;
CLI_COMMANDS(CLI_DECLARE_COMMAND)

extern const cli_command *const cli_commands[]; // ends in NULL

#endif
