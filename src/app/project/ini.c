#include "app/project/ini.h"

#include "base/strings.h"
#include "io/text.h"
#include "os/path.h"

#include <ctype.h>

enum { MAX_FILE_BYTES = 1 << 20 };

static bool add_line(oct_ini *ini, const char *name, const char *value) {
    const oct_ini_line line = {.name = name ? oct_strdup(name) : NULL, .value = oct_strdup(value)};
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
        if (ini->items[i].name && oct_strcasecmp(ini->items[i].name, name) == 0)
            return &ini->items[i];
    return NULL;
}

bool oct_ini_set(oct_ini *ini, const char *name, const char *value) {
    oct_ini_line *line = oct_ini_find(ini, name);
    if (line && strcmp(line->value, value) == 0)
        return true;
    if (line) {
        char *copy = oct_strdup(value);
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

// The bytes of a leading space. Pasted text may have no-break spaces or stray byte-order marks.
static size_t space_length(const char *text) {
    if (text[0] == ' ' || text[0] == '\t')
        return 1;
    return strncmp(text, "\xc2\xa0", 2) == 0 ? 2 : strncmp(text, OCT_UTF8_MARK, 3) == 0 ? 3 : 0;
}

static char *trim(char *text) {
    while (space_length(text))
        text += space_length(text);
    char *end = text;
    for (char *at = text; *at;) {
        const size_t space = space_length(at);
        at += space ? space : 1;
        end = space ? end : at;
    }
    *end = 0;
    return text;
}

// After a value, # or ; starts a comment only between spaces, since colours start with # too.
static bool starts_comment(const char *text, const char *at) {
    return (*at == '#' || *at == ';') && (at == text || space_length(at - 1) == 1) &&
           (!at[1] || space_length(at + 1));
}

static char *unquote(char *text) {
    const size_t length = strlen(text);
    if (length < 2 || !strchr("\"'", text[0]) || text[length - 1] != text[0])
        return text;
    text[length - 1] = 0;
    return text + 1;
}

// The byte that a leading \xHH encodes, or 0.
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

// A trailing comment moves to a line of its own, so that it survives a change of the value.
static bool add_setting(oct_ini *ini, char *name, char *value) {
    char *at = value + strspn(value, " \t");
    char *closing = *at == '"' || *at == '\'' ? strchr(at + 1, *at) : NULL;
    for (at = closing ? closing : at; *at && !starts_comment(value, at);)
        at++;
    if (*at && !add_line(ini, NULL, at))
        return false;
    *at = 0;
    return add_line(ini, trim(name), unescape(unquote(trim(value))));
}

static bool parse(oct_ini *ini, char *text, const char *path, const oct_context *context) {
    bool ok = true;
    for (int number = 1; ok && *text; number++) {
        char *start = text;
        text += strcspn(text, "\n");
        if (*text)
            *text++ = 0;
        char *line = trim(start), *equals = strchr(line, '=');
        const bool is_comment = strchr("#;", line[0]); // or empty
        if (is_comment || !equals) {
            if (!is_comment)
                oct_warn(context, "%s: line %d: ignored, as it is not NAME = VALUE", path, number);
            ok = add_line(ini, NULL, line);
        } else {
            *equals = 0;
            ok = add_setting(ini, line, equals + 1);
        }
    }
    return ok;
}

bool oct_ini_read(oct_ini *ini, const char *path, const oct_context *context, oct_error *error) {
    if (oct_path_info(path).kind == OCT_FILE_MISSING)
        return true;
    oct_input input;
    if (!oct_input_open(&input, path, error))
        return false;
    char *text = oct_text_read(&input, MAX_FILE_BYTES, error);
    oct_input_close(&input);
    const bool ok = text && (parse(ini, text, path, context) || oct_fail_no_memory(error));
    free(text);
    return ok || oct_fail_in(error, "%s", path);
}

// ---- Writing

static void put_escaped(FILE *stream, const char *value) {
    for (const char *at = value; *at; at++) {
        const unsigned char byte = (unsigned char)*at;
        const size_t space = space_length(at);
        const bool would_be_trimmed =
            (space && (at == value || !at[space])) || (at == value && strchr("\"'", byte));
        if (byte < ' ' || byte == '\\' || would_be_trimmed || starts_comment(value, at))
            fprintf(stream, "\\x%02x", byte);
        else
            putc(byte, stream);
    }
}

static bool put_lines(const void *user, FILE *stream, oct_error *error) {
    (void)error;
    const oct_ini *ini = user;
    // Without a byte-order mark, a start that is not ASCII could be taken for another encoding's.
    const oct_ini_line *first = ini->items;
    if (ini->count > 0 && (unsigned char)*(first->name ? first->name : first->value) > 127)
        fputs(OCT_UTF8_MARK, stream);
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
