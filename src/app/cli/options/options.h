// Commands as tables of options, from which come the parser, --help, the man page and completion.
#ifndef OCT_APP_CLI_OPTIONS_OPTIONS_H
#define OCT_APP_CLI_OPTIONS_OPTIONS_H

#include "scene/property.h"

enum { CLI_DONE, CLI_FAILED, CLI_WRONG_USAGE }; // exit statuses

typedef struct cli_option cli_option;

// Stores `text` in the option's field. The error says what is wrong, without naming the option.
typedef bool cli_value_reader(const cli_option *option, const char *text, void *field,
                              oct_error *error);

struct cli_option {
    const char *name;       // without the dashes; NULL ends a table
    const char *value_name; // for the help
    cli_value_reader *read; // NULL for a flag, whose field is a bool
    size_t offset;          // of the field in the group's struct
    const char *help;
    double min, max;            // of a number, inclusive
    const char *const *choices; // ends in NULL
    char letter;                // of the short form, if any
    const char *before;         // an earlier option that the help lists it before, or NULL

    // If set, the row expands to the options of these properties, and its field is a
    // cli_properties.
    const oct_property_table *properties;
    bool is_checked_later;  // their ranges are left for the command to check
    oct_property_type type; // of an option that such a row has expanded to
};

#define CLI_PROPERTY_OPTIONS(table, field_offset)                                                  \
    .name = "", .offset = (field_offset), .properties = &(table)

// What the options of a property table were given, by row.
typedef struct cli_properties {
    oct_property_value values[OCT_MAX_PROPERTIES];
} cli_properties;

// Sets the properties that were given. Returns whether there were any.
bool cli_apply_properties(const cli_properties *given, const oct_property_table *table,
                          void *owner);

enum { CLI_MAX_GROUP_OPTIONS = 48 };

typedef struct cli_option_list {
    cli_option options[CLI_MAX_GROUP_OPTIONS];
    int count;
} cli_option_list;

// A table's options in the help's order, with those of its properties in place.
cli_option_list cli_list_options(const cli_option *rows);

// Options that fill one struct, which commands may share.
typedef struct cli_group {
    const char *title; // NULL ends a table
    const cli_option *options;
    size_t offset; // of the struct in the command's settings
} cli_group;

typedef struct cli_operands {
    char **values;
    int count;
} cli_operands;

typedef struct cli_command {
    const char *name;
    const char *synopsis; // what follows the name in the usage line
    const char *summary;
    const char *details; // lines that end the help
    const cli_group *groups;
    int min_operands, max_operands;
    const char *const *choices; // of the operands, ending in NULL; or NULL if they are files
    size_t settings_size;       // they start zeroed
    // Returns the exit status. After a failure the caller prints `error`, if that has been set.
    int (*run)(const void *settings, cli_operands operands, oct_error *error);
    bool spreads_over_ranks; // under mpirun; any other command runs on each by itself
} cli_command;

// Fills `settings`, and moves the operands to the front of `arguments`.
bool cli_parse(const cli_command *command, int count, char **arguments, void *settings,
               cli_operands *operands, oct_error *error);

#endif
