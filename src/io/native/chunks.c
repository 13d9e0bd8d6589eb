#include "io/native/chunks.h"

#include <assert.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>
#include <zstd.h>

// As in PNG, it reveals a transfer that changed line endings or dropped the eighth bit.
static const uint8_t signature[] = {0x89, 'O', 'C', 'T', 'R', 'A', 'Y', '\r', '\n', 0x1a, '\n', 0};

enum {
    VERSION = 1,
    NAME_BYTES = 7, // of the signature
    WORD = 4,
    FILE_HEAD = sizeof signature + WORD,
    CHUNK_HEAD = 3 * WORD, // the type, the stored size and the content's size
    MAX_CHUNK_BYTES = 1 << 24,
    MAX_EXPANSION = 64, // so that a small file cannot ask for much time or memory
    PADDING_HEAD = 2 * WORD,
    MAX_WARNINGS = 8,
};

// The first bytes, which for most scenes are the whole file, are compressed at a slow, high level.
enum { THOROUGH_BYTES = 1 << 18, THOROUGH_LEVEL = 16, QUICK_LEVEL = 5 };

// ---- Writing

// Checks its writes, so that a full disk ends a long save at once.
static bool write_with_checksum(oct_chunk_writer *writer, const uint8_t *data, size_t size,
                                oct_error *error) {
    uint8_t checksum[WORD];
    writer->checksum = (uint32_t)crc32(writer->checksum, data, (uInt)size);
    oct_store_le(checksum, WORD, writer->checksum);
    return (fwrite(data, size, 1, writer->stream) && fwrite(checksum, WORD, 1, writer->stream)) ||
           oct_fail(error, OCTRAY_IO_FAILED, "cannot write");
}

bool oct_chunk_writer_init(oct_chunk_writer *writer, FILE *stream, oct_error *error) {
    *writer = (oct_chunk_writer){.stream = stream, .compressor = ZSTD_createCCtx()};
    return writer->compressor || oct_fail_no_memory(error);
}

bool oct_chunk_writer_open(oct_chunk_writer *writer, FILE *stream, oct_error *error) {
    if (!oct_chunk_writer_init(writer, stream, error))
        return false;
    uint8_t head[FILE_HEAD];
    memcpy(head, signature, sizeof signature);
    oct_store_le(head + sizeof signature, WORD, VERSION);
    return write_with_checksum(writer, head, sizeof head, error);
}

// Pads with a skippable zstd frame if the content would pass MAX_EXPANSION. Returns the new size.
static size_t pad(uint8_t *stored, size_t size, size_t content_size) {
    const size_t min_size = (content_size + MAX_EXPANSION - 1) / MAX_EXPANSION;
    if (size >= min_size)
        return size;
    const size_t zeros = min_size > size + PADDING_HEAD ? min_size - size - PADDING_HEAD : 0;
    oct_store_le(stored + size, WORD, ZSTD_MAGIC_SKIPPABLE_START);
    oct_store_le(stored + size + WORD, WORD, zeros);
    memset(stored + size + PADDING_HEAD, 0, zeros);
    return size + PADDING_HEAD + zeros;
}

// Gives the stored size, or a zstd error code.
static size_t compress_parts(const oct_chunk_writer *writer, const oct_bytes *parts, int count,
                             uint8_t *stored, size_t capacity) {
    const bool is_thorough = !writer->prefers_speed && writer->content_bytes <= THOROUGH_BYTES;
    const int level = is_thorough ? THOROUGH_LEVEL : QUICK_LEVEL;
    size_t size = 0;
    for (int i = 0; i < count; i++) {
        if (parts[i].size == 0)
            continue;
        const size_t frame = ZSTD_compressCCtx(writer->compressor, stored + size, capacity - size,
                                               parts[i].data, parts[i].size, level);
        if (ZSTD_isError(frame))
            return frame;
        size += frame;
    }
    return size;
}

bool oct_chunk_write(oct_chunk_writer *writer, const char *type, const oct_bytes *parts, int count,
                     oct_error *error) {
    size_t content_size = 0, capacity = PADDING_HEAD;
    for (int i = 0; i < count; i++) {
        content_size += parts[i].size;
        capacity += ZSTD_compressBound(parts[i].size);
    }
    assert(capacity <= MAX_CHUNK_BYTES);
    writer->content_bytes += content_size;
    uint8_t *chunk = malloc(CHUNK_HEAD + capacity);
    if (!chunk)
        return oct_fail_no_memory(error);
    size_t size = compress_parts(writer, parts, count, chunk + CHUNK_HEAD, capacity);
    bool ok = !ZSTD_isError(size) ||
              oct_fail(error, OCTRAY_NO_MEMORY, "cannot compress: %s", ZSTD_getErrorName(size));
    if (ok) {
        size = pad(chunk + CHUNK_HEAD, size, content_size);
        memcpy(chunk, type, WORD);
        oct_store_le(chunk + WORD, WORD, size);
        oct_store_le(chunk + 2 * WORD, WORD, content_size);
        ok = write_with_checksum(writer, chunk, CHUNK_HEAD + size, error);
    }
    free(chunk);
    return ok;
}

void oct_chunk_writer_close(oct_chunk_writer *writer) {
    ZSTD_freeCCtx(writer->compressor);
}

// ---- Reading

bool oct_chunks_match(const oct_input *input) {
    return input->size >= NAME_BYTES && memcmp(input->data, signature, NAME_BYTES) == 0;
}

static bool require_bytes(oct_chunk_reader *reader, size_t size, oct_error *error) {
    return oct_input_peek(reader->input, size, error) &&
           (reader->input->size >= size ||
            oct_fail(error, OCTRAY_BAD_DATA, "the file is cut off: it ends at byte %" PRIu64,
                     reader->offset + reader->input->size));
}

// The bytes stay in place until the input is next widened.
static bool take_with_checksum(oct_chunk_reader *reader, size_t size, const uint8_t **data,
                               oct_error *error) {
    if (!require_bytes(reader, size + WORD, error))
        return false;
    *data = reader->input->data;
    reader->checksum = (uint32_t)crc32(reader->checksum, *data, (uInt)size);
    if (oct_load_le(*data + size, WORD) != reader->checksum)
        return oct_fail(error, OCTRAY_BAD_DATA, "the file is damaged: the checksum is wrong");
    oct_input_skip(reader->input, size + WORD);
    reader->next_offset += size + WORD;
    return true;
}

bool oct_chunk_reader_open(oct_chunk_reader *reader, oct_input *input, const oct_context *context,
                           oct_error *error) {
    *reader = (oct_chunk_reader){.input = input, .context = context, .is_taken = true};
    if (memcmp(input->data, signature, input->size < NAME_BYTES ? input->size : NAME_BYTES) != 0)
        return oct_fail(error, OCTRAY_BAD_DATA, "not an .octray file: the signature is wrong");
    if (!require_bytes(reader, FILE_HEAD, error))
        return false;
    if (memcmp(input->data, signature, sizeof signature) != 0)
        return oct_fail(error, OCTRAY_BAD_DATA,
                        "the file is damaged, perhaps by a transfer as text");
    const uint8_t *head = NULL;
    if (!take_with_checksum(reader, FILE_HEAD, &head, error))
        return false;
    const uint64_t version = oct_load_le(head + sizeof signature, WORD);
    if (version > VERSION)
        return oct_fail(error, OCTRAY_UNSUPPORTED,
                        "the file is of format version %" PRIu64
                        " and this octray reads up to %d: open it with a newer octray",
                        version, VERSION);
    if (version == 0)
        return oct_fail(error, OCTRAY_BAD_DATA, "there is no format version 0");
    reader->decompressor = ZSTD_createDCtx();
    return reader->decompressor || oct_fail_no_memory(error);
}

static bool is_lower_case(int letter) {
    return letter >= 'a' && letter <= 'z';
}

static bool is_type(const uint8_t *type) {
    for (int i = 0; i < WORD; i++)
        if (!is_lower_case(type[i] | ('a' - 'A')))
            return false;
    return true;
}

static bool advance(oct_chunk_reader *reader, oct_error *error) {
    reader->offset = reader->next_offset;
    reader->type[0] = 0;
    if (!require_bytes(reader, CHUNK_HEAD, error))
        return false;
    const uint8_t *chunk = reader->input->data;
    if (!is_type(chunk))
        return oct_fail(error, OCTRAY_BAD_DATA, "the file is damaged: no chunk starts here");
    memcpy(reader->type, chunk, WORD);
    const size_t size = oct_load_le(chunk + WORD, WORD);
    reader->content_size = oct_load_le(chunk + 2 * WORD, WORD);
    if (size > MAX_CHUNK_BYTES || reader->content_size > MAX_CHUNK_BYTES)
        return oct_fail(error, OCTRAY_BAD_DATA, "the file is damaged: a chunk holds at most %d MiB",
                        MAX_CHUNK_BYTES >> 20);
    if (!take_with_checksum(reader, CHUNK_HEAD + size, &chunk, error))
        return false;
    reader->stored = (oct_bytes){chunk + CHUNK_HEAD, size};
    return true;
}

static void warn_of_skipping(oct_chunk_reader *reader) {
    if (++reader->skipped_count <= MAX_WARNINGS)
        oct_warn(reader->context,
                 "chunk %s at byte %" PRIu64 " is unknown and is skipped%s; saving will drop it",
                 reader->type, reader->offset,
                 reader->skipped_count == MAX_WARNINGS ? ", as any further ones are" : "");
}

bool oct_chunk_peek(oct_chunk_reader *reader, oct_error *error) {
    while (reader->is_taken) {
        if (!advance(reader, error)) {
            reader->is_broken = error->code == OCTRAY_BAD_DATA;
            return false;
        }
        reader->is_taken = is_lower_case(reader->type[0]);
        if (reader->is_taken)
            warn_of_skipping(reader);
    }
    return true;
}

static bool decompress(oct_chunk_reader *reader, oct_error *error) {
    if (reader->content_size > MAX_EXPANSION * reader->stored.size)
        return oct_fail(error, OCTRAY_BAD_DATA, "the content is more than %d times its stored size",
                        MAX_EXPANSION);
    free(reader->content);
    reader->content = malloc(reader->content_size + 1);
    if (!reader->content)
        return oct_fail_no_memory(error);
    const size_t size =
        ZSTD_decompressDCtx(reader->decompressor, reader->content, reader->content_size,
                            reader->stored.data, reader->stored.size);
    if (ZSTD_isError(size))
        return oct_fail(error, OCTRAY_BAD_DATA, "cannot decompress: %s", ZSTD_getErrorName(size));
    return size == reader->content_size ||
           oct_fail(error, OCTRAY_BAD_DATA, "the content is shorter than stated");
}

bool oct_chunk_take(oct_chunk_reader *reader, const char *type, oct_bytes *content,
                    oct_error *error) {
    if (!oct_chunk_peek(reader, error))
        return false;
    if (strcmp(reader->type, type) != 0)
        return oct_fail(error, OCTRAY_UNSUPPORTED,
                        "a required chunk that is unknown here, where %s belongs: the file may "
                        "need a newer octray",
                        type);
    reader->is_taken = true;
    if (!decompress(reader, error))
        return false;
    *content = (oct_bytes){reader->content, reader->content_size};
    return true;
}

void oct_chunk_reader_restart(oct_chunk_reader *reader) {
    reader->next_offset = reader->input->read_bytes - reader->input->size;
    reader->checksum = 0;
    reader->is_taken = true;
    reader->is_broken = false;
}

bool oct_chunk_fail_here(const oct_chunk_reader *reader, oct_error *error) {
    if (reader->type[0])
        return oct_fail_in(error, "chunk %s at byte %" PRIu64, reader->type, reader->offset);
    if (reader->offset > 0)
        return oct_fail_in(error, "byte %" PRIu64, reader->offset);
    return oct_fail_in(error, "header");
}

void oct_chunk_reader_close(oct_chunk_reader *reader) {
    free(reader->content);
    ZSTD_freeDCtx(reader->decompressor);
}
