#include "app/cli/options/values.h"

#include "base/image.h"
#include "base/strings.h"
#include "base/suggest.h"
#include "io/text.h"

#include <stdlib.h>
#include <string.h>

typedef char value_part[128];

// Splits `text` at any of the separators into exactly `count` parts, without the spaces about them.
static bool split_value(const char *text, const char *separators, value_part *parts, int count) {
    for (int i = 0; i < count; i++) {
        text += strspn(text, " ");
        const char *end = text + strcspn(text, separators);
        size_t length = (size_t)(end - text);
        while (length > 0 && text[length - 1] == ' ')
            length--;
        if (length >= sizeof *parts || (*end == '\0') != (i == count - 1))
            return false;
        memcpy(parts[i], text, length);
        parts[i][length] = '\0';
        text = end + 1;
    }
    return true;
}

static bool check_range(const cli_option *option, const char *text, double value,
                        oct_error *error) {
    if (option->min == option->max || (value >= option->min && value <= option->max))
        return true;
    return oct_fail(error, OCTRAY_BAD_ARGUMENT, "%s is not between %.15g and %.15g", text,
                    option->min, option->max);
}

bool cli_read_text(const cli_option *option, const char *text, void *field, oct_error *error) {
    (void)option;
    (void)error;
    *(const char **)field = text;
    return true;
}

bool cli_read_integer(const cli_option *option, const char *text, void *field, oct_error *error) {
    cli_integer *integer = field;
    integer->is_given = true;
    if (!oct_parse_integer(text, &integer->value))
        return oct_fail(error, OCTRAY_BAD_ARGUMENT,
                        "'%s' is not a whole number between %.15g and %.15g", text, option->min,
                        option->max);
    return check_range(option, text, (double)integer->value, error);
}

bool cli_read_choice(const cli_option *option, const char *text, void *field, oct_error *error) {
    oct_suggestion suggestion = {.typed = text};
    for (int i = 0; option->choices[i]; i++) {
        if (oct_strcasecmp(text, option->choices[i]) == 0) {
            *(cli_integer *)field = (cli_integer){true, i};
            return true;
        }
        oct_suggestion_offer(&suggestion, option->choices[i]);
    }
    if (suggestion.best)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "'%s' is not one of %s; did you mean %s?", text,
                        option->value_name, suggestion.best);
    return oct_fail(error, OCTRAY_BAD_ARGUMENT, "'%s' is not one of %s", text, option->value_name);
}

bool cli_read_number(const cli_option *option, const char *text, void *field, oct_error *error) {
    oct_optional_number *number = field;
    number->is_given = true;
    if (!oct_parse_number(text, &number->value))
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "'%s' is not a finite number, such as 2.5",
                        text);
    return check_range(option, text, number->value, error);
}

bool cli_read_point(const cli_option *option, const char *text, void *field, oct_error *error) {
    (void)option;
    oct_optional_point *point = field;
    value_part parts[3];
    point->is_given = split_value(text, ",", parts, 3);
    for (int axis = 0; point->is_given && axis < 3; axis++)
        point->is_given = oct_parse_number(parts[axis], &point->value[axis]);
    return point->is_given ||
           oct_fail(error, OCTRAY_BAD_ARGUMENT,
                    "'%s' is not three finite numbers, such as 10,-20,5.5", text);
}

bool cli_read_size(const cli_option *option, const char *text, void *field, oct_error *error) {
    (void)option;
    value_part parts[2];
    int64_t width = 0;
    int64_t height = 0;
    if (!split_value(text, "xX", parts, 2) || !oct_parse_integer(parts[0], &width) ||
        !oct_parse_integer(parts[1], &height))
        return oct_fail(error, OCTRAY_BAD_ARGUMENT,
                        "'%s' is not a width and a height, such as 1920x1080", text);
    if (!oct_image_check_size(width, height, error))
        return false;
    *(cli_size *)field = (cli_size){(int)width, (int)height};
    return true;
}

bool cli_read_color(const cli_option *option, const char *text, void *field, oct_error *error) {
    (void)option;
    const char *digits = text + (*text == '#');
    if (strlen(digits) != 6 || strspn(digits, "0123456789abcdefABCDEF") != 6)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT,
                        "'%s' is not a colour of six hex digits, such as ffcc88", text);
    *(cli_color *)field = (cli_color){true, (uint32_t)strtoul(digits, NULL, 16)};
    return true;
}

bool cli_read_property(const cli_option *option, const char *text, void *field, oct_error *error) {
    oct_property_value *value = field;
    bool ok;
    if (option->type == OCT_PROPERTY_FLOAT || option->type == OCT_PROPERTY_DOUBLE) {
        oct_optional_number number = {0};
        ok = cli_read_number(option, text, &number, error);
        *value = (oct_property_value){ok, {number.value}};
    } else if (option->type == OCT_PROPERTY_COLOR) {
        cli_color color = {0};
        ok = cli_read_color(option, text, &color, error);
        *value = oct_property_color(color.value);
    } else if (option->type == OCT_PROPERTY_POINT) {
        oct_optional_point point = {0};
        ok = cli_read_point(option, text, &point, error);
        *value = (oct_property_value){ok, {point.value[0], point.value[1], point.value[2]}};
    } else {
        cli_integer integer = {0};
        ok = (option->choices ? cli_read_choice : cli_read_integer)(option, text, &integer, error);
        *value = (oct_property_value){ok, {(double)integer.value}};
    }
    return ok;
}
