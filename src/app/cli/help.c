#include "app/cli/help.h"

#include "app/cli/commands/commands.h"

#include <string.h>

enum { OVERVIEW_COLUMN = 17, HELP_COLUMN = 28, LINE_WIDTH = 80 };

const cli_option cli_program_options[] = {
    {"help", .help = "print the commands, or after a command, its options", .letter = 'h'},
    {"version", .help = "print the version"},
    {0},
};

const cli_variable cli_variables[] = {
    {"OCTRAY_KERNEL", "plain, neon, avx2, avx512bw or avx512: overrides the choice of vector code"},
    {"OCTRAY_MPI", "off: each process that mpirun or srun starts renders on its own"},
    {"OCTRAY_SCALE", "the size of the window's interface, from 0.5 to 4"},
    {0},
};

// Continues a line from `column`, and breaks lines between words.
static void print_wrapped(FILE *stream, const char *text, int column, int indent) {
    if (column > indent - 2) {
        fputc('\n', stream);
        column = 0;
    }
    while (*text) {
        const int length = (int)strcspn(text, " ");
        if (column + 1 + length > LINE_WIDTH) {
            fputc('\n', stream);
            column = 0;
        }
        const int gap = column < indent ? indent - column : 1;
        fprintf(stream, "%*s%.*s", gap, "", length, text);
        column += gap + length;
        text += length + (text[length] == ' ');
    }
    fputc('\n', stream);
}

static void print_options(FILE *stream, const char *title, const cli_option *options, int indent) {
    fprintf(stream, "\n%s:\n", title);
    const cli_option_list list = cli_list_options(options);
    for (const cli_option *option = list.options; option < list.options + list.count; option++) {
        int column =
            option->letter ? fprintf(stream, "  -%c, ", option->letter) : fprintf(stream, "  ");
        column += fprintf(stream, "--%s", option->name);
        if (option->read)
            column += fprintf(stream, " %s", option->value_name);
        print_wrapped(stream, option->help, column, indent);
    }
}

void cli_print_overview(FILE *stream) {
    fputs("Usage: octray COMMAND [ARGUMENT]...\nA " CLI_PURPOSE ".\n\nCommands:\n", stream);
    for (const cli_command *const *command = cli_commands; *command; command++)
        print_wrapped(stream, (*command)->summary, fprintf(stream, "  %s", (*command)->name),
                      OVERVIEW_COLUMN);
    print_options(stream, "Options", cli_program_options, OVERVIEW_COLUMN);
    fputs("\nEnvironment:\n", stream);
    for (const cli_variable *variable = cli_variables; variable->name; variable++)
        print_wrapped(stream, variable->help, fprintf(stream, "  %s", variable->name),
                      OVERVIEW_COLUMN);
    fputs("\nExit status: " CLI_EXIT_STATUSES ".\n", stream);
}

void cli_print_help(const cli_command *command) {
    printf("Usage: octray %s%s%s%s\n%s.\n", command->name, *command->synopsis ? " " : "",
           command->synopsis, command->groups->title ? " [OPTION]..." : "", command->summary);
    for (const cli_group *group = command->groups; group->title; group++)
        print_options(stdout, group->title, group->options, HELP_COLUMN);
    printf("\n%s", command->details);
}
