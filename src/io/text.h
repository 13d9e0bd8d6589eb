// The one place where text input is decoded.
//
// UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, come out as UTF-8, and CRLF and CR
// as LF. The bytes of a legacy code page pass unchanged. Errors name the line but not the input.
#ifndef OCT_IO_TEXT_H
#define OCT_IO_TEXT_H

#include "base/list.h"
#include "os/file.h"

#define OCT_UTF8_MARK "\xef\xbb\xbf"

enum { OCT_MAX_LINE_BYTES = 1 << 20 };

// Holds one line at a time, however long the input is.
typedef struct oct_lines {
    uint64_t number; // of the line last returned, from 1
    oct_input *input;
    const struct oct_wide_encoding *encoding; // NULL for UTF-8 and legacy code pages
    bool is_after_cr;
    OCT_LIST(char) decoded;
    size_t start; // of the next line in `decoded`
} oct_lines;

// Borrows the input. Close the lines whether or not it fails.
bool oct_lines_open(oct_lines *lines, oct_input *input, oct_error *error);
// Gives the next line without its ending, or NULL after the last. The caller may change the line,
// which lasts until the next call.
bool oct_lines_next(oct_lines *lines, char **line, oct_error *error);
// The same, but unless it may wait, NULL too if the line has yet to arrive in full.
bool oct_lines_read(oct_lines *lines, bool may_wait, char **line, oct_error *error);
bool oct_lines_are_at_end(const oct_lines *lines);
void oct_lines_close(oct_lines *lines);

// All of the input as one string of at most `limit` bytes, which the caller frees. NULL on failure.
char *oct_text_read(oct_input *input, size_t limit, oct_error *error);

// The same in every locale. All of `text` must be one finite decimal number, with no spaces.
bool oct_parse_number(const char *text, double *number);
// As above, for a whole number within 2^53 of zero. "3.0" and "1e3" are whole.
bool oct_parse_integer(const char *text, int64_t *integer);
// The precision with which "%.*g" prints a number that reads back the same: 15 if it can, or 17.
int oct_round_trip_digits(double number);

#endif
