// Sizes and checksums would spoil nearly every mutation of a file. So an input may instead be parts
// with a mark after each, from which a target builds a file with those put right. An input with no
// mark is the file itself.
#ifndef TESTS_FUZZ_PARTS_H
#define TESTS_FUZZ_PARTS_H

#include "base/bytes.h"
#include "io/reading.h"

#define PART_MARK "<@>"

static inline oct_bytes bytes_of_text(const char *text) {
    return (oct_bytes){(const uint8_t *)text, strlen(text)};
}

static inline oct_bytes bytes_of_sample(const sample *file) {
    return (oct_bytes){file->data, file->size};
}

static inline const uint8_t *find_mark(oct_bytes input, const char *mark) {
    return input.size ? memmem(input.data, input.size, mark, strlen(mark)) : NULL;
}

// Takes all up to the next mark or the end, and drops the mark.
static inline oct_bytes take_part(oct_bytes *input, const char *mark) {
    const uint8_t *end = find_mark(*input, mark);
    oct_bytes part = {0}, dropped;
    oct_bytes_take(input, end ? (size_t)(end - input->data) : input->size, &part);
    oct_bytes_take(input, strlen(mark), &dropped);
    return part;
}

// Little-endian. Past the end it gives 0.
static inline uint64_t take_number(oct_bytes *input, size_t size) {
    oct_bytes taken = {0};
    oct_bytes_take(input, size < input->size ? size : input->size, &taken);
    return oct_load_le(taken.data, taken.size);
}

static inline void put_number(sample *file, uint64_t number, size_t size) {
    uint8_t bytes[sizeof number];
    oct_store_le(bytes, size, number);
    put_bytes(file, bytes, size);
}

#endif
