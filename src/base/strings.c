#include "base/strings.h"

#include <stdint.h>
#include <stdlib.h>

static int lower_case(char letter) {
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : (unsigned char)letter;
}

int oct_strncasecmp(const char *a, const char *b, size_t size) {
    for (size_t i = 0; i < size; i++)
        if (lower_case(a[i]) != lower_case(b[i]) || !a[i])
            return lower_case(a[i]) - lower_case(b[i]);
    return 0;
}

int oct_strcasecmp(const char *a, const char *b) {
    return oct_strncasecmp(a, b, SIZE_MAX);
}

const char *oct_strcasestr(const char *text, const char *part) {
    for (const size_t length = strlen(part); oct_strncasecmp(text, part, length) != 0; text++)
        if (!*text)
            return NULL;
    return text;
}

const void *oct_memmem(const void *data, size_t size, const void *part, size_t part_size) {
    for (size_t at = 0; at + part_size <= size; at++)
        if (memcmp((const char *)data + at, part, part_size) == 0)
            return (const char *)data + at;
    return NULL;
}

size_t oct_strnlen(const char *text, size_t max_length) {
    const char *end = memchr(text, 0, max_length);
    return end ? (size_t)(end - text) : max_length;
}

char *oct_strtok_r(char *text, const char *separators, char **rest) {
    char *word = text ? text : *rest;
    word += strspn(word, separators);
    *rest = word + strcspn(word, separators);
    if (**rest)
        *(*rest)++ = 0;
    return *word ? word : NULL;
}

char *oct_strndup(const char *text, size_t max_length) {
    const size_t length = oct_strnlen(text, max_length);
    char *copy = calloc(length + 1, 1);
    return copy ? memcpy(copy, text, length) : NULL;
}

char *oct_strdup(const char *text) {
    return oct_strndup(text, strlen(text));
}
