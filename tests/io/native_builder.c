#include "native_builder.h"

#include <zlib.h>
#include <zstd.h>

static sample content;
static size_t record_start;
static uLong checksum;

static void put_number(sample *to, uint64_t number, int size) {
    for (int i = 0; i < size; i++)
        put_bytes(to, &(uint8_t){(uint8_t)(number >> (8 * i))}, 1);
}

static void put_checksum(sample *file, size_t from) {
    checksum = crc32(checksum, file->data + from, (uInt)(file->size - from));
    put_number(file, checksum, 4);
}

void native_begin(sample *file, uint32_t version) {
    file->name = "built.octray";
    file->size = content.size = record_start = checksum = 0;
    put_bytes(file, "\x89OCTRAY\r\n\x1a\n", 12);
    put_number(file, version, 4);
    put_checksum(file, 0);
}

static void put_real(double value, int size) {
    const union {
        float value;
        uint32_t bits;
    } narrow = {(float)value};
    const union {
        double value;
        uint64_t bits;
    } wide = {value};
    put_number(&content, size == 4 ? narrow.bits : wide.bits, size);
}

void native_fields(const char *layout, ...) {
    va_list arguments;
    va_start(arguments, layout);
    for (; *layout; layout++) {
        if (*layout == 'n') {
            const char *name = va_arg(arguments, const char *);
            put_number(&content, strlen(name), 2);
            put_text(&content, name);
        } else if (*layout == 'f' || *layout == 'd') {
            put_real(va_arg(arguments, double), *layout == 'f' ? 4 : 8);
        } else {
            put_number(&content, (uint32_t)va_arg(arguments, int), *layout == 'b' ? 1 : 4);
        }
    }
    va_end(arguments);
}

void native_end_record(void) {
    const size_t size = content.size - record_start;
    memmove(content.data + record_start + 4, content.data + record_start, size);
    content.size = record_start;
    put_number(&content, size, 4);
    content.size += size;
    record_start = content.size;
}

void native_raw_chunk(sample *file, const char *type, const void *stored, size_t size,
                      size_t content_size) {
    const size_t start = file->size;
    put_text(file, type);
    put_number(file, size, 4);
    put_number(file, content_size, 4);
    put_bytes(file, stored, size);
    put_checksum(file, start);
}

void native_chunk(sample *file, const char *type) {
    static uint8_t stored[sizeof content.data];
    const size_t size = ZSTD_compress(stored, sizeof stored, content.data, content.size, 1);
    assert_false(ZSTD_isError(size));
    native_raw_chunk(file, type, stored, size, content.size);
    content.size = record_start = 0;
}
