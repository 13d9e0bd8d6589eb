#include "os/stream.h"

#include "os/file.h"

static ssize_t write_to_sink(void *sink, const char *data, size_t size) {
    return oct_sink_write(sink, data, size) ? (ssize_t)size : 0;
}

FILE *oct_sink_open(oct_sink *sink) {
    return fopencookie(sink, "w", (cookie_io_functions_t){.write = write_to_sink});
}

bool oct_memory_stream_open(oct_memory_stream *memory, oct_error *error) {
    *memory = (oct_memory_stream){0};
    memory->stream = open_memstream(&memory->bytes, &memory->size);
    return memory->stream || oct_fail_no_memory(error);
}

bool oct_memory_stream_close(oct_memory_stream *memory, oct_error *error) {
    const bool is_whole = !ferror(memory->stream);
    return (fclose(memory->stream) == 0 && is_whole && memory->bytes) || oct_fail_no_memory(error);
}

void oct_stream_put(FILE *stream, uint32_t number, int bytes) {
#pragma GCC unroll 4 // a mesh is written four bytes a call
    for (int i = 0; i < 4; i++)
        if (i < bytes)
            putc_unlocked((int)(number >> 8 * i & 255), stream);
}
