// The container of an .octray file: a header, then chunks, each compressed and checksummed.
#ifndef OCT_IO_NATIVE_CHUNKS_H
#define OCT_IO_NATIVE_CHUNKS_H

#include "base/bytes.h"
#include "os/file.h"

// ---- Writing

typedef struct oct_chunk_writer {
    FILE *stream;
    uint32_t checksum;
    uint64_t content_bytes; // so far
    bool prefers_speed;     // always use the quick compression level
    struct ZSTD_CCtx_s *compressor;
} oct_chunk_writer;

// Writes the header. Close the writer whether or not it fails.
bool oct_chunk_writer_open(oct_chunk_writer *writer, FILE *stream, oct_error *error);
// The same with no header, for chunks that are added to a file.
bool oct_chunk_writer_init(oct_chunk_writer *writer, FILE *stream, oct_error *error);
// The content is the parts, joined. Each is compressed on its own, as their statistics differ.
bool oct_chunk_write(oct_chunk_writer *writer, const char *type, const oct_bytes *parts, int count,
                     oct_error *error);
void oct_chunk_writer_close(oct_chunk_writer *writer);

// ---- Reading

typedef struct oct_chunk_reader {
    oct_input *input;
    const oct_context *context;
    uint32_t checksum;
    uint64_t offset, next_offset; // of the current chunk and the next, in the file
    char type[5];                 // of the current chunk; empty if that is not known
    bool is_taken;
    bool is_broken; // the input's window starts at a chunk that is cut off or damaged
    uint64_t skipped_count;
    oct_bytes stored; // in the input's window
    size_t content_size;
    uint8_t *content;
    struct ZSTD_DCtx_s *decompressor;
} oct_chunk_reader;

bool oct_chunks_match(const oct_input *input);

// Reads the header. Close the reader whether or not it fails.
bool oct_chunk_reader_open(oct_chunk_reader *reader, oct_input *input, const oct_context *context,
                           oct_error *error);
// Makes the first required chunk that has not been taken the current one, and checks its checksum.
bool oct_chunk_peek(oct_chunk_reader *reader, oct_error *error);
// Takes that chunk, which must be of `type`. The content lasts until the next is taken.
bool oct_chunk_take(oct_chunk_reader *reader, const char *type, oct_bytes *content,
                    oct_error *error);
// Expects a chunk at the start of the input's window, with a checksum that starts there too.
void oct_chunk_reader_restart(oct_chunk_reader *reader);
// Puts the chunk's type and offset before the message. Returns false.
bool oct_chunk_fail_here(const oct_chunk_reader *reader, oct_error *error);
void oct_chunk_reader_close(oct_chunk_reader *reader);

#endif
