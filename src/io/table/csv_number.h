// Numbers as spreadsheets write them, in any locale.
#ifndef OCT_IO_TABLE_CSV_NUMBER_H
#define OCT_IO_TABLE_CSV_NUMBER_H

#include <stdbool.h>

// Reads a finite number with a decimal point or comma, and thousands marks that cannot be either.
bool oct_csv_parse_number(const char *field, double *number);

// The decimal marks that a table has been seen, beyond doubt, to use. It starts zeroed.
typedef struct oct_decimal_marks {
    bool has_comma, has_point;
} oct_decimal_marks;

void oct_decimal_marks_learn(oct_decimal_marks *marks, const char *field);
// Whether the one mark in a number such as 1,234 may part thousands, in a table with these marks
// and this separator.
bool oct_decimal_marks_leave_doubt(oct_decimal_marks marks, char separator, const char *field);

#endif
