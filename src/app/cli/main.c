// Finds the command, parses its arguments and runs it.
#include "app/cli/cluster/ranks.h"
#include "app/cli/commands/commands.h"
#include "app/cli/help.h"
#include "app/cli/messages.h"
#include "base/suggest.h"
#include "octray.h"
#include "os/path.h"
#include "os/program.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define ADDRESS_OF(command) &(command),

const cli_command *const cli_commands[] = {CLI_COMMANDS(ADDRESS_OF) NULL};

static const cli_command *find_command(const char *name, oct_error *error) {
    oct_suggestion suggestion = {.typed = name};
    oct_suggestion_offer(&suggestion, "--help");
    oct_suggestion_offer(&suggestion, "--version");
    for (const cli_command *const *command = cli_commands; *command; command++) {
        if (strcmp(name, (*command)->name) == 0)
            return *command;
        oct_suggestion_offer(&suggestion, (*command)->name);
    }
    const char *kind = *name == '-' ? "option" : "command";
    if (suggestion.best)
        oct_fail(error, OCTRAY_BAD_ARGUMENT, "unknown %s '%s'; did you mean %s?", kind, name,
                 suggestion.best);
    else if (oct_file_exists(oct_path_info(name)))
        oct_fail(error, OCTRAY_BAD_ARGUMENT,
                 "'%s' needs a command before it, as in: octray view %s", name, name);
    else
        oct_fail(error, OCTRAY_BAD_ARGUMENT, "unknown %s '%s'", kind, name);
    return NULL;
}

static int run_command(const cli_command *command, int count, char **arguments) {
    oct_error error;
    void *settings = calloc(1, command->settings_size);
    if (!settings && command->settings_size > 0) {
        oct_fail_no_memory(&error);
        return cli_failed(&error);
    }
    cli_operands operands;
    const int status = cli_parse(command, count, arguments, settings, &operands, &error)
                           ? command->run(command, settings, operands)
                           : cli_wrong_usage(command, &error);
    free(settings);
    return status;
}

static int run_on_ranks(const cli_command *command, int count, char **arguments) {
    int status;
    if (!cli_ranks_join(count, arguments, &status))
        return status;
    status = run_command(command, count, arguments);
    cli_ranks_leave(status);
    return status;
}

static int run(int count, char **arguments) {
    if (count < 1) {
        cli_print_overview(stderr);
        return CLI_WRONG_USAGE;
    }
    if (strcmp(arguments[0], "--version") == 0) {
        printf("octray %s\n", octray_version());
        return CLI_DONE;
    }
    const bool starts_with_help =
        strcmp(arguments[0], "help") == 0 || cli_asks_for_help(1, arguments);
    if (starts_with_help && count == 1) {
        cli_print_overview(stdout);
        return CLI_DONE;
    }
    oct_error error;
    const cli_command *command = find_command(arguments[starts_with_help], &error);
    if (!command)
        return cli_wrong_usage(NULL, &error);
    if (!starts_with_help && !cli_asks_for_help(count, arguments))
        return command->spreads_over_ranks ? run_on_ranks(command, count - 1, arguments + 1)
                                           : run_command(command, count - 1, arguments + 1);
    cli_print_help(command);
    return CLI_DONE;
}

int main(int argc, char **argv) {
    oct_program_start();
    const int status = run(argc - 1, argv + 1);
    oct_error error;
    return status != CLI_DONE || cli_flush_output(&error) ? status : cli_failed(&error);
}
