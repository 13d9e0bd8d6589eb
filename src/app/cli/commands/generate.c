#include "app/cli/commands/commands.h"
#include "app/cli/help.h"
#include "app/cli/options/values.h"

static const char *const kinds[] = {"man", "bash", "zsh", "fish", NULL};
static void (*const printers[])(void) = {cli_print_man_page, cli_print_bash_completion,
                                         cli_print_zsh_completion, cli_print_fish_completion};

static int run_generate(const void *given, cli_operands operands, oct_error *error) {
    (void)given;
    const cli_option as_option = {.value_name = cli_generate.synopsis, .choices = kinds};
    cli_integer kind;
    if (!cli_read_choice(&as_option, operands.values[0], &kind, error))
        return CLI_WRONG_USAGE;
    printers[kind.value]();
    return CLI_DONE;
}

const cli_command cli_generate = {
    .name = "generate",
    .synopsis = "man|bash|zsh|fish",
    .summary = "Print the man page, or a shell's completion",
    .details = "Installing octray puts all of them in place.\n\n"
               "Examples:\n"
               "  octray generate man | man -l -\n"
               "  source <(octray generate bash)\n",
    .groups = (const cli_group[]){{0}},
    .min_operands = 1,
    .max_operands = 1,
    .choices = kinds,
    .run = run_generate,
};
