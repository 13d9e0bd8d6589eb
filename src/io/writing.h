// What the writers of scene formats have in common.
#ifndef OCT_IO_WRITING_H
#define OCT_IO_WRITING_H

#include "os/file.h"
#include "scene/scene.h"

#include <stdio.h>
#include <string.h>

// Of the voxels that are read from a format without colours.
enum { OCT_PLAIN_COLOR = 0xc4c0b8 };

typedef struct oct_writing {
    const oct_scene *scene;
    const char *path;
    const oct_context *context;
    const int *descriptor; // if the file may be written out of order: see oct_file_filler
} oct_writing;

// It runs in the C locale and need not check its writes. Neither errors nor warnings name the file.
typedef bool oct_scene_writer(const oct_writing *job, FILE *stream, oct_error *error);

// Runs the writer in the C locale, so that numbers get a decimal point whatever the library's host
// has set.
bool oct_write_in_c_locale(oct_file_writer *writer, const void *user, FILE *stream,
                           oct_error *error);

// Little-endian.
static inline void oct_put_number(FILE *stream, uint32_t number, int bytes) {
    for (int i = 0; i < bytes; i++)
        putc_unlocked((int)(number >> 8 * i & 255), stream);
}

static inline void oct_put_float(FILE *stream, float number) {
    uint32_t bits;
    memcpy(&bits, &number, sizeof bits);
    oct_put_number(stream, bits, sizeof bits);
}

// The bytes red, green and blue.
static inline void oct_put_color(FILE *stream, oct_value value) {
    oct_put_number(stream, __builtin_bswap32(value) >> 8, 3);
}

// As text that reads back as the same number, and is short if it can be.
void oct_put_decimal(FILE *stream, double number);

// A part of a file that must be measured before it is written.
typedef struct oct_draft {
    FILE *stream;
    char *bytes;
    size_t size;
} oct_draft;

// Both fail only for lack of memory. The caller frees `bytes` either way.
bool oct_draft_open(oct_draft *draft, oct_error *error);
bool oct_draft_close(oct_draft *draft, oct_error *error);

#endif
