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

// Prints the error, if there is one, and returns the status. `command` may be NULL.
static int report(int status, const cli_command *command, const oct_error *error) {
    if (status != CLI_DONE && error->code != OCTRAY_OK)
        fprintf(stderr, "octray: error: %s\n", error->message);
    if (status == CLI_WRONG_USAGE)
        fprintf(stderr, "Try 'octray %s%s--help'.\n", command ? command->name : "",
                command ? " " : "");
    return status;
}

static int parse_and_run(const cli_command *command, int count, char **arguments,
                         oct_error *error) {
    void *settings = calloc(1, command->settings_size);
    if (!settings && command->settings_size > 0) {
        oct_fail_no_memory(error);
        return CLI_FAILED;
    }
    cli_operands operands;
    const int status = cli_parse(command, count, arguments, settings, &operands, error)
                           ? command->run(settings, operands, error)
                           : CLI_WRONG_USAGE;
    free(settings);
    return status;
}

static int run_command(const cli_command *command, int count, char **arguments) {
    int status;
    if (command->spreads_over_ranks && !cli_ranks_join(count, arguments, &status))
        return status;
    oct_error error = {0};
    status = parse_and_run(command, count, arguments, &error);
    if (status != CLI_DONE && cli_ranks_role() == CLI_FOLLOWER)
        cluster_fail(status, &error);
    report(status, command, &error);
    cli_ranks_leave();
    return status;
}

static bool asks_for_help(int count, char *const *arguments) {
    for (int i = 0; i < count && strcmp(arguments[i], "--") != 0; i++)
        if (strcmp(arguments[i], "--help") == 0 || strcmp(arguments[i], "-h") == 0)
            return true;
    return false;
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
    const bool starts_with_help = strcmp(arguments[0], "help") == 0 || asks_for_help(1, arguments);
    if (starts_with_help && count == 1) {
        cli_print_overview(stdout);
        return CLI_DONE;
    }
    oct_error error;
    const cli_command *command = find_command(arguments[starts_with_help], &error);
    if (!command)
        return report(CLI_WRONG_USAGE, NULL, &error);
    if (!starts_with_help && !asks_for_help(count, arguments))
        return run_command(command, count - 1, arguments + 1);
    cli_print_help(command);
    return CLI_DONE;
}

int main(int argc, char **argv) {
    oct_program_start();
    const int status = run(argc - 1, argv + 1);
    oct_error error;
    return status != CLI_DONE || cli_flush_output(&error) ? status
                                                          : report(CLI_FAILED, NULL, &error);
}
