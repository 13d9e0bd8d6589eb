// What the writers of scene formats have in common.
#ifndef OCT_IO_WRITING_H
#define OCT_IO_WRITING_H

#include "os/file.h"
#include "os/stream.h"
#include "scene/scene.h"

#include <stdio.h>
#include <string.h>

// Of the voxels that are read from a format without colours.
enum { OCT_PLAIN_COLOR = 0xc4c0b8 };

typedef struct oct_writing {
    const oct_scene *scene;
    const char *path;
    const oct_context *context;
    oct_handle file; // open if it may be written out of order: see oct_file_filler
} oct_writing;

// It runs in the C locale and need not check its writes. Neither errors nor warnings name the file.
typedef bool oct_scene_writer(const oct_writing *job, FILE *stream, oct_error *error);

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
