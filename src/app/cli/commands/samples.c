#include "app/cli/commands/commands.h"
#include "app/cli/messages.h"
#include "app/project/paths.h"

#include <stdio.h>

static int run_samples(const cli_command *command, const void *given, cli_operands operands) {
    (void)command;
    (void)given;
    (void)operands;
    char folder[OCT_MAX_PATH];
    oct_error error;
    if (!oct_samples_folder(folder, &error))
        return cli_failed(&error);
    puts(folder);
    return CLI_DONE;
}

const cli_command cli_samples = {
    .name = "samples",
    .synopsis = "",
    .summary = "Print the folder of the sample scenes",
    .details = "Examples:\n"
               "  ls \"$(octray samples)\"\n"
               "  octray view \"$(octray samples)/island.lua\"\n",
    .groups = (const cli_group[]){{0}},
    .run = run_samples,
};
