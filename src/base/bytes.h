// Runs of bytes, and little-endian numbers in them.
#ifndef OCT_BASE_BYTES_H
#define OCT_BASE_BYTES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

// Borrowed.
typedef struct oct_bytes {
    const uint8_t *data;
    size_t size;
} oct_bytes;

static inline uint64_t oct_load_le(const uint8_t *data, size_t size) {
    uint64_t number = 0;
    for (size_t i = 0; i < size; i++)
        number |= (uint64_t)data[i] << (8 * i);
    return number;
}

// These two take one load, for hot loops.
static inline uint32_t oct_load_le32(const uint8_t *data) {
    uint32_t word;
    memcpy(&word, data, sizeof word);
    return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? word : __builtin_bswap32(word);
}

static inline uint64_t oct_load_le64(const uint8_t *data) {
    uint64_t word;
    memcpy(&word, data, sizeof word);
    return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? word : __builtin_bswap64(word);
}

static inline void oct_store_le(uint8_t *data, size_t size, uint64_t number) {
    for (size_t i = 0; i < size; i++)
        data[i] = (uint8_t)(number >> (8 * i));
}

// Splits off the first `size` bytes. If there are fewer, it takes none and returns false.
static inline bool oct_bytes_take(oct_bytes *bytes, size_t size, oct_bytes *taken) {
    if (size > bytes->size)
        return false;
    *taken = (oct_bytes){bytes->data, size};
    *bytes = (oct_bytes){bytes->data + size, bytes->size - size};
    return true;
}

#endif
