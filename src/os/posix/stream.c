#include "os/stream.h"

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
    for (int i = 0; i < bytes; i++)
        putc_unlocked((int)(number >> 8 * i & 255), stream);
}
