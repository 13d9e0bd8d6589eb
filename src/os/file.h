// Reading from files, pipes and memory alike, and writing files atomically.
#ifndef OCT_OS_FILE_H
#define OCT_OS_FILE_H

#include "base/context.h"
#include "os/path.h"

#include <stdint.h>
#include <stdio.h>

// ---- Reading

// Of a pipe or a device, which may never end.
#define OCT_MAX_STREAM_BYTES ((uint64_t)4 << 30)

// A window on a stream of bytes. Readers consume `data`, and may look ahead without consuming, so
// that even a pipe's format can be told from its content. Errors do not name the input.
typedef struct oct_input {
    const char *name; // borrowed
    const uint8_t *data;
    size_t size;     // of the window
    bool is_all_in;  // nothing follows the window
    oct_handle file; // closed for an input in memory
    uint8_t *buffer;
    size_t capacity;
    uint64_t read_bytes;        // up to the window's end
    bool has_stream_limit;      // OCT_MAX_STREAM_BYTES
    const oct_context *context; // may be set after opening. Its progress is the bytes read
} oct_input;

// The window starts with the first 4 KiB or more, or all that there is. This error names the path.
bool oct_input_open(oct_input *input, const char *path, oct_error *error);
// The same with an empty window, so that it waits for no bytes from a pipe, and with no limit on a
// stream: it is for input that is answered as it comes.
bool oct_input_open_unread(oct_input *input, const char *path, oct_error *error);
// Borrows the bytes.
oct_input oct_input_of_memory(const char *name, const void *data, size_t size);
void oct_input_close(oct_input *input);

// Widens the window to at least `size` bytes, or to the end. It may move.
bool oct_input_peek(oct_input *input, size_t size, oct_error *error);
// Widens the window to the end, which must be within `limit` bytes.
bool oct_input_peek_all(oct_input *input, size_t limit, oct_error *error);

// As oct_handle_wait, but true at once if the window holds a byte or has reached the end. Only a
// pipe, a socket or a terminal can keep a reader waiting.
bool oct_input_wait(const oct_input *input, double seconds);

static inline void oct_input_skip(oct_input *input, size_t size) {
    input->data += size;
    input->size -= size;
}

// Fails if that is more than a pipe or a device may give.
bool oct_check_stream_bytes(uint64_t bytes, oct_error *error);
// The error for an input of more than `limit` bytes. Returns false.
bool oct_fail_too_large(oct_error *error, size_t limit);

// ---- A stream to a handle that counts its bytes, keeps its first error and can be cancelled

typedef struct oct_sink {
    oct_handle file;            // borrowed
    const oct_context *context; // its progress is the bytes written
    uint64_t size;
    oct_error error; // while it is set, nothing is written
} oct_sink;

// Borrows the sink. NULL if there is no memory.
FILE *oct_sink_open(oct_sink *sink);
// What that stream does with its bytes.
bool oct_sink_write(oct_sink *sink, const void *data, size_t size);

// ---- Writing whole files. Errors name the path.

// Need not check its writes: a stream's error is reported for it.
typedef bool oct_file_writer(const void *user, FILE *stream, oct_error *error);

// Has `writer` write a new file. If it succeeds, that atomically replaces the path's file, and gets
// its permissions. A device, a pipe or /dev/stdout is written in place.
bool oct_file_write(const char *path, oct_file_writer *writer, const void *user, oct_error *error);
// The same for a writer that needs random access. If `file` is open, it is the empty new file, to
// be read and written in place of the stream.
typedef bool oct_file_filler(const void *user, FILE *stream, oct_handle file, oct_error *error);
// It can be cancelled until the old file is replaced.
bool oct_file_fill(const char *path, oct_file_filler *filler, const void *user,
                   const oct_context *context, oct_error *error);

#endif
