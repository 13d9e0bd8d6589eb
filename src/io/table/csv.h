// The records of a table as spreadsheets save it (RFC 4180, with other separators too).
#ifndef OCT_IO_TABLE_CSV_H
#define OCT_IO_TABLE_CSV_H

#include "io/text.h"

enum { OCT_CSV_MAX_FIELDS = 4096 };

// Large: keep it off the stack. Errors name the line but not the input.
typedef struct oct_csv {
    oct_lines lines;
    uint64_t line;                        // where the record starts
    char record[OCT_MAX_LINE_BYTES + 1];  // as written
    char storage[OCT_MAX_LINE_BYTES + 1]; // of the fields
    // Without quotes or the spaces around them. Empty fields at the end are not counted.
    char *fields[OCT_CSV_MAX_FIELDS];
    int field_count;
    bool is_quote_open;
} oct_csv;

// Borrows the input. Close the table whether or not it fails.
bool oct_csv_open(oct_csv *csv, oct_input *input, oct_error *error);
void oct_csv_close(oct_csv *csv);

// Moves to the next line, and makes it the record. There is none at the end, nor, unless it may
// wait, before the line has arrived.
bool oct_csv_next(oct_csv *csv, bool may_wait, bool *has_none, oct_error *error);
// Splits the record, and may do so again with another separator. A space stands for any run of
// blanks.
bool oct_csv_split(oct_csv *csv, char separator, oct_error *error);
// The same, after adding the lines that a quoted field runs on to.
bool oct_csv_split_whole(oct_csv *csv, char separator, oct_error *error);

#endif
