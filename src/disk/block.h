// A block: the leaves of one range of paths, sorted by their codes. docs/octdb.md defines its
// bytes.
//
// Solid leaves whose codes differ only in the last two digits are a group, which stores the common
// digits once and a bit for each of its 64 cells. Empty leaves take no room: they are the largest
// cells that fit in the gaps. A block is searched as it is stored.
#ifndef OCT_DISK_BLOCK_H
#define OCT_DISK_BLOCK_H

#include "base/bytes.h"
#include "linear/code.h"

#include <endian.h>
#include <string.h>

enum {
    OCT_LC_BLOCK_BYTES = 2000, // at most, so that two fit in a page
    OCT_LC_HEAD_BYTES = 12,
    OCT_LC_GROUP_BYTES = 16,
    OCT_LC_MAX_GROUPS = (OCT_LC_BLOCK_BYTES - OCT_LC_HEAD_BYTES) / OCT_LC_GROUP_BYTES,
    OCT_LC_MAX_VALUES = 256,
    // A group's key is its path, with these in the last two digits.
    OCT_LC_KEY_CELL_LEVEL = 31,
    OCT_LC_KEY_UNIFORM = 32,
    OCT_LC_KEY_FLAGS = 63,
};

typedef struct oct_lc_block {
    oct_path first, end;
    uint32_t group_count, value_count, slot_bits;
    uint16_t first_slots[OCT_LC_MAX_GROUPS];
    _Alignas(8) uint8_t body[OCT_LC_BLOCK_BYTES - OCT_LC_HEAD_BYTES]; // keys, masks, values, slots
} oct_lc_block;

// The paths of one group, or of a gap between groups.
typedef struct oct_stretch {
    oct_path first, end;
    uint64_t mask; // the solid cells; 0 in a gap, which has no other fields
    int cell_level;
    uint32_t index;
} oct_stretch;

// Takes a row's bytes. False unless they are a block that is safe to search under this root.
bool oct_lc_block_read(oct_lc_block *block, oct_path first, oct_bytes data, int root_level);

// The bits of a slot, which is an index into so many values.
static inline uint32_t oct_lc_slot_bits(uint32_t values) {
    return values > 16 ? 8 : values > 4 ? 4 : values > 2 ? 2 : values > 1;
}

static inline uint64_t oct_lc_block_word(const oct_lc_block *block, size_t index) {
    uint64_t word;
    memcpy(&word, block->body + sizeof word * index, sizeof word);
    return le64toh(word);
}

static inline bool oct_lc_block_holds(const oct_lc_block *block, oct_path path) {
    return path - block->first < block->end - block->first;
}

static inline oct_stretch oct_lc_block_group(const oct_lc_block *block, uint32_t index) {
    const uint64_t key = oct_lc_block_word(block, index);
    const oct_path first = key & ~(oct_path)OCT_LC_KEY_FLAGS;
    const int cell_level = (int)(key & OCT_LC_KEY_CELL_LEVEL);
    return (oct_stretch){first, first + oct_path_count(cell_level + 2),
                         oct_lc_block_word(block, block->group_count + index), cell_level, index};
}

// The stretch around one of the block's paths.
static inline oct_stretch oct_lc_block_find(const oct_lc_block *block, oct_path path) {
    const uint64_t wanted = path | OCT_LC_KEY_FLAGS;
    uint32_t next = 0;
    oct_stretch gap = {.first = block->first, .end = block->end};
    if (block->group_count > 0 && oct_lc_block_word(block, 0) <= wanted) {
        uint32_t last = 0;
        for (uint32_t left = block->group_count; left > 1; left -= left / 2)
            last = oct_lc_block_word(block, last + left / 2) <= wanted ? last + left / 2 : last;
        const oct_stretch group = oct_lc_block_group(block, last);
        if (path < group.end)
            return group;
        gap.first = group.end;
        next = last + 1;
    }
    if (next < block->group_count)
        gap.end = oct_lc_block_word(block, next) & ~(oct_path)OCT_LC_KEY_FLAGS;
    return gap;
}

static inline bool oct_lc_group_is_uniform(const oct_lc_block *block, const oct_stretch *group) {
    return oct_lc_block_word(block, group->index) & OCT_LC_KEY_UNIFORM;
}

// The value of a solid cell, and the level of the leaf that it is part of.
oct_value oct_lc_group_value(const oct_lc_block *block, const oct_stretch *group, int cell);
int oct_lc_group_solid_level(const oct_lc_block *block, const oct_stretch *group, int cell);

#endif
