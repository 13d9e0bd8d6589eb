#include "app/cli/options/options.h"

#include "base/suggest.h"

#include <stdio.h>
#include <string.h>

typedef struct parser {
    const cli_command *command;
    char *settings;
    char **arguments;
    int count, next;
} parser;

// An argument that starts with a dash, taken apart.
typedef struct option_word {
    char name[64];     // with its dashes
    const char *value; // joined to it, or NULL
} option_word;

static option_word split_word(const char *argument) {
    option_word word = {0};
    const bool is_long = argument[1] == '-';
    const size_t length = is_long ? strcspn(argument, "=") : 2;
    snprintf(word.name, sizeof word.name, "%.*s", (int)length, argument);
    if (argument[length])
        word.value = argument + length + (argument[length] == '=');
    return word;
}

static bool is_named(const cli_option *option, const char *name) {
    return name[1] == '-' ? strcmp(name + 2, option->name) == 0 : name[1] == option->letter;
}

static bool fail_unknown(const cli_command *command, const char *argument, oct_error *error) {
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(argument, "="), argument);
    oct_suggestion suggestion = {.typed = name + strspn(name, "-")};
    oct_suggestion_offer(&suggestion, "help");
    for (const cli_group *group = command->groups; group->title; group++)
        for (const cli_option *option = group->options; option->name; option++)
            oct_suggestion_offer(&suggestion, option->name);
    if (suggestion.best)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "unknown option '%s'; did you mean --%s?", name,
                        suggestion.best);
    return oct_fail(error, OCTRAY_BAD_ARGUMENT, "unknown option '%s'", name);
}

static bool take_value(parser *state, const cli_option *option, option_word word, void *field,
                       oct_error *error) {
    if (!option->read) {
        *(bool *)field = true;
        return !word.value || oct_fail(error, OCTRAY_BAD_ARGUMENT, "%s takes no value", word.name);
    }
    // One dash may start a value, such as a negative number. Two start the next option.
    if (!word.value && state->next < state->count &&
        strncmp(state->arguments[state->next], "--", 2) != 0)
        word.value = state->arguments[state->next++];
    if (!word.value || !*word.value)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "%s needs a value: %s %s", word.name, word.name,
                        option->value_name);
    return option->read(option, word.value, field, error) || oct_fail_in(error, "%s", word.name);
}

static bool take_option(parser *state, const char *argument, oct_error *error) {
    const option_word word = split_word(argument);
    const cli_option *found = NULL;
    void *field = NULL;
    for (const cli_group *group = state->command->groups; group->title; group++)
        for (const cli_option *option = group->options; option->name; option++) {
            // "-ortho" is a slip for "--ortho", not "-o rtho".
            if (strcmp(argument + 1, option->name) == 0)
                return fail_unknown(state->command, argument, error);
            if (is_named(option, word.name)) {
                found = option;
                field = state->settings + group->offset + option->offset;
            }
        }
    return found ? take_value(state, found, word, field, error)
                 : fail_unknown(state->command, argument, error);
}

bool cli_asks_for_help(int count, char *const *arguments) {
    for (int i = 0; i < count && strcmp(arguments[i], "--") != 0; i++)
        if (strcmp(arguments[i], "--help") == 0 || strcmp(arguments[i], "-h") == 0)
            return true;
    return false;
}

bool cli_parse(const cli_command *command, int count, char **arguments, void *settings,
               cli_operands *operands, oct_error *error) {
    parser state = {command, settings, arguments, count, 0};
    *operands = (cli_operands){arguments, 0};
    bool options_ended = false;
    while (state.next < count) {
        char *argument = arguments[state.next++];
        if (options_ended || argument[0] != '-' || !argument[1])
            operands->values[operands->count++] = argument;
        else if (strcmp(argument, "--") == 0)
            options_ended = true;
        else if (!take_option(&state, argument, error))
            return false;
    }
    if (operands->count < command->min_operands)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "%s needs %s", command->name,
                        command->synopsis);
    if (operands->count > command->max_operands)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "unexpected argument '%s': %s takes %s",
                        operands->values[command->max_operands], command->name,
                        command->max_operands > 0 ? command->synopsis : "none");
    return true;
}
