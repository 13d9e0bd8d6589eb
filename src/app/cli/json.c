#include "app/cli/json.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

// The length of the multi-byte UTF-8 character at `bytes`, or 0 if there is no valid one.
static int sequence_length(const unsigned char *bytes) {
    static const uint32_t lowest[] = {0, 0, 0x80, 0x800, 0x10000};
    if (bytes[0] < 0xc0 || bytes[0] >= 0xf8)
        return 0;
    const int length = 2 + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
    uint32_t code = bytes[0] & 0x7fU >> length;
    for (int i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (bytes[i] & 0x3fU);
    }
    const bool is_surrogate = code >= 0xd800 && code < 0xe000;
    return code >= lowest[length] && code <= 0x10ffff && !is_surrogate ? length : 0;
}

void cli_print_json_string(const char *text) {
    putchar('"');
    for (const unsigned char *at = (const unsigned char *)text; *at;) {
        const int length = sequence_length(at);
        if (length > 0)
            fwrite(at, 1, (size_t)length, stdout);
        else if (*at == '"' || *at == '\\')
            printf("\\%c", *at);
        else if (*at < ' ' || *at > '~')
            printf("\\u%04x", *at);
        else
            putchar(*at);
        at += length > 0 ? length : 1;
    }
    putchar('"');
}

void cli_print_json_metric(const char *separator, const char *name, double value,
                           double cell_size) {
    if (cell_size > 0)
        printf("%s\"%s\": %.15g", separator, name, value);
    else
        printf("%s\"%s\": null", separator, name);
}
