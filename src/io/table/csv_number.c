#include "io/table/csv_number.h"

#include "io/text.h"

#include <string.h>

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

bool oct_decimal_marks_leave_doubt(oct_decimal_marks marks, char separator, const char *field) {
    const char *mark = last_mark(field);
    if (!mark)
        return false;
    const bool is_decimal = *mark == ',' ? marks.has_comma || (separator == ';' && !marks.has_point)
                                         : marks.has_point || !marks.has_comma;
    return !is_decimal && may_be_grouped(field);
}
