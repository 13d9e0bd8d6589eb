#include "app/cli/options/options.h"

#include "app/cli/options/values.h"
#include "base/suggest.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

// ---- Options from property tables

static void add_option(cli_option_list *list, cli_option option) {
    assert(list->count < CLI_MAX_GROUP_OPTIONS);
    cli_option *slot = list->options, *end = &list->options[list->count++];
    while (slot < end && !(option.before && strcmp(slot->name, option.before) == 0))
        slot++;
    memmove(slot + 1, slot, (size_t)(end - slot) * sizeof *slot);
    *slot = option;
}

static void add_property_options(cli_option_list *list, const cli_option *row) {
    for (int i = 0; i < row->properties->count; i++) {
        const oct_property *property = &row->properties->rows[i];
        if (property->option.name)
            add_option(list, (cli_option){
                                 .name = property->option.name,
                                 .value_name = property->option.value_name,
                                 .read = cli_read_property,
                                 .type = property->type,
                                 .offset = row->offset + (size_t)i * sizeof(oct_property_value),
                                 .help = property->option.help,
                                 .min = row->is_checked_later ? 0 : property->min,
                                 .max = row->is_checked_later ? 0 : property->max,
                                 .choices = property->choices,
                                 .before = property->option.before,
                             });
    }
}

cli_option_list cli_list_options(const cli_option *rows) {
    cli_option_list list = {0};
    for (const cli_option *row = rows; row->name; row++) {
        if (row->properties)
            add_property_options(&list, row);
        else
            add_option(&list, *row);
    }
    return list;
}

bool cli_apply_properties(const cli_properties *given, const oct_property_table *table,
                          void *owner) {
    bool has_any = false;
    for (int i = 0; i < table->count; i++) {
        oct_property_value value = given->values[i];
        if (table->rows[i].choices)
            value.at[0] += table->rows[i].first_choice;
        if (value.is_given)
            oct_property_set(&table->rows[i], owner, value);
        has_any |= value.is_given;
    }
    return has_any;
}

// ---- Parsing

typedef struct option_parser {
    const cli_command *command;
    char *settings;
    char **arguments;
    int count, next;
} option_parser;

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
    for (const cli_group *group = command->groups; group->title; group++) {
        const cli_option_list list = cli_list_options(group->options);
        for (int i = 0; i < list.count; i++)
            oct_suggestion_offer(&suggestion, list.options[i].name);
    }
    if (suggestion.best)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "unknown option '%s'; did you mean --%s?", name,
                        suggestion.best);
    return oct_fail(error, OCTRAY_BAD_ARGUMENT, "unknown option '%s'", name);
}

static bool take_value(option_parser *state, const cli_option *option, option_word word,
                       void *field, oct_error *error) {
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

static bool take_option(option_parser *state, const char *argument, oct_error *error) {
    const option_word word = split_word(argument);
    cli_option found = {0};
    for (const cli_group *group = state->command->groups; group->title; group++) {
        const cli_option_list list = cli_list_options(group->options);
        for (const cli_option *option = list.options; option < list.options + list.count;
             option++) {
            // "-ortho" is a typo for "--ortho", not "-o rtho".
            if (strcmp(argument + 1, option->name) == 0)
                return fail_unknown(state->command, argument, error);
            if (is_named(option, word.name)) {
                found = *option;
                found.offset += group->offset;
            }
        }
    }
    return found.name ? take_value(state, &found, word, state->settings + found.offset, error)
                      : fail_unknown(state->command, argument, error);
}

bool cli_parse(const cli_command *command, int count, char **arguments, void *settings,
               cli_operands *operands, oct_error *error) {
    option_parser state = {command, settings, arguments, count, 0};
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
