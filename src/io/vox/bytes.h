// The numbers, strings and dictionaries that .vox chunks are made of.
#ifndef OCT_IO_VOX_BYTES_H
#define OCT_IO_VOX_BYTES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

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

#endif
