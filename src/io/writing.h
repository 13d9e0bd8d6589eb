// What the writers of scene formats have in common.
#ifndef OCT_IO_WRITING_H
#define OCT_IO_WRITING_H

#include "io/format.h"
#include "os/stream.h"

#include <stdio.h>
#include <string.h>

// Warns of whatever the scene has beyond `kept`, a set of OCT_KEEPS bits.
void oct_warn_of_losses(const oct_scene *scene, int kept, const oct_context *context);

// Runs the writer in the C locale, so that numbers get a decimal point whatever the library's host
// has set.
bool oct_write_in_c_locale(oct_file_writer *writer, const void *user, FILE *stream,
                           oct_error *error);

static inline void oct_put_float(FILE *stream, float number) {
    uint32_t bits;
    memcpy(&bits, &number, sizeof bits);
    oct_stream_put(stream, bits, sizeof bits);
}

// The bytes red, green and blue.
static inline void oct_put_color(FILE *stream, oct_value value) {
    oct_stream_put(stream, __builtin_bswap32(value) >> 8, 3);
}

// As text that reads back as the same number, and is short if it can be.
void oct_put_decimal(FILE *stream, double number);

#endif
