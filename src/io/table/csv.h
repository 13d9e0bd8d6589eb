// Tables as spreadsheets save them (RFC 4180, with other separators too), in any locale.
#ifndef OCT_IO_TABLE_CSV_H
#define OCT_IO_TABLE_CSV_H

#include "io/text.h"

// ---- Records

enum { OCT_CSV_MAX_FIELDS = 4096 };

// Large: keep it off the stack. Errors name the line but not the input.
typedef struct oct_csv {
    oct_lines lines;                      // the owner opens and closes them
    uint64_t line;                        // where the record starts
    char record[OCT_MAX_LINE_BYTES + 1];  // as written
    char storage[OCT_MAX_LINE_BYTES + 1]; // of the fields
    // Without quotes or the spaces around them. Empty fields at the end are not counted.
    char *fields[OCT_CSV_MAX_FIELDS];
    int field_count;
    bool is_quote_open;
} oct_csv;

// Makes the next line the record. `has_none` is set at the end and, unless it may wait, if the line
// has yet to arrive.
bool oct_csv_next(oct_csv *csv, bool may_wait, bool *has_none, oct_error *error);
// Splits the record, and may do so again with another separator. A space matches any run of blanks.
bool oct_csv_split(oct_csv *csv, char separator, oct_error *error);
// The same, after adding the lines that a quoted field runs on to.
bool oct_csv_split_whole(oct_csv *csv, char separator, oct_error *error);

// A spreadsheet's #N/A or ##### in the first column starts a bad row and not a comment.
bool oct_csv_is_comment(const char *record);
// The separator that Excel's "sep=;" line declares, or 0.
char oct_csv_declared_separator(const char *record);

// ---- Numbers

// Reads a finite number with a decimal point or comma, and thousands marks that cannot be either.
bool oct_csv_parse_number(const char *field, double *number);

// The decimal marks that a table has been seen, beyond doubt, to use. It starts zeroed.
typedef struct oct_decimal_marks {
    bool has_comma, has_point;
} oct_decimal_marks;

void oct_decimal_marks_learn(oct_decimal_marks *marks, const char *field);
// Whether the one mark in a number such as 1,234 may be a thousands separator, in a table with
// these marks and this separator.
bool oct_csv_is_ambiguous_number(oct_decimal_marks marks, char separator, const char *field);

// ---- Units of length

// The standard name of the unit in a field such as "Metres" or "[mm]": "voxels", "m", "mm" and so
// on. NULL if it holds none.
const char *oct_csv_length_unit(const char *field);

// Where the unit starts in a heading such as "ox (m)", "ox_m" or "ox/mm", or else its end.
const char *oct_csv_unit_part(const char *heading);

#endif
