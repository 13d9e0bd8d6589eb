// Completion for bash, zsh and fish.
#include "app/cli/commands/commands.h"
#include "app/cli/help.h"

#include <string.h>

// A file's value name is OUT, or has an extension, as in MASK.png.
static bool takes_file(const cli_option *option) {
    return strcmp(option->value_name, "OUT") == 0 || strchr(option->value_name, '.');
}

static bool takes_files(const cli_command *command) {
    return command->max_operands > 0 && !command->choices;
}

static void print_words(const char *const *words) {
    for (size_t i = 0; words[i]; i++)
        printf("%s%s", i > 0 ? " " : "", words[i]);
}

// For use within single quotes. Each of `special` gets a backslash.
static void print_escaped(const char *text, const char *special) {
    for (; *text; text++) {
        if (*text == '\'')
            fputs("'\\''", stdout);
        else
            printf("%s%c", strchr(special, *text) ? "\\" : "", *text);
    }
}

typedef void option_printer(const cli_command *command, const cli_option *option);

// With no command, the program's own options. Every command has --help, the first of those.
static void for_each_option(const cli_command *command, option_printer *print) {
    if (!command) {
        for (const cli_option *option = cli_program_options; option->name; option++)
            print(NULL, option);
        return;
    }
    print(command, &cli_program_options[0]);
    for (const cli_group *group = command->groups; group->title; group++) {
        const cli_option_list list = cli_list_options(group->options);
        for (int i = 0; i < list.count; i++)
            print(command, &list.options[i]);
    }
}

// ---- bash

static void print_bash_name(const cli_command *command, const cli_option *option) {
    (void)command;
    printf(" --%s", option->name);
}

static void print_bash_value(const cli_command *command, const cli_option *option) {
    (void)command;
    if (!option->read)
        return;
    printf("        --%s", option->name);
    if (option->letter)
        printf(" | -%c", option->letter);
    fputs(") words='", stdout);
    if (option->choices)
        print_words(option->choices);
    printf("' files=%s ;;\n", takes_file(option) ? "yes" : "");
}

static void print_bash_command(const cli_command *command) {
    printf("    %s)\n        case $word in\n        -*) words='", command->name);
    for_each_option(command, print_bash_name);
    fputs("' ;;\n        *) words='", stdout);
    if (command->choices)
        print_words(command->choices);
    printf("' files=%s ;;\n        esac\n        case $previous in\n",
           takes_files(command) ? "yes" : "");
    for_each_option(command, print_bash_value);
    puts("        esac\n        ;;");
}

void cli_print_bash_completion(void) {
    puts("# shellcheck shell=bash\n"
         "_octray() {\n"
         "    local word=$2 previous=$3 command=${COMP_WORDS[1]} words='' files=''\n"
         "    # bash splits --name=value in three.\n"
         "    [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}\n"
         "    ((COMP_CWORD > 1)) || command=help\n"
         "    case $command in");
    fputs("    help) words='", stdout);
    for (const cli_command *const *command = cli_commands; *command; command++)
        printf("%s ", (*command)->name);
    for_each_option(NULL, print_bash_name);
    puts("' ;;");
    for (const cli_command *const *command = cli_commands; *command; command++)
        print_bash_command(*command);
    puts("    esac\n"
         "    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$word\")\n"
         "    [[ -z $files ]] || compopt -o default\n"
         "}\n"
         "complete -F _octray octray");
}

// ---- zsh

static void print_zsh_option(const cli_command *command, const cli_option *option) {
    // The star lets an option be given again.
    printf(" \\\n        '%s'", command ? "*" : "(- *)");
    if (option->letter)
        printf("{-%c%s,--%s%s}", option->letter, option->read ? "+" : "", option->name,
               option->read ? "=" : "");
    else
        printf("--%s%s", option->name, option->read ? "=" : "");
    fputs("'[", stdout);
    print_escaped(option->help, "\\[]:");
    putchar(']');
    if (option->read) {
        putchar(':');
        print_escaped(option->value_name, "\\:");
        fputs(option->choices ? ":(" : takes_file(option) ? ":_files" : ": ", stdout);
    }
    if (option->choices) {
        print_words(option->choices);
        putchar(')');
    }
    putchar('\'');
}

void cli_print_zsh_completion(void) {
    puts("#compdef octray\nlocal curcontext=$curcontext state line\nlocal -a known=(");
    for (const cli_command *const *command = cli_commands; *command; command++) {
        printf("    '%s:", (*command)->name);
        print_escaped((*command)->summary, "");
        puts("'");
    }
    fputs(")\n_arguments -C '1: :{_describe command known}' '*:: :->arguments'", stdout);
    for_each_option(NULL, print_zsh_option);
    puts(" && return\n[[ $state == arguments ]] && case $words[1] in");
    for (const cli_command *const *command = cli_commands; *command; command++) {
        printf("    %s) _arguments -S", (*command)->name);
        if (takes_files(*command))
            fputs(" '*:file:_files'", stdout);
        if ((*command)->choices) {
            fputs(" '1: :(", stdout);
            print_words((*command)->choices);
            fputs(")'", stdout);
        }
        for_each_option(*command, print_zsh_option);
        puts(" ;;");
    }
    puts("esac");
}

// ---- fish

static void start_fish_line(const cli_command *command) {
    if (command)
        printf("complete -c octray -n '__octray_command_is %s'", command->name);
    else
        fputs("complete -c octray -n __fish_use_subcommand", stdout);
}

static void end_fish_line(const char *const *choices, const char *description) {
    if (choices) {
        fputs(" -a '", stdout);
        print_words(choices);
        putchar('\'');
    }
    fputs(" -d '", stdout);
    print_escaped(description, "\\");
    puts("'");
}

static void print_fish_option(const cli_command *command, const cli_option *option) {
    start_fish_line(command);
    printf(" -l %s", option->name);
    if (option->letter)
        printf(" -s %c", option->letter);
    if (option->read)
        fputs(takes_file(option) ? " -r -F" : " -x", stdout);
    end_fish_line(option->choices, option->help);
}

void cli_print_fish_completion(void) {
    puts("function __octray_command_is\n"
         "    set -l words (commandline -opc)\n"
         "    test \"$words[2]\" = $argv[1]\n"
         "end");
    for_each_option(NULL, print_fish_option);
    for (const cli_command *const *command = cli_commands; *command; command++) {
        start_fish_line(NULL);
        fputs(" -f", stdout);
        end_fish_line((const char *[]){(*command)->name, NULL}, (*command)->summary);
        if (!takes_files(*command)) {
            start_fish_line(*command);
            fputs(" -f", stdout);
            end_fish_line((*command)->choices, "");
        }
        for_each_option(*command, print_fish_option);
    }
}
