#include "io/text.h"

#include "base/decimal.h"
#include "os/locale.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

// As UTF-8, a chunk takes at most 1.5 times its bytes.
enum { CHUNK_BYTES = 1 << 14, DECODED_CHUNK_BYTES = 2 * CHUNK_BYTES, SAMPLE_BYTES = 4096 };
enum { MAX_CHARACTER_BYTES = 4 };

// The mark of UTF-32LE begins with that of UTF-16LE, so the order matters.
static const struct oct_wide_encoding {
    const char *mark;
    size_t width, low_byte;
} wide_encodings[] = {
    {"\xff\xfe\0\0", 4, 0},
    {"\0\0\xfe\xff", 4, 3},
    {"\xff\xfe", 2, 0},
    {"\xfe\xff", 2, 1},
};

// Without a mark, wide text shows in its digits, spaces and line ends: one byte beside zeros.
static bool looks_like(const struct oct_wide_encoding *encoding, const oct_input *input) {
    const size_t units =
        (input->size < SAMPLE_BYTES ? input->size : SAMPLE_BYTES) / encoding->width;
    size_t narrow = 0;
    for (size_t i = 0; i < units; i++) {
        const uint8_t *unit = input->data + i * encoding->width;
        int bytes_set = 0;
        for (size_t byte = 0; byte < encoding->width; byte++)
            bytes_set += unit[byte] != 0;
        narrow += bytes_set == 1 && unit[encoding->low_byte];
    }
    return 4 * narrow > units;
}

// NULL for UTF-8 and legacy code pages.
static const struct oct_wide_encoding *wide_encoding_of(const oct_input *input) {
    const size_t count = sizeof wide_encodings / sizeof *wide_encodings;
    for (size_t i = 0; i < count; i++)
        if (input->size >= wide_encodings[i].width &&
            memcmp(input->data, wide_encodings[i].mark, wide_encodings[i].width) == 0)
            return &wide_encodings[i];
    for (size_t i = 0; i < count; i++)
        if (looks_like(&wide_encodings[i], input))
            return &wide_encodings[i];
    return NULL;
}

// One line is enough, since a program at a pipe's other end may send no more until it is answered.
static bool has_encoding_sample(const oct_input *input) {
    if (input->is_all_in || input->size >= SAMPLE_BYTES)
        return true;
    return input->size >= MAX_CHARACTER_BYTES &&
           (memchr(input->data, '\n', input->size) || memchr(input->data, '\r', input->size));
}

bool oct_lines_open(oct_lines *lines, oct_input *input, oct_error *error) {
    *lines = (oct_lines){.input = input};
    while (!has_encoding_sample(input))
        if (!oct_input_peek(input, input->size + 1, error))
            return false;
    lines->encoding = wide_encoding_of(input);
    return true;
}

void oct_lines_close(oct_lines *lines) {
    free(lines->decoded.items);
    *lines = (oct_lines){0};
}

// For an error just after the text decoded so far.
static bool fail_at_end(const oct_lines *lines, const char *cause, oct_error *error) {
    uint64_t number = lines->number + 1;
    for (size_t i = lines->start; i < lines->decoded.count; i++)
        number += lines->decoded.items[i] == '\n';
    return oct_fail(error, OCTRAY_BAD_DATA, "line %" PRIu64 ": %s", number, cause);
}

// Drops the lines already returned, and makes room for one more chunk and a final zero.
static bool reserve_chunk(oct_lines *lines, oct_error *error) {
    lines->decoded.count -= lines->start;
    if (lines->start > 0)
        memmove(lines->decoded.items, lines->decoded.items + lines->start, lines->decoded.count);
    lines->start = 0;
    const bool ok = OCT_LIST_RESERVE(&lines->decoded, DECODED_CHUNK_BYTES + 1);
    if (!ok)
        oct_fail_no_memory(error);
    return ok;
}

static bool append(oct_lines *lines, const char *text, size_t size, oct_error *error) {
    const char *zero = memchr(text, 0, size), *end = zero ? zero : text + size;
    while (text < end) {
        text += lines->is_after_cr && *text == '\n';
        const char *cr = memchr(text, '\r', (size_t)(end - text));
        const size_t length = (size_t)((cr ? cr : end) - text);
        memcpy(lines->decoded.items + lines->decoded.count, text, length);
        lines->decoded.count += length;
        lines->is_after_cr = cr != NULL;
        if (cr)
            lines->decoded.items[lines->decoded.count++] = '\n';
        text += length + lines->is_after_cr;
    }
    return !zero || fail_at_end(lines, "a zero byte: this is not a text file", error);
}

static uint32_t load_code_unit(const struct oct_wide_encoding *encoding, const uint8_t *data) {
    uint32_t unit = 0;
    for (size_t byte = 0; byte < encoding->width; byte++)
        unit |= (uint32_t)data[byte] << 8 * (byte ^ encoding->low_byte);
    return unit;
}

// Appends one character as UTF-8, and returns the bytes that it took: 0 if it is invalid or cut
// off.
static size_t decode_character(const struct oct_wide_encoding *encoding, const uint8_t *data,
                               size_t size, char *text, size_t *length) {
    size_t taken = encoding->width;
    if (size < taken)
        return 0;
    uint32_t code = load_code_unit(encoding, data);
    if (taken == 2 && size >= 4 && code >> 10 == 0xd800 >> 10 &&
        load_code_unit(encoding, data + 2) >> 10 == 0xdc00 >> 10) { // a surrogate pair
        code = 0x10000 + ((code & 0x3ff) << 10 | (load_code_unit(encoding, data + 2) & 0x3ff));
        taken = 4;
    }
    if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
        return 0;
    static const uint8_t lead_bits[] = {0, 0xc0, 0xe0, 0xf0};
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    text[(*length)++] = (char)(lead_bits[more] | code >> 6 * more);
    while (more-- > 0)
        text[(*length)++] = (char)(0x80 | (code >> 6 * more & 0x3f));
    return taken;
}

static bool decode_chunk(oct_lines *lines, oct_error *error) {
    oct_input *input = lines->input;
    if (!reserve_chunk(lines, error) || !oct_input_peek(input, 1, error))
        return false;
    const size_t size = input->size < CHUNK_BYTES ? input->size : CHUNK_BYTES;
    const uint8_t *from = input->data;
    if (!lines->encoding) {
        oct_input_skip(input, size);
        return append(lines, (const char *)from, size, error);
    }
    char decoded[DECODED_CHUNK_BYTES];
    size_t left = size, length = 0;
    // It stops at a character that is invalid or cut by the chunk's end. The next call tells which.
    for (size_t taken = 1; taken > 0; left -= taken)
        taken = decode_character(lines->encoding, from + size - left, left, decoded, &length);
    if (left == size && size < MAX_CHARACTER_BYTES && !input->is_all_in)
        return oct_input_peek(input, size + 1, error);
    if (size > 0 && left == size)
        return fail_at_end(lines, "a damaged or cut-off UTF-16 or UTF-32 character", error);
    oct_input_skip(input, size - left);
    return append(lines, decoded, length, error);
}

static bool is_all_decoded(const oct_lines *lines) {
    return lines->input->size == 0 && lines->input->is_all_in;
}

static char *skip_byte_order_marks(char *text) {
    const size_t length = sizeof OCT_UTF8_MARK - 1;
    while (strncmp(text, OCT_UTF8_MARK, length) == 0)
        text += length;
    return text;
}

bool oct_lines_read(oct_lines *lines, bool may_wait, char **line, oct_error *error) {
    *line = NULL;
    size_t length = 0;
    for (;;) {
        const size_t unseen = lines->decoded.count - lines->start - length;
        if (unseen > 0) {
            const char *from = lines->decoded.items + lines->start + length;
            const char *ending = memchr(from, '\n', unseen);
            length += ending ? (size_t)(ending - from) : unseen;
        }
        if (length > OCT_MAX_LINE_BYTES)
            return oct_fail(error, OCTRAY_OVER_LIMIT,
                            "line %" PRIu64 ": longer than the limit of %d bytes",
                            lines->number + 1, OCT_MAX_LINE_BYTES);
        if (lines->start + length < lines->decoded.count || is_all_decoded(lines))
            break;
        if (!may_wait && !oct_input_wait(lines->input, 0))
            return true;
        if (!decode_chunk(lines, error))
            return false;
    }
    if (lines->start == lines->decoded.count)
        return true;
    char *text = lines->decoded.items + lines->start;
    text[length] = 0;
    lines->start += length + (lines->start + length < lines->decoded.count);
    lines->number++;
    // Concatenated files have a byte-order mark on a later line too.
    *line = skip_byte_order_marks(text);
    return true;
}

bool oct_lines_next(oct_lines *lines, char **line, oct_error *error) {
    return oct_lines_read(lines, true, line, error);
}

bool oct_lines_are_at_end(const oct_lines *lines) {
    return lines->start == lines->decoded.count && is_all_decoded(lines);
}

char *oct_text_read(oct_input *input, size_t limit, oct_error *error) {
    oct_lines lines;
    bool ok = oct_lines_open(&lines, input, error) && reserve_chunk(&lines, error);
    while (ok && !is_all_decoded(&lines))
        ok = decode_chunk(&lines, error) &&
             (lines.decoded.count <= limit || oct_fail_too_large(error, limit));
    if (!ok) {
        oct_lines_close(&lines);
        return NULL;
    }
    char *text = lines.decoded.items;
    text[lines.decoded.count] = 0;
    const char *body = skip_byte_order_marks(text);
    return memmove(text, body, strlen(body) + 1);
}

// ---- Numbers

bool oct_parse_number(const char *text, double *number) {
    double scanned = 0;
    const char *rest = oct_scan_decimal(text, '.', &scanned);
    if (rest && !*rest) {
        *number = scanned;
        return true;
    }
    // strtod would also take spaces, hexadecimal, "inf" and "nan".
    if (text[strspn(text, "0123456789+-.eE")])
        return false;
    char *end = NULL;
    const double value = oct_strtod(text, &end);
    if (end == text || *end || !isfinite(value))
        return false;
    *number = value;
    return true;
}

bool oct_parse_integer(const char *text, int64_t *integer) {
    double number = 0;
    if (!oct_parse_number(text, &number) || fabs(number) >= 0x1p53 || number != floor(number))
        return false;
    *integer = (int64_t)number;
    return true;
}

int oct_round_trip_digits(double number) {
    char text[32];
    double back = 0;
    snprintf(text, sizeof text, "%.15g", number);
    return oct_parse_number(text, &back) && back == number ? 15 : 17;
}
