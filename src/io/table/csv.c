#include "io/table/csv.h"

#include <inttypes.h>
#include <string.h>

// Past this, a quote is more likely unclosed than a field so long.
enum { MAX_RECORD_LINES = 100 };

bool oct_csv_open(oct_csv *csv, oct_input *input, oct_error *error) {
    return oct_lines_open(&csv->lines, input, error);
}

void oct_csv_close(oct_csv *csv) {
    oct_lines_close(&csv->lines);
}

static bool put_line(oct_csv *csv, size_t at, const char *line, oct_error *error) {
    const size_t size = strlen(line) + 1;
    if (at + size > sizeof csv->record)
        return oct_fail(error, OCTRAY_OVER_LIMIT,
                        "line %" PRIu64 ": the row is longer than %d bytes", csv->line,
                        OCT_MAX_LINE_BYTES);
    memcpy(csv->record + at, line, size);
    return true;
}

bool oct_csv_next(oct_csv *csv, bool may_wait, bool *has_none, oct_error *error) {
    char *line = NULL;
    if (!(may_wait ? oct_lines_next : oct_lines_next_if_ready)(&csv->lines, &line, error))
        return false;
    *has_none = !line;
    csv->line = csv->lines.number;
    return put_line(csv, 0, line ? line : "", error);
}

// The bytes in the blank that `text` starts with, or 0. Beside spaces and tabs there are the
// no-break space, a byte-order mark where files were joined, and DOS's end-of-file mark.
static size_t blank_length(const char *text) {
    if (*text == ' ' || *text == '\t' || *text == '\x1a' || *text == '\xa0')
        return 1;
    if (text[0] == '\xc2' && text[1] == '\xa0')
        return 2;
    return text[0] == '\xef' && text[1] == '\xbb' && text[2] == '\xbf' ? 3 : 0;
}

static bool ends_field(const char *text, char separator) {
    return !*text || *text == separator || (separator == ' ' && *text == '\t');
}

static char *trim(char *field) {
    while (blank_length(field) > 0)
        field += blank_length(field);
    char *end = field;
    for (char *at = field; *at;) {
        const size_t blank = blank_length(at);
        at += blank > 0 ? blank : 1;
        end = blank > 0 ? end : at;
    }
    *end = '\0';
    return field;
}

// Copies the field at `text` to `*out`, and returns where it ends.
static const char *copy_field(oct_csv *csv, const char *text, char separator, char **out) {
    while (blank_length(text) > 0 && (separator == ' ' || *text != separator))
        text += blank_length(text);
    bool is_quoted = *text == '"';
    for (text += is_quoted; is_quoted ? *text : !ends_field(text, separator); text++) {
        if (is_quoted && *text == '"' && text[1] != '"') {
            is_quoted = false;
            continue;
        }
        text += is_quoted && *text == '"';
        *(*out)++ = *text;
    }
    *(*out)++ = '\0';
    csv->is_quote_open = is_quoted;
    return text;
}

bool oct_csv_split(oct_csv *csv, char separator, oct_error *error) {
    const char *text = csv->record;
    char *out = csv->storage;
    csv->field_count = 0;
    for (int index = 0;; index++) {
        char *field = out;
        text = copy_field(csv, text, separator, &out);
        field = trim(field);
        if (index < OCT_CSV_MAX_FIELDS)
            csv->fields[index] = field;
        else if (*field)
            return oct_fail(error, OCTRAY_OVER_LIMIT, "line %" PRIu64 ": more than %d columns",
                            csv->line, OCT_CSV_MAX_FIELDS);
        if (*field)
            csv->field_count = index + 1;
        if (!*text++)
            return true;
    }
}

bool oct_csv_split_whole(oct_csv *csv, char separator, oct_error *error) {
    for (int count = 1; oct_csv_split(csv, separator, error); count++) {
        if (!csv->is_quote_open)
            return true;
        char *line = NULL;
        if (!oct_lines_next(&csv->lines, &line, error))
            return false;
        if (!line || count == MAX_RECORD_LINES)
            return oct_fail(error, OCTRAY_BAD_DATA, "line %" PRIu64 ": a quote is not closed",
                            csv->line);
        const size_t length = strlen(csv->record);
        if (!put_line(csv, length + 1, line, error))
            return false;
        csv->record[length] = '\n';
    }
    return false;
}
