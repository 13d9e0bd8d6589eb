// The numbers, strings and dictionaries that .vox chunks are made of.
#ifndef OCT_IO_VOX_BYTES_H
#define OCT_IO_VOX_BYTES_H

#include "base/error.h"

// ---- Reading

// What is left to read. Past its end all reads give zeros, so one check at the end is enough.
typedef struct oct_vox_bytes {
    const uint8_t *data;
    size_t size;
    bool is_cut_off;
} oct_vox_bytes;

oct_vox_bytes oct_vox_take(oct_vox_bytes *bytes, size_t size);
int32_t oct_vox_take_int(oct_vox_bytes *bytes);
float oct_vox_take_float(oct_vox_bytes *bytes);
// A count of items that follow, each of at least `item_size` bytes.
size_t oct_vox_take_count(oct_vox_bytes *bytes, size_t item_size);
// The bytes of a dictionary's keys and values.
oct_vox_bytes oct_vox_take_dict(oct_vox_bytes *bytes);

typedef struct oct_vox_text {
    bool is_given;
    char text[96]; // a longer value ends in "...", so that it is no number or keyword
} oct_vox_text;

oct_vox_text oct_vox_look_up(oct_vox_bytes dict, const char *key);

// ---- Writing

// The content of a small chunk. Zeroed, it is empty.
typedef struct oct_vox_content {
    uint8_t bytes[1024];
    size_t size;
    size_t dict; // where the last dictionary begins
} oct_vox_content;

void oct_vox_add_ints(oct_vox_content *content, int count, const int32_t *numbers);
void oct_vox_begin_dict(oct_vox_content *content);
OCT_PRINTF(3)
void oct_vox_add_entry(oct_vox_content *content, const char *key, const char *format, ...);

#endif
