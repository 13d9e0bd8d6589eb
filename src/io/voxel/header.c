// Binary data follows the last line's ending, so the header is not read as a text file.
#include "io/voxel/header.h"

#include "base/strings.h"

#include <string.h>

enum { MAX_HEADER_BYTES = 1 << 16 };

// LF, unless the first line ends in a lone CR.
static int line_ending(const uint8_t *data, size_t size) {
    for (size_t i = 0; i + 1 < size && data[i] != '\n'; i++)
        if (data[i] == '\r' && data[i + 1] != '\n' && data[i + 1] != '\r')
            return '\r';
    return '\n';
}

static void split(char *line, const char *words[OCT_HEADER_WORDS]) {
    char *rest = NULL;
    for (int i = 0; i < OCT_HEADER_WORDS; i++) {
        const char *word = oct_strtok_r(i == 0 ? line : NULL, " \t\r", &rest);
        words[i] = word ? word : "";
    }
}

bool oct_read_header(oct_input *input, oct_header_parser *parse, void *user, oct_error *error) {
    if (!oct_input_peek(input, MAX_HEADER_BYTES, error))
        return false;
    size_t left = input->size < MAX_HEADER_BYTES ? input->size : MAX_HEADER_BYTES;
    const int ending = line_ending(input->data, left);
    for (int number = 1;; number++) {
        const uint8_t *end = memchr(input->data, ending, left);
        if (!end)
            return oct_fail(error, OCTRAY_BAD_DATA,
                            "line %d: the header is cut off before \"data\"", number);
        const int length = (int)(end - input->data);
        char line[256];
        snprintf(line, sizeof line, "%.*s", length, (const char *)input->data);
        oct_input_skip(input, (size_t)length + 1);
        left -= (size_t)length + 1;
        const char *words[OCT_HEADER_WORDS];
        split(line, words);
        if (oct_strcasecmp(words[0], "data") == 0)
            return true;
        if (!parse(user, words, error))
            return oct_fail_in(error, "line %d", number);
    }
}
