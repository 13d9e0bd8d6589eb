#include "io/vox/bytes.h"

#include "base/bytes.h"
#include "scene/scene.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

// ---- Reading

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
    return (int32_t)oct_load_le(taken.data, taken.size);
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

// ---- Writing

void oct_vox_add_ints(oct_vox_content *content, int count, const int32_t *numbers) {
    assert(content->size + 4 * (size_t)count <= sizeof content->bytes);
    for (int i = 0; i < count; i++, content->size += 4)
        oct_store_le(content->bytes + content->size, 4, (uint32_t)numbers[i]);
}

void oct_vox_begin_dict(oct_vox_content *content) {
    content->dict = content->size;
    oct_vox_add_ints(content, 1, (int32_t[]){0});
}

static void add_string(oct_vox_content *content, const char *text) {
    const size_t length = strlen(text);
    oct_vox_add_ints(content, 1, (int32_t[]){(int32_t)length});
    assert(content->size + length <= sizeof content->bytes);
    for (size_t i = 0; i < length; i++)
        content->bytes[content->size++] = (uint8_t)text[i];
}

void oct_vox_add_entry(oct_vox_content *content, const char *key, const char *format, ...) {
    char text[OCT_MAX_NAME_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    add_string(content, key);
    add_string(content, text);
    content->bytes[content->dict]++;
}
