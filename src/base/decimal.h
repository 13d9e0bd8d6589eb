// Fast conversions between numbers and decimal text, for tables of millions of rows.
//
// They give what strtod and printf give in the C locale.
#ifndef OCT_BASE_DECIMAL_H
#define OCT_BASE_DECIMAL_H

#include <stdint.h>

enum { OCT_DECIMAL_BYTES = 24 };

// Reads the number that `text` starts with, and returns where it ends. `mark` is the decimal mark,
// or 0 for none. NULL if there is no number, or one of the rare ones that only strtod can round.
const char *oct_scan_decimal(const char *text, char mark, double *number);

// As "%d" and "%.12g". Both need room for OCT_DECIMAL_BYTES, and return where the text ends. They
// add no terminating zero.
char *oct_print_integer(char *text, int32_t integer);
char *oct_print_decimal(char *text, double number);

#endif
