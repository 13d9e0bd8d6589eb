// Helpers for tests that read and write files.
#ifndef TESTS_SUPPORT_FILES_H
#define TESTS_SUPPORT_FILES_H

#include "base/bytes.h"
#include "io/format.h"
#include "io/image/hdr.h"
#include "support/test.h"

// As oct_scene_read, with the default options.
static inline bool read_scene_file(oct_scene *scene, const char *path, oct_error *error) {
    oct_input input;
    if (!oct_input_open(&input, path, error))
        return false;
    const bool ok = oct_scene_read(scene, &input, NULL, NULL, error);
    oct_input_close(&input);
    return ok;
}

static inline bool put_file_bytes(const void *user, FILE *stream, oct_error *error) {
    const oct_bytes *content = user;
    fwrite(content->data, 1, content->size, stream); // oct_file_write reports the stream's errors
    return true;
}

static inline bool write_file_bytes(const char *path, const void *data, size_t size,
                                    oct_error *error) {
    return oct_file_write(path, put_file_bytes, &(oct_bytes){data, size}, error);
}

static inline bool put_hdr_file(const void *image, FILE *stream, oct_error *error) {
    return oct_hdr_put(image, stream, error);
}

static inline bool write_hdr_file(const oct_image *image, const char *path, oct_error *error) {
    return oct_file_write(path, put_hdr_file, image, error);
}

// The error has a message, and a code that a file's content can cause.
static inline void assert_blames_content(const oct_error *error) {
    const octray_status code = error->code;
    if (!error->message[0] ||
        (code != OCTRAY_BAD_DATA && code != OCTRAY_UNSUPPORTED && code != OCTRAY_OUT_OF_RANGE &&
         code != OCTRAY_OVER_LIMIT && code != OCTRAY_NO_MEMORY))
        fail_msg("code %d does not fit a bad file: %s", code, error->message);
}

#endif
