#include "chunks.h"

#include "io/native/chunks.h"
#include "parts.h"
#include "tree/linear/df.h"

#include <zlib.h>
#include <zstd.h>

#define STREAM_MARK "<%>"

enum { WORD = 4 };

typedef enum chunk_form {
    SOUND,
    UNSPLIT,   // a TREE's sizes are not put right
    AS_STORED, // the content is the stated size and the stored bytes
    DAMAGED,   // the checksum is wrong
    JUNK,      // the content stands alone, in place of a chunk
    FORM_COUNT,
} chunk_form;

static sample file;
static uLong checksum;

static void put_checksum(size_t from, bool is_right) {
    checksum = crc32(checksum, file.data + from, (uInt)(file.size - from));
    put_number(&file, checksum + !is_right, WORD);
}

static oct_bytes join_streams(oct_bytes marked) {
    static sample content;
    content.size = (size_t)OCT_DF_STREAMS * WORD;
    for (size_t i = 0; i < OCT_DF_STREAMS; i++) {
        const oct_bytes stream = take_part(&marked, STREAM_MARK);
        oct_store_le(content.data + i * WORD, WORD, stream.size);
        put_bytes(&content, stream.data, stream.size);
    }
    return bytes_of_sample(&content);
}

// A Zstandard frame of one raw block (RFC 8878), which costs nothing to make.
static void put_frame(oct_bytes content) {
    enum { FRAME_HEAD = 12, ONE_SEGMENT_WITH_SIZE = 0xa0, LAST_RAW_BLOCK = 1 };
    put_number(&file, FRAME_HEAD + content.size, WORD);
    put_number(&file, content.size, WORD);
    put_number(&file, ZSTD_MAGICNUMBER, WORD);
    put_number(&file, ONE_SEGMENT_WITH_SIZE, 1);
    put_number(&file, content.size, WORD);
    put_number(&file, content.size << 3 | LAST_RAW_BLOCK, 3);
    put_bytes(&file, content.data, content.size);
}

static void put_chunk(oct_bytes type, chunk_form form, oct_bytes content) {
    const size_t start = file.size;
    put_bytes(&file, type.data, type.size);
    if (form == AS_STORED) {
        const uint64_t stated = take_number(&content, WORD);
        put_number(&file, content.size, WORD);
        put_number(&file, stated, WORD);
        put_bytes(&file, content.data, content.size);
    } else {
        const bool is_split = form != UNSPLIT && memcmp(type.data, "TREE", WORD) == 0;
        put_frame(is_split ? join_streams(content) : content);
    }
    if (memcmp(type.data, "STEP", WORD) == 0)
        checksum = 0;
    put_checksum(start, form != DAMAGED);
}

oct_bytes file_of_chunks(oct_bytes input) {
    if (!find_mark(input, PART_MARK))
        return input;
    file.size = checksum = 0;
    put_bytes(&file, "\x89OCTRAY\r\n\x1a\n", 12);
    put_number(&file, 1, WORD);
    put_checksum(0, true);
    while (input.size > 0) {
        oct_bytes part = take_part(&input, PART_MARK), type;
        if (!oct_bytes_take(&part, WORD, &type))
            continue;
        const chunk_form form = take_number(&part, 1) % FORM_COUNT;
        if (form == JUNK)
            put_bytes(&file, part.data, part.size);
        else
            put_chunk(type, form, part);
    }
    return bytes_of_sample(&file);
}

// ---- Seeds

static void put_streams(sample *seed, oct_bytes content) {
    oct_bytes sizes = {0}, stream = {0};
    oct_bytes_take(&content, (size_t)OCT_DF_STREAMS * WORD, &sizes);
    while (sizes.size > 0 && oct_bytes_take(&content, take_number(&sizes, WORD), &stream)) {
        put_bytes(seed, stream.data, stream.size);
        put_text(seed, STREAM_MARK);
    }
}

void seed_with_chunks(oct_bytes sound, seed_receiver *receive) {
    static sample seed;
    seed.size = 0;
    oct_input input = oct_input_of_memory("seed", sound.data, sound.size);
    oct_chunk_reader reader;
    assert_ok(oct_chunk_reader_open(&reader, &input, NULL, &error));
    while (input.size > 0) {
        if (memcmp(input.data, "STEP", WORD) == 0)
            oct_chunk_reader_restart(&reader);
        oct_bytes content = {0};
        assert_ok(oct_chunk_take(&reader, reader.type, &content, &error));
        put_text(&seed, reader.type);
        put_number(&seed, SOUND, 1);
        if (strcmp(reader.type, "TREE") == 0)
            put_streams(&seed, content);
        else
            put_bytes(&seed, content.data, content.size);
        put_text(&seed, PART_MARK);
    }
    oct_chunk_reader_close(&reader);
    receive(sound);
    receive(bytes_of_sample(&seed));
}
