#include "os/file.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_WINDOW = 4096, FIRST_CAPACITY = 1 << 16 };

// ---- Reading

bool oct_check_stream_bytes(uint64_t bytes, oct_error *error) {
    return bytes <= OCT_MAX_STREAM_BYTES ||
           oct_fail(error, OCTRAY_OVER_LIMIT,
                    "longer than the limit of %d GiB for a pipe: save it as a file first",
                    (int)(OCT_MAX_STREAM_BYTES >> 30));
}

bool oct_input_open_unread(oct_input *input, const char *path, oct_error *error) {
    *input = (oct_input){.name = path};
    if (oct_handle_open(&input->file, path, OCT_OPEN_READ, error))
        return true;
    oct_input_close(input);
    return oct_fail_in(error, "%s", path);
}

bool oct_input_open(oct_input *input, const char *path, oct_error *error) {
    if (!oct_input_open_unread(input, path, error))
        return false;
    input->has_stream_limit = oct_handle_info(input->file).kind != OCT_FILE_REGULAR;
    if (oct_input_peek(input, FIRST_WINDOW, error))
        return true;
    oct_input_close(input);
    return oct_fail_in(error, "%s", path);
}

oct_input oct_input_of_memory(const char *name, const void *data, size_t size) {
    return (oct_input){.name = name,
                       .data = size ? data : "",
                       .size = size,
                       .is_all_in = true,
                       .read_bytes = size};
}

void oct_input_close(oct_input *input) {
    oct_handle_close(&input->file);
    free(input->buffer);
    *input = oct_input_of_memory(input->name, "", 0);
}

// Moves the window to the buffer's start, with room after it on the way to `wanted` bytes.
static bool make_room(oct_input *input, size_t wanted, oct_error *error) {
    if (input->size > 0 && input->data != input->buffer)
        memmove(input->buffer, input->data, input->size);
    input->data = input->buffer;
    if (input->size < input->capacity)
        return true;
    size_t capacity = wanted < 2 * input->capacity ? wanted : 2 * input->capacity;
    if (capacity < FIRST_CAPACITY)
        capacity = FIRST_CAPACITY;
    uint8_t *buffer = realloc(input->buffer, capacity);
    if (!buffer)
        return oct_fail_no_memory(error);
    input->data = input->buffer = buffer;
    input->capacity = capacity;
    return true;
}

bool oct_input_peek(oct_input *input, size_t size, oct_error *error) {
    while (input->size < size && !input->is_all_in) {
        oct_report_progress(input->context, (double)input->read_bytes, 0);
        size_t count = 0;
        if (!oct_check_cancel(input->context, error) || !make_room(input, size, error) ||
            !oct_handle_read(input->file, input->buffer + input->size,
                             input->capacity - input->size, &count, error))
            return false;
        input->is_all_in = count == 0;
        input->size += count;
        input->read_bytes += count;
        if (input->has_stream_limit && !oct_check_stream_bytes(input->read_bytes, error))
            return false;
    }
    return true;
}

bool oct_input_wait(const oct_input *input, double seconds) {
    return input->size > 0 || input->is_all_in || oct_handle_wait(input->file, seconds);
}

bool oct_fail_too_large(oct_error *error, size_t limit) {
    const size_t mebibyte = (size_t)1 << 20;
    const bool is_round = limit >= mebibyte && limit % mebibyte == 0;
    return oct_fail(error, OCTRAY_OVER_LIMIT, "larger than the limit of %zu %s",
                    is_round ? limit / mebibyte : limit, is_round ? "MiB" : "bytes");
}

bool oct_input_peek_all(oct_input *input, size_t limit, oct_error *error) {
    const oct_file_info info = input->is_all_in ? (oct_file_info){0} : oct_handle_info(input->file);
    const bool has_more = info.kind == OCT_FILE_REGULAR && info.size > input->read_bytes;
    const uint64_t expected = input->size + (has_more ? info.size - input->read_bytes : 0);
    if (expected > limit)
        return oct_fail_too_large(error, limit);
    // The first step keeps a regular file's buffer from doubling past its size.
    return oct_input_peek(input, (size_t)expected + 1, error) &&
           oct_input_peek(input, limit + 1, error) &&
           (input->size <= limit || oct_fail_too_large(error, limit));
}

// ---- Writing

bool oct_sink_write(oct_sink *sink, const void *data, size_t size) {
    oct_report_progress(sink->context, (double)sink->size, 0);
    const bool ok = !sink->error.code && oct_check_cancel(sink->context, &sink->error) &&
                    oct_handle_write(sink->file, data, size, &sink->error);
    sink->size += ok ? size : 0;
    return ok;
}

typedef struct write_request {
    oct_file_writer *writer;
    const void *user;
} write_request;

static bool fill_in_order(const void *user, FILE *stream, oct_handle file, oct_error *error) {
    (void)file;
    const write_request *request = user;
    return request->writer(request->user, stream, error);
}

bool oct_file_write(const char *path, oct_file_writer *writer, const void *user, oct_error *error) {
    return oct_file_fill(path, fill_in_order, &(write_request){writer, user}, NULL, error);
}
