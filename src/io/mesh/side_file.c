#include "io/mesh/side_file.h"

#include "base/strings.h"
#include "os/file.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#define MAX_BYTES ((size_t)INT_MAX)

typedef struct path {
    char text[OCT_MAX_PATH];
} path;

// Respells the end of the path, from `start`, as the folder before it does.
static bool match_case(path *p, size_t start) {
    if (oct_file_exists(oct_path_info(p->text)))
        return true;
    path folder = *p, best = {""};
    memcpy(folder.text + start, ".", 2);
    oct_folder_listing listing;
    if (!oct_folder_open(&listing, folder.text, &(oct_error){0}))
        return false;
    while (oct_folder_next(&listing))
        if (oct_strcasecmp(listing.name, p->text + start) == 0 &&
            strcmp(listing.name, best.text) > 0)
            snprintf(best.text, sizeof best.text, "%s", listing.name);
    oct_folder_close(&listing);
    memcpy(p->text + start, best.text, strlen(best.text));
    return *best.text;
}

static bool find_from(path *found, const char *folder, size_t length, const char *name) {
    if (length + strlen(name) + 2 > sizeof found->text)
        return false;
    memcpy(found->text, folder, length);
    for (const char *part = name + strspn(name, "/"); *part; part += strspn(part, "/")) {
        const size_t start = length, size = strcspn(part, "/");
        memcpy(found->text + start, part, size);
        found->text[length += size] = 0;
        if (!match_case(found, start))
            return false;
        part += size;
        if (*part)
            found->text[length++] = '/';
    }
    found->text[length] = 0;
    // Reading a pipe, a device or a file of /proc, whose size is 0, might never end.
    const oct_file_info file = oct_path_info(found->text);
    return file.kind == OCT_FILE_REGULAR && file.size > 0;
}

// Tries the whole name, and then less and less of its folders.
static bool find(path *found, const char *owner, const char *name) {
    if (*name == '/' && find_from(found, "/", 1, name))
        return true;
    const size_t length = (size_t)(oct_path_name(owner) - owner);
    for (const char *tail = name; tail; tail = *tail ? strchr(tail + 1, '/') : NULL)
        if (find_from(found, owner, length, tail))
            return true;
    return false;
}

static void decode_percents(char *name) {
    char *out = name;
    for (const char *in = name; *in; in++, out++) {
        *out = *in;
        if (*in == '%' && isxdigit((unsigned char)in[1]) && isxdigit((unsigned char)in[2])) {
            *out = (char)strtol((char[]){in[1], in[2], 0}, NULL, 16);
            in += 2;
        }
    }
    *out = 0;
}

bool oct_side_file_open(oct_input *input, const char *owner, const char *name, oct_error *error) {
    path wanted, found;
    snprintf(wanted.text, sizeof wanted.text, "%s", name + (*name == '"'));
    wanted.text[strcspn(wanted.text, "\"")] = 0;
    for (char *slash = wanted.text; (slash = strchr(slash, '\\'));)
        *slash = '/';
    if (!find(&found, owner, wanted.text)) {
        decode_percents(wanted.text);
        if (!find(&found, owner, wanted.text))
            return oct_fail(error, OCTRAY_BAD_DATA, "there is no such file, or it is empty");
    }
    if (!oct_input_open(input, found.text, error))
        return false;
    input->name = name;
    if (oct_input_peek_all(input, MAX_BYTES, error))
        return true;
    oct_input_close(input);
    return false;
}
