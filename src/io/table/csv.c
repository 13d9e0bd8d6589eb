#include "io/table/csv.h"

#include "base/strings.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

// ---- Records

// Past this, a quote is more likely unclosed than a field so long.
enum { MAX_RECORD_LINES = 100 };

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
    if (!oct_lines_read(&csv->lines, may_wait, &line, error))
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

bool oct_csv_is_comment(const char *record) {
    record += strspn(record, " \t");
    if (*record != '#')
        return false;
    const size_t word = strspn(record, "#ABCDEFGHIJKLMNOPQRSTUVWXYZ/0!?");
    return word < 4 || !record[word] || !strchr(",;\t|", record[word]);
}

char oct_csv_declared_separator(const char *record) {
    record += *record == '"';
    if (oct_strncasecmp(record, "sep=", 4) != 0 || isalnum((unsigned char)record[4]))
        return '\0';
    return record[4];
}

// ---- Numbers

enum { MAX_NUMBER_BYTES = 512 };

static const char digits[] = "0123456789";

static const char *last_mark(const char *field) {
    const char *comma = strrchr(field, ',');
    const char *point = strrchr(field, '.');
    return comma && (!point || comma > point) ? comma : point;
}

// The bytes in the thousands mark that `text` starts with, or 0. `decimal` may be NULL.
static size_t group_mark_length(const char *text, const char *decimal) {
    // An apostrophe, and no-break spaces in Latin-1 and UTF-8.
    static const char *const marks[] = {",", ".", "'", "\xa0", "\xc2\xa0", "\xe2\x80\xaf"};
    if (decimal && (text > decimal || *text == *decimal))
        return 0;
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        const size_t length = strlen(marks[i]);
        if (strncmp(text, marks[i], length) == 0 && strspn(text + length, digits) == 3)
            return length;
    }
    return 0;
}

bool oct_csv_parse_number(const char *field, double *number) {
    if (oct_parse_number(field, number))
        return true;
    char text[MAX_NUMBER_BYTES];
    size_t length = 0;
    if (strncmp(field, "\xe2\x88\x92", 3) == 0) { // a typographic minus
        text[length++] = '-';
        field += 3;
    }
    const char *decimal = last_mark(field);
    for (int run = 0; *field && length + 1 < sizeof text; field++) {
        const size_t mark = run >= 1 && run <= 3 ? group_mark_length(field, decimal) : 0;
        field += mark;
        run = strchr(digits, *field) ? (mark > 0 ? 1 : run + 1) : 0;
        text[length++] = *field == ',' ? '.' : *field;
    }
    text[length] = '\0';
    return !*field && oct_parse_number(text, number);
}

static bool may_be_grouped(const char *field) {
    field += strcspn(field, "0123456789.,");
    const size_t before = strspn(field, digits);
    return before >= 1 && before <= 3 && *field != '0' && field[before] &&
           strspn(field + before + 1, digits) == 3 && !field[before + 4];
}

void oct_decimal_marks_learn(oct_decimal_marks *marks, const char *field) {
    const char *mark = last_mark(field);
    if (!mark)
        return;
    bool *seen = *mark == ',' ? &marks->has_comma : &marks->has_point;
    *seen = *seen || !may_be_grouped(field);
}

bool oct_csv_is_ambiguous_number(oct_decimal_marks marks, char separator, const char *field) {
    const char *mark = last_mark(field);
    if (!mark)
        return false;
    const bool is_decimal = *mark == ',' ? marks.has_comma || (separator == ';' && !marks.has_point)
                                         : marks.has_point || !marks.has_comma;
    return !is_decimal && may_be_grouped(field);
}

// ---- Units of length

enum { MAX_SPELLINGS = 4 };

static const char *const units[][MAX_SPELLINGS] = {
    {"voxels", "voxel", "vox", "cell"}, {"m", "metre", "meter"},
    {"km", "kilometre", "kilometer"},   {"cm", "centimetre", "centimeter"},
    {"mm", "millimetre", "millimeter"}, {"um", "\xc2\xb5m", "\xb5m", "micron"},
    {"in", "inch", "inches"},           {"ft", "foot", "feet"},
};

// A whole word may be in the plural, but "ms" is no length.
static bool is_spelled(const char *text, size_t length, const char *spelling) {
    const size_t own = strlen(spelling);
    const bool is_plural = own > 3 && length == own + 1 && (text[own] | 0x20) == 's';
    return (length == own || is_plural) && oct_strncasecmp(text, spelling, own) == 0;
}

const char *oct_csv_length_unit(const char *field) {
    field += strspn(field, "([ ");
    const size_t length = strcspn(field, ")] ");
    if (field[length + strspn(field + length, ")] ")])
        return NULL;
    for (size_t unit = 0; unit < sizeof units / sizeof *units; unit++)
        for (int i = 0; i < MAX_SPELLINGS && units[unit][i]; i++)
            if (is_spelled(field, length, units[unit][i]))
                return units[unit][0];
    return NULL;
}

const char *oct_csv_unit_part(const char *heading) {
    const char *end = heading + strcspn(heading, "([");
    if (*end)
        return end;
    const char *word = end;
    while (word > heading && !strchr(" _/", word[-1]))
        word--;
    return word > heading && oct_csv_length_unit(word) ? word : end;
}
