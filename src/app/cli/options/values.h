// The kinds of value that options take. Each reader is named with the type of its field.
#ifndef OCT_APP_CLI_OPTIONS_VALUES_H
#define OCT_APP_CLI_OPTIONS_VALUES_H

#include "app/cli/options/options.h"
#include "scene/view.h"

#include <stdint.h>

typedef struct cli_integer {
    bool is_given;
    int64_t value;
} cli_integer;

typedef struct cli_size {
    int width, height; // zeros unless given
} cli_size;

typedef struct cli_color {
    bool is_given;
    uint32_t value; // sRGB
} cli_color;

cli_value_reader cli_read_text;     // const char *
cli_value_reader cli_read_integer;  // cli_integer, within the option's range
cli_value_reader cli_read_choice;   // cli_integer: the index among the option's choices
cli_value_reader cli_read_number;   // oct_optional_number, within the option's range if it has one
cli_value_reader cli_read_point;    // oct_optional_point, from X,Y,Z
cli_value_reader cli_read_size;     // cli_size, from WxH
cli_value_reader cli_read_color;    // cli_color, from RRGGBB or #RRGGBB
cli_value_reader cli_read_property; // oct_property_value; a choice is its index, a flag 0 or 1

#endif
