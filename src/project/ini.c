#include "project/ini.h"

#include "base/text.h"

#include <ctype.h>
#include <errno.h>
#include <strings.h>
#include <unistd.h>

enum { MAX_FILE_BYTES = 1 << 20 };

static bool add_line(oct_ini *ini, const char *name, const char *value) {
    const oct_ini_line line = {.name = name ? strdup(name) : NULL, .value = strdup(value)};
    if ((line.name || !name) && line.value && OCT_LIST_ADD(ini, line))
        return true;
    free(line.name);
    free(line.value);
    return false;
}

void oct_ini_clear(oct_ini *ini) {
    for (size_t i = 0; i < ini->count; i++) {
        free(ini->items[i].name);
        free(ini->items[i].value);
    }
    free(ini->items);
    *ini = (oct_ini){0};
}

oct_ini_line *oct_ini_find(const oct_ini *ini, const char *name) {
    for (size_t i = ini->count; i-- > 0;)
        if (ini->items[i].name && strcasecmp(ini->items[i].name, name) == 0)
            return &ini->items[i];
    return NULL;
}

bool oct_ini_set(oct_ini *ini, const char *name, const char *value) {
    oct_ini_line *line = oct_ini_find(ini, name);
    if (line && strcmp(line->value, value) == 0)
        return true;
    if (line) {
        char *copy = strdup(value);
        if (!copy)
            return false;
        free(line->value);
        line->value = copy;
    } else if (add_line(ini, name, value)) {
        line = &ini->items[ini->count - 1];
    } else {
        return false;
    }
    line->is_changed = true;
    return true;
}

// ---- Reading

static char *trim(char *text) {
    text += strspn(text, " \t");
    for (char *end = text + strlen(text); end > text && strchr(" \t", end[-1]);)
        *--end = 0;
    return text;
}

// The byte that a leading \xHH stands for, or 0.
static char escaped_byte(const char *text) {
    if (text[0] != '\\' || text[1] != 'x' || !isxdigit((unsigned char)text[2]) ||
        !isxdigit((unsigned char)text[3]))
        return 0;
    return (char)strtol((char[]){text[2], text[3], 0}, NULL, 16);
}

static char *unescape(char *text) {
    char *out = text;
    for (const char *at = text; *at; out++) {
        const char byte = escaped_byte(at);
        *out = (char)(byte ? byte : *at);
        at += byte ? 4 : 1;
    }
    *out = 0;
    return text;
}

static bool parse(oct_ini *ini, char *text, const char *path, const oct_warnings *warnings) {
    bool ok = true;
    for (int number = 1; ok && text && *text; number++) {
        char *line = trim(strsep(&text, "\n")), *equals = strchr(line, '=');
        const bool is_comment = strchr("#;", line[0]); // or empty
        if (is_comment || !equals) {
            if (!is_comment)
                oct_warn(warnings, "%s: line %d: ignored, as it is not NAME = VALUE", path, number);
            ok = add_line(ini, NULL, line);
        } else {
            *equals = 0;
            ok = add_line(ini, trim(line), unescape(trim(equals + 1)));
        }
    }
    return ok;
}

bool oct_ini_read(oct_ini *ini, const char *path, const oct_warnings *warnings, oct_error *error) {
    if (access(path, F_OK) != 0 && (errno == ENOENT || errno == ENOTDIR))
        return true;
    oct_input input;
    if (!oct_input_open(&input, path, error))
        return false;
    char *text = oct_text_read(&input, MAX_FILE_BYTES, error);
    oct_input_close(&input);
    const bool ok = text && (parse(ini, text, path, warnings) || oct_fail(error, "out of memory"));
    free(text);
    return ok || oct_fail_in(error, "%s", path);
}

// ---- Writing

static void put_escaped(FILE *stream, const char *value) {
    for (const char *at = value; *at; at++) {
        const unsigned char byte = (unsigned char)*at;
        const bool is_outer_space = byte == ' ' && (at == value || !at[1]);
        if (byte < ' ' || byte == '\\' || is_outer_space)
            fprintf(stream, "\\x%02x", byte);
        else
            putc(byte, stream);
    }
}

static bool put_lines(const void *user, FILE *stream, oct_error *error) {
    (void)error;
    const oct_ini *ini = user;
    for (size_t i = 0; i < ini->count; i++) {
        const oct_ini_line *line = &ini->items[i];
        if (line->name) {
            fprintf(stream, "%s = ", line->name);
            put_escaped(stream, line->value);
        } else {
            fputs(line->value, stream);
        }
        putc('\n', stream);
    }
    return true;
}

bool oct_ini_write(const oct_ini *ini, const char *path, oct_error *error) {
    return oct_file_write(path, put_lines, ini, error);
}
