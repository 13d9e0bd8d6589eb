#include "io/table/ray_csv.h"

#include "base/decimal.h"
#include "base/strings.h"
#include "io/table/csv.h"
#include "measure/visibility/line_of_sight.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_TITLE_LINES = 100, MAX_WORDS = 7 };

typedef struct column_names {
    const char *values[OCT_ROW_VALUES]; // as errors call them
    // What comes before or after the axis in a heading, for the first three values and the rest.
    const char *words[2][MAX_WORDS + 1];
} column_names;

typedef struct row_schema {
    const char *row_noun, *header;
    int position_count; // the values that have a unit of length
    column_names standard;
    column_names loose; // its words are ambiguous, so it counts only if it names every value
} row_schema;

static const row_schema schemas[] = {
    [OCT_ROWS_OF_RAYS] = {"rays",
                          "ox,oy,oz,dx,dy,dz",
                          3,
                          {{"ox", "oy", "oz", "dx", "dy", "dz"},
                           {{"o", "origin"}, {"d", "dir", "direction"}}},
                          {{"x", "y", "z", "dx", "dy", "dz"},
                           {{"", "o", "origin", "p", "pos", "position", "start"},
                            {"d", "dir", "direction", "v"}}}},
    [OCT_ROWS_OF_PAIRS] = {"pairs of points",
                           "x1,y1,z1,x2,y2,z2",
                           6,
                           {{"x1", "y1", "z1", "x2", "y2", "z2"},
                            {{"1", "p1", "a", "from", "start", "eye", "observer"},
                             {"2", "p2", "b", "to", "end", "target"}}},
                           {{"x0", "y0", "z0", "x1", "y1", "z1"}, {{"0", "p0"}, {"1", "p1"}}}},
};

struct oct_ray_csv {
    const row_schema *schema;
    const column_names *names; // those of the header
    char separator;
    int columns[OCT_ROW_VALUES]; // of each value
    int column_count;
    int values[OCT_CSV_MAX_FIELDS]; // of each column, or -1
    bool has_header;
    bool is_below_header; // where a row of units may come
    const char *units[2]; // the first two that the table has named
    bool has_unread_row;  // the record is yet to be read as a ray
    oct_decimal_marks marks;
    oct_csv table;
};

// ---- The header

// Which half of the values `length` letters name, or -1.
static int half_named(const column_names *names, const char *letters, size_t length) {
    for (int half = 0; half < 2; half++)
        for (const char *const *word = names->words[half]; *word; word++)
            if (strlen(*word) == length && oct_strncasecmp(letters, *word, length) == 0)
                return half;
    return -1;
}

// Which value a heading such as "OX", "origin_x", "x1" or "dx (m)" names, or -1.
static int value_named(const column_names *names, const char *heading) {
    char word[16];
    size_t length = 0;
    for (const char *end = oct_csv_unit_part(heading); heading < end; heading++) {
        if (length + 1 == sizeof word)
            return -1;
        if (!strchr(" _-./#\n", *heading))
            word[length++] = *heading;
    }
    for (int is_axis_first = 0; length > 0 && is_axis_first <= 1; is_axis_first++) {
        const int axis = (word[is_axis_first ? 0 : length - 1] | 0x20) - 'x';
        const int half = half_named(names, word + is_axis_first, length - 1);
        if (axis >= 0 && axis <= 2 && half >= 0)
            return 3 * half + axis;
    }
    return -1;
}

static bool names_every_value(const column_names *names, const oct_csv *table) {
    unsigned named = 0;
    for (int i = 0; i < table->field_count; i++) {
        const int value = value_named(names, table->fields[i]);
        named |= value >= 0 ? 1U << value : 0;
    }
    return named + 1 == 1U << OCT_ROW_VALUES;
}

static const column_names *names_of_record(const oct_ray_csv *reader) {
    const row_schema *schema = reader->schema;
    const bool is_loose = !names_every_value(&schema->standard, &reader->table) &&
                          names_every_value(&schema->loose, &reader->table);
    return is_loose ? &schema->loose : &schema->standard;
}

// Two are enough to tell whether any differs from the caller's.
static void note_unit(oct_ray_csv *reader, const char *field) {
    const char *unit = oct_csv_length_unit(field);
    if (!reader->units[0])
        reader->units[0] = unit;
    else if (unit && !reader->units[1] && strcmp(unit, reader->units[0]) != 0)
        reader->units[1] = unit;
}

// What a record holds when it is split at one separator.
typedef struct record_stats {
    char separator;
    int filled, numbers, names;
    int first_filled;
} record_stats;

static record_stats count_fields(const oct_ray_csv *reader, char separator) {
    const oct_csv *table = &reader->table;
    const column_names *names = names_of_record(reader);
    record_stats found = {.separator = separator};
    for (int i = table->field_count; i-- > 0;) {
        double number = 0;
        if (!*table->fields[i])
            continue;
        found.first_filled = i;
        found.filled++;
        found.numbers += oct_csv_parse_number(table->fields[i], &number);
        found.names += value_named(names, table->fields[i]) >= 0;
    }
    return found;
}

// Leaves the record split at the separator that yields the most numbers and column names.
static bool split_at_best_separator(oct_ray_csv *reader, const char *separators, record_stats *best,
                                    oct_error *error) {
    oct_csv *table = &reader->table;
    *best = (record_stats){.numbers = -1};
    for (; *separators && best->numbers + best->names < OCT_ROW_VALUES; separators++) {
        if (!oct_csv_split(table, *separators, error))
            return false;
        const record_stats found = count_fields(reader, *separators);
        if (found.filled == 0 || found.numbers + found.names > best->numbers + best->names)
            *best = found;
        if (found.filled == 0)
            break;
    }
    return oct_csv_split(table, best->separator, error);
}

static void set_column_count(oct_ray_csv *reader, int count) {
    reader->column_count = count;
    for (int column = 0; column < count; column++)
        reader->values[column] = -1;
    for (int value = 0; value < OCT_ROW_VALUES; value++)
        reader->values[reader->columns[value]] = value;
}

static bool take_header(oct_ray_csv *reader, oct_error *error) {
    oct_csv *table = &reader->table;
    if (!oct_csv_split_whole(table, reader->separator, error))
        return false;
    // Between spaces, the # that starts a comment is a field of its own, and so is a "Columns:".
    int first = reader->separator == ' ' && strcmp(table->fields[0], "#") == 0;
    first += first > 0 && strchr(table->fields[1], ':');
    reader->names = names_of_record(reader);
    int times_named[OCT_ROW_VALUES] = {0};
    for (int i = first; i < table->field_count; i++) {
        const int value = value_named(reader->names, table->fields[i]);
        if (value >= 0) {
            reader->columns[value] = i - first;
            times_named[value]++;
        }
    }
    for (int value = 0; value < OCT_ROW_VALUES; value++)
        if (times_named[value] != 1)
            return oct_fail(error, OCTRAY_BAD_DATA, "line %" PRIu64 ": the header has %s column %s",
                            table->line, times_named[value] ? "more than one" : "no",
                            reader->names->values[value]);
    set_column_count(reader, table->field_count - first);
    reader->has_header = reader->is_below_header = true;
    for (int value = 0; value < reader->schema->position_count; value++)
        note_unit(reader, oct_csv_unit_part(table->fields[first + reader->columns[value]]));
    return true;
}

static void take_first_row(oct_ray_csv *reader, record_stats row) {
    // Empty columns to the left are a margin only if a whole ray follows them.
    const int margin = row.filled >= OCT_ROW_VALUES ? row.first_filled : 0;
    for (int value = 0; value < OCT_ROW_VALUES; value++)
        reader->columns[value] = margin + value;
    set_column_count(reader, margin + OCT_ROW_VALUES);
    reader->names = &reader->schema->standard;
    reader->has_unread_row = true;
}

// Prose may mention the columns, and a header in a comment must be a whole one.
static bool looks_like_header(record_stats row, bool is_in_comment) {
    const bool is_prose = row.separator == ' ' && row.filled > row.names + 2;
    return !is_prose && row.names >= (is_in_comment ? OCT_ROW_VALUES : 3);
}

// True of a damaged row too, which must be reported and not skipped as a title.
static bool looks_like_ray(record_stats row) {
    if (2 * row.numbers > row.filled)
        return true;
    return row.separator != ' ' && row.numbers >= (row.filled == OCT_ROW_VALUES ? 1 : 2);
}

// Reads up to the header or the first ray. `title_line` is the last line of text before it, or 0.
static bool find_layout(oct_ray_csv *reader, uint64_t *title_line, oct_error *error) {
    oct_csv *table = &reader->table;
    char separators[] = "\t;|, ";
    for (int titles = 0; titles < MAX_TITLE_LINES;) {
        bool is_at_end = false;
        record_stats row;
        if (!oct_csv_next(table, true, &is_at_end, error))
            return false;
        if (is_at_end && titles == 0)
            return true;
        if (is_at_end)
            break;
        if (oct_csv_declared_separator(table->record)) {
            separators[0] = oct_csv_declared_separator(table->record);
            separators[1] = '\0';
            continue;
        }
        if (!split_at_best_separator(reader, separators, &row, error))
            return false;
        reader->separator = row.separator;
        const bool is_in_comment = oct_csv_is_comment(table->record);
        if (looks_like_header(row, is_in_comment))
            return take_header(reader, error);
        if (is_in_comment || row.filled == 0)
            continue;
        if (looks_like_ray(row)) {
            take_first_row(reader, row);
            return true;
        }
        *title_line = table->line;
        titles++;
    }
    return oct_fail(error, OCTRAY_BAD_DATA,
                    "line %" PRIu64 ": expected six numbers or the header %s", *title_line,
                    reader->schema->header);
}

// ---- Rows

static const char *field_of(const oct_ray_csv *reader, int value) {
    const int column = reader->columns[value];
    return column < reader->table.field_count ? reader->table.fields[column] : "";
}

static bool fail_at_value(const oct_ray_csv *reader, int value, oct_error *error) {
    return oct_fail_in(error, "line %" PRIu64 ", column %d (%s)", reader->table.line,
                       reader->columns[value] + 1, reader->names->values[value]);
}

static bool read_value(const oct_ray_csv *reader, int value, double *number, oct_error *error) {
    const char *field = field_of(reader, value);
    if (!*field)
        oct_fail(error, OCTRAY_BAD_DATA, "the value is missing");
    else if (!oct_csv_parse_number(field, number))
        oct_fail(error, OCTRAY_BAD_DATA, "'%.40s' is not a finite number", field);
    else if (oct_csv_is_ambiguous_number(reader->marks, reader->separator, field))
        oct_fail(error, OCTRAY_BAD_DATA,
                 "'%s' may be a fraction or thousands: save the numbers with decimal points and "
                 "no thousands separators",
                 field);
    else
        return true;
    return fail_at_value(reader, value, error);
}

static bool read_fields(oct_ray_csv *reader, double *row, oct_error *error) {
    const oct_csv *table = &reader->table;
    if (table->field_count > reader->column_count) {
        if (reader->has_header)
            oct_fail(error, OCTRAY_BAD_DATA, "the row has more columns than the header");
        else
            oct_fail(error, OCTRAY_BAD_DATA,
                     "a row has six values; with more, add a header that names %s",
                     reader->schema->header);
        return oct_fail_in(error, "line %" PRIu64 ", column %d", table->line, table->field_count);
    }
    for (int value = 0; value < OCT_ROW_VALUES; value++)
        oct_decimal_marks_learn(&reader->marks, field_of(reader, value));
    for (int value = 0; value < OCT_ROW_VALUES; value++)
        if (!read_value(reader, value, &row[value], error))
            return false;
    return true;
}

// The decimal mark, once the table has shown beyond doubt which it uses, or else 0.
static char known_decimal_mark(const oct_ray_csv *reader) {
    if (reader->marks.has_point && reader->separator != '.')
        return '.';
    return reader->marks.has_comma && reader->separator != ',' ? ',' : '\0';
}

// Nearly all rows of a large table are plain numbers, which are parsed in place. False for any
// other, which is then split into fields.
static bool read_plain_row(const oct_ray_csv *reader, double *row) {
    const char separator = reader->separator, mark = known_decimal_mark(reader);
    const char *text = reader->table.record;
    if (separator == '+' || separator == '-')
        return false;
    for (int column = 0; column < reader->column_count; column++) {
        if (column > 0 && *text++ != separator)
            return false;
        while (*text == ' ')
            text++;
        if (reader->values[column] >= 0)
            text = oct_scan_decimal(text, mark, &row[reader->values[column]]);
        else if (separator != ' ')
            text += strcspn(text, (const char[]){separator, '"', '#', '\0'});
        else
            return false;
        if (!text)
            return false;
    }
    return !*text;
}

static bool check_row(const oct_ray_csv *reader, const double *row, oct_error *error) {
    if (reader->schema == &schemas[OCT_ROWS_OF_RAYS]) {
        if (row[3] != 0 || row[4] != 0 || row[5] != 0)
            return true;
        oct_fail(error, OCTRAY_BAD_DATA, "the direction is zero");
        return fail_at_value(reader, 3, error);
    }
    for (int value = 0; value < OCT_ROW_VALUES; value++)
        if (fabs(row[value]) > OCT_SIGHT_LIMIT) {
            oct_fail(error, OCTRAY_OUT_OF_RANGE, "%g is not within %g of zero", row[value],
                     OCT_SIGHT_LIMIT);
            return fail_at_value(reader, value, error);
        }
    return true;
}

// Files that were joined have a header each.
static bool is_another_header(const oct_ray_csv *reader) {
    double number = 0;
    return !oct_csv_parse_number(field_of(reader, 0), &number) &&
           count_fields(reader, reader->separator).names == OCT_ROW_VALUES;
}

// Where the first column holds labels, one such as #12 starts a row and not a comment.
static bool is_labelled_row(oct_ray_csv *reader) {
    for (int value = 0; value < OCT_ROW_VALUES; value++)
        if (reader->columns[value] == 0)
            return false;
    oct_error ignored;
    return oct_csv_split(&reader->table, reader->separator, &ignored) &&
           count_fields(reader, reader->separator).numbers >= 3;
}

// Takes a row of units. So that no damaged row passes for one, each position must name a length or
// be a dash. Only beside a length may the direction's fields be any word, such as "unitless", or 1.
static bool take_units(oct_ray_csv *reader) {
    const int position_count = reader->schema->position_count;
    const bool has_length = oct_csv_length_unit(field_of(reader, 0));
    for (int value = 0; value < OCT_ROW_VALUES; value++) {
        const char *field = field_of(reader, value);
        const bool is_free = has_length && value >= position_count;
        if (is_free ? strpbrk(field, "023456789") != NULL
                    : !oct_csv_length_unit(field) && field[strspn(field, "-()[]")])
            return false;
    }
    for (int value = 0; value < position_count; value++)
        note_unit(reader, field_of(reader, value));
    reader->is_below_header = false;
    return true;
}

static bool next_row(oct_ray_csv *reader, double *row, bool *has_none, oct_error *error) {
    oct_csv *table = &reader->table;
    for (;;) {
        if (!reader->has_unread_row && !oct_csv_next(table, false, has_none, error))
            return false;
        reader->has_unread_row = false;
        if (*has_none || read_plain_row(reader, row))
            return true;
        if (oct_csv_is_comment(table->record) && !is_labelled_row(reader))
            continue;
        if (!oct_csv_split_whole(table, reader->separator, error))
            return false;
        if (is_another_header(reader)) {
            if (!take_header(reader, error))
                return false;
        } else if (table->field_count > 0 && !(reader->is_below_header && take_units(reader))) {
            return read_fields(reader, row, error);
        }
    }
}

oct_ray_csv *oct_ray_csv_open(oct_input *input, oct_row_kind kind, const oct_context *context,
                              oct_error *error) {
    oct_ray_csv *reader = calloc(1, sizeof *reader);
    uint64_t title_line = 0;
    if (reader)
        reader->schema = &schemas[kind];
    else
        oct_fail_no_memory(error);
    if (reader && oct_lines_open(&reader->table.lines, input, error) &&
        find_layout(reader, &title_line, error)) {
        if (!reader->has_header && !reader->has_unread_row)
            oct_warn(context, "%s: there are no %s", input->name, reader->schema->row_noun);
        else if (title_line && !reader->has_header)
            oct_warn(context, "%s: line %" PRIu64 " is taken for a title, and the columns for %s",
                     input->name, title_line, reader->schema->header);
        return reader;
    }
    oct_ray_csv_close(reader);
    oct_fail_in(error, "%s", input->name);
    return NULL;
}

void oct_ray_csv_close(oct_ray_csv *reader) {
    if (reader)
        oct_lines_close(&reader->table.lines);
    free(reader);
}

bool oct_ray_csv_read(oct_ray_csv *reader, void *rows, size_t capacity, size_t *count,
                      oct_error *error) {
    for (*count = 0; *count < capacity; ++*count) {
        bool has_none = false;
        double row[OCT_ROW_VALUES] = {0};
        if (!next_row(reader, row, &has_none, error) ||
            (!has_none && !check_row(reader, row, error)))
            return oct_fail_in(error, "%s", reader->table.lines.input->name);
        if (has_none)
            break;
        reader->is_below_header = false;
        memcpy((char *)rows + *count * sizeof row, row, sizeof row);
    }
    return true;
}

bool oct_ray_csv_is_at_end(const oct_ray_csv *reader) {
    return !reader->has_unread_row && oct_lines_are_at_end(&reader->table.lines);
}

const char *oct_ray_csv_other_unit(const oct_ray_csv *reader, const char *unit) {
    const char *first = reader->units[0];
    return first && strcmp(first, unit) != 0 ? first : reader->units[1];
}
