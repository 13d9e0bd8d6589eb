#include "app/cli/commands/commands.h"
#include "app/project/paths.h"

#include <stdio.h>

static int run_samples(const void *given, cli_operands operands, oct_error *error) {
    (void)given;
    (void)operands;
    char folder[OCT_MAX_PATH];
    if (!oct_samples_folder(folder, error))
        return CLI_FAILED;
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
