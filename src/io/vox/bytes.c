#include "io/vox/bytes.h"

#include <string.h>

oct_vox_bytes oct_vox_take(oct_vox_bytes *bytes, size_t size) {
    if (size > bytes->size) {
        *bytes = (oct_vox_bytes){bytes->data, 0, true};
        return *bytes;
    }
    const oct_vox_bytes taken = {bytes->data, size, false};
    bytes->data += size;
    bytes->size -= size;
    return taken;
}

int32_t oct_vox_take_int(oct_vox_bytes *bytes) {
    const oct_vox_bytes taken = oct_vox_take(bytes, sizeof(int32_t));
    uint32_t bits = 0;
    for (size_t i = 0; i < taken.size; i++)
        bits |= (uint32_t)taken.data[i] << (8 * i);
    return (int32_t)bits;
}

float oct_vox_take_float(oct_vox_bytes *bytes) {
    const union {
        int32_t bits;
        float number;
    } word = {oct_vox_take_int(bytes)};
    return word.number;
}

size_t oct_vox_take_count(oct_vox_bytes *bytes, size_t item_size) {
    const size_t count = (uint32_t)oct_vox_take_int(bytes);
    return count <= bytes->size / item_size ? count : oct_vox_take(bytes, SIZE_MAX).size;
}

static oct_vox_bytes take_string(oct_vox_bytes *bytes) {
    return oct_vox_take(bytes, oct_vox_take_count(bytes, 1));
}

oct_vox_bytes oct_vox_take_dict(oct_vox_bytes *bytes) {
    const size_t count = oct_vox_take_count(bytes, 2 * sizeof(int32_t));
    const uint8_t *start = bytes->data;
    for (size_t i = 0; i < 2 * count; i++)
        take_string(bytes);
    return (oct_vox_bytes){start, (size_t)(bytes->data - start), false};
}

oct_vox_text oct_vox_look_up(oct_vox_bytes dict, const char *key) {
    oct_vox_text found = {0};
    while (dict.size > 0 && !found.is_given) {
        const oct_vox_bytes name = take_string(&dict), value = take_string(&dict);
        found.is_given = name.size == strlen(key) && memcmp(name.data, key, name.size) == 0;
        if (found.is_given && value.size < sizeof found.text) {
            memcpy(found.text, value.data, value.size);
        } else if (found.is_given) {
            memcpy(found.text, value.data, sizeof found.text);
            memcpy(found.text + sizeof found.text - sizeof "...", "...", sizeof "...");
        }
    }
    return found;
}
