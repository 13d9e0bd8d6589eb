// The string functions that POSIX and GNU have and ISO C lacks, under the same names.
//
// Letter case is that of ASCII, in every locale.
#ifndef OCT_BASE_STRINGS_H
#define OCT_BASE_STRINGS_H

#include <stddef.h>
#include <string.h>

int oct_strcasecmp(const char *a, const char *b);
int oct_strncasecmp(const char *a, const char *b, size_t size);
const char *oct_strcasestr(const char *text, const char *part);
const void *oct_memmem(const void *data, size_t size, const void *part, size_t part_size);
size_t oct_strnlen(const char *text, size_t max_length);
char *oct_strtok_r(char *text, const char *separators, char **rest);

// The caller frees the copy. NULL without memory.
char *oct_strdup(const char *text);
char *oct_strndup(const char *text, size_t max_length);

// Returns the end of the copy.
static inline char *oct_stpcpy(char *to, const char *text) {
    const size_t length = strlen(text);
    return (char *)memcpy(to, text, length + 1) + length;
}

#endif
