// The man page, in roff.
#include "app/cli/commands/commands.h"
#include "app/cli/help.h"
#include "octray.h"

#include <string.h>

// Unescaped, hyphens and quotes would be set as typographic ones, which a shell does not take.
static void print_span(const char *text, size_t length) {
    if (*text == '.')
        fputs("\\&", stdout);
    for (size_t i = 0; i < length; i++) {
        static const char special[] = "\\-'`^~";
        static const char *const escapes[] = {"\\e", "\\-", "\\(aq", "\\(ga", "\\(ha", "\\(ti"};
        const char *found = strchr(special, text[i]);
        if (found)
            fputs(escapes[found - special], stdout);
        else
            putchar(text[i]);
    }
}

static void print_text(const char *before, const char *text, const char *after) {
    fputs(before, stdout);
    print_span(text, strlen(text));
    fputs(after, stdout);
}

static void print_options(const cli_option *options) {
    const cli_option_list list = cli_list_options(options);
    for (const cli_option *option = list.options; option < list.options + list.count; option++) {
        puts(".TP");
        if (option->letter)
            printf("\\fB\\-%c\\fR, ", option->letter);
        print_text("\\fB\\-\\-", option->name, "\\fR");
        if (option->read)
            print_text(" \\fI", option->value_name, "\\fR");
        print_text("\n", option->help, "\n");
    }
}

// Blank lines separate paragraphs, and indented lines are examples.
static void print_details(const char *text) {
    puts(".PP");
    bool was_example = false;
    while (*text) {
        const size_t length = strcspn(text, "\n");
        const bool is_example = *text == ' ';
        if (is_example != was_example)
            puts(is_example ? ".EX" : ".EE");
        was_example = is_example;
        print_span(text, length);
        puts(length > 0 ? "" : ".PP");
        text += length + (text[length] == '\n');
    }
    if (was_example)
        puts(".EE");
}

static void print_usage(const cli_command *command) {
    printf("\\fBoctray %s\\fR", command->name);
    print_text(*command->synopsis ? " " : "", command->synopsis, "\n");
}

// The first command that has the group's options. Later commands refer to its list.
static const cli_command *first_with(const cli_group *wanted) {
    for (const cli_command *const *command = cli_commands; *command; command++)
        for (const cli_group *group = (*command)->groups; group->title; group++)
            if (group->options == wanted->options)
                return *command;
    return NULL;
}

static void print_command(const cli_command *command) {
    printf(".SS %s\n", command->name);
    print_usage(command);
    print_text(".PP\n", command->summary, ".\n");
    print_details(command->details);
    for (const cli_group *group = command->groups; group->title; group++) {
        const cli_command *first = first_with(group);
        print_text(".PP\n", group->title, ":\n");
        if (first && first != command)
            printf("as for \\fB%s\\fR.\n", first->name);
        else
            print_options(group->options);
    }
}

void cli_print_man_page(void) {
    printf(".TH OCTRAY 1 \"\" \"octray %s\" \"User Commands\"\n.nh\n.ad l\n", octray_version());
    puts(".SH NAME\noctray \\- " CLI_PURPOSE "\n.SH SYNOPSIS\n.nf");
    for (const cli_command *const *command = cli_commands; *command; command++)
        print_usage(*command);
    puts(".fi\n.SH DESCRIPTION\n"
         "SCENE is a voxel file, a mesh or a Lua scene script, known by its content or else its\n"
         "extension.\n"
         "Space has z up, lengths are in voxels and angles are in degrees.\n"
         "Results go to standard output, and all else to standard error.\n"
         ".SH OPTIONS");
    print_options(cli_program_options);
    puts(".SH COMMANDS");
    for (const cli_command *const *command = cli_commands; *command; command++)
        print_command(*command);
    puts(".SH ENVIRONMENT");
    for (const cli_variable *variable = cli_variables; variable->name; variable++) {
        print_text(".TP\n.B ", variable->name, "\n");
        print_text("", variable->help, "\n");
    }
    puts(".SH FILES\n"
         ".TP\n.I \\(ti/.config/octray\nthe editor's settings, unless XDG_CONFIG_HOME is set\n"
         ".TP\n.I \\(ti/.local/state/octray/recovery\n"
         "unsaved work, unless XDG_STATE_HOME is set\n"
         ".SH EXIT STATUS\n" CLI_EXIT_STATUSES ".\n"
         ".SH SEE ALSO\n"
         "The manual is installed in\n.IR share/doc/octray ,\nunder the same prefix as octray.");
}
