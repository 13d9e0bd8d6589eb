// A block: the leaves of one range of paths, sorted by their codes. docs/octdb.md defines its
// bytes.
//
// Solid leaves whose codes differ only in the last two digits are a group, which stores the common
// digits once and a bit for each of its 64 cells. Empty leaves take no room: they are the largest
// cells that fit in the gaps. A block is searched as it is stored.
#ifndef OCT_DISK_BLOCK_H
#define OCT_DISK_BLOCK_H

#include "base/bytes.h"
#include "tree/linear/code.h"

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
typedef struct oct_lc_span {
    oct_path first, end;
    uint64_t mask; // the solid cells; 0 in a gap, which has no other fields
    int cell_level;
    uint32_t index;
} oct_lc_span;

// Takes a row's bytes. False unless they are a block that is safe to search under this root.
bool oct_lc_block_read(oct_lc_block *block, oct_path first, oct_bytes data, int root_level);

// The bits of a slot, which is an index into so many values.
static inline uint32_t oct_lc_slot_bits(uint32_t values) {
    return values > 16 ? 8 : values > 4 ? 4 : values > 2 ? 2 : values > 1;
}

static inline uint64_t oct_lc_block_word(const oct_lc_block *block, size_t index) {
    return oct_load_le64(block->body + sizeof(uint64_t) * index);
}

static inline bool oct_lc_block_holds(const oct_lc_block *block, oct_path path) {
    return path - block->first < block->end - block->first;
}

static inline oct_lc_span oct_lc_block_group(const oct_lc_block *block, uint32_t index) {
    const uint64_t key = oct_lc_block_word(block, index);
    const oct_path first = key & ~(oct_path)OCT_LC_KEY_FLAGS;
    const int cell_level = (int)(key & OCT_LC_KEY_CELL_LEVEL);
    return (oct_lc_span){first, first + oct_path_count(cell_level + 2),
                         oct_lc_block_word(block, block->group_count + index), cell_level, index};
}

static inline bool oct_lc_block_has_group_by(const oct_lc_block *block, oct_path path) {
    return block->group_count > 0 && oct_lc_block_word(block, 0) <= (path | OCT_LC_KEY_FLAGS);
}

// The last group that begins at or before a path, if there is one. It takes no branch.
static inline uint32_t oct_lc_block_search(const oct_lc_block *block, oct_path path) {
    _Static_assert(OCT_LC_MAX_GROUPS <= 1 << 7, "seven halvings find any group");
    size_t last = 0, left = block->group_count;
#pragma GCC unroll 7
    for (int halving = 0; halving < 7; halving++, left -= left / 2) {
        const size_t middle = last + left / 2;
        last = oct_lc_block_word(block, middle) <= (path | OCT_LC_KEY_FLAGS) ? middle : last;
    }
    return (uint32_t)last;
}

// Where the gap before group `index` ends.
static inline oct_path oct_lc_gap_end(const oct_lc_block *block, uint32_t index) {
    const oct_path key = oct_lc_block_word(block, index);
    return index < block->group_count ? key & ~(oct_path)OCT_LC_KEY_FLAGS : block->end;
}

// The level of the empty leaf around a path of a gap, and around an empty cell of a group.
static inline int oct_lc_gap_level(oct_path first, oct_path end, oct_path path) {
    const oct_path before = path ^ (first - 1), after = path ^ end;
    return oct_highest_digit(before < after ? before : after);
}

static inline int oct_lc_group_empty_level(const oct_lc_span *group, int cell) {
    return group->cell_level + !(group->mask >> (cell & ~7) & 255);
}

static inline int oct_lc_group_cell(const oct_lc_span *group, oct_path path) {
    return (int)(path >> (3 * group->cell_level) & 63);
}

// MAXLEQ for a ray in empty space, with no branch to mispredict: the level of the leaf around one
// of the block's paths. -1 if that is solid, or comes before all groups.
static inline int oct_lc_block_empty_level(const oct_lc_block *block, oct_path path) {
    if (!oct_lc_block_has_group_by(block, path))
        return -1;
    const oct_lc_span group = oct_lc_block_group(block, oct_lc_block_search(block, path));
    const int cell = oct_lc_group_cell(&group, path), is_in_gap = -(path >= group.end);
    const int in_gap = oct_lc_gap_level(group.end, oct_lc_gap_end(block, group.index + 1), path);
    const int in_group = oct_lc_group_empty_level(&group, cell) | -(int)(group.mask >> cell & 1);
    return (in_gap & is_in_gap) | (in_group & ~is_in_gap);
}

// The span around one of the block's paths.
static inline oct_lc_span oct_lc_block_find(const oct_lc_block *block, oct_path path) {
    if (!oct_lc_block_has_group_by(block, path))
        return (oct_lc_span){.first = block->first, .end = oct_lc_gap_end(block, 0)};
    const oct_lc_span group = oct_lc_block_group(block, oct_lc_block_search(block, path));
    if (path < group.end)
        return group;
    return (oct_lc_span){.first = group.end, .end = oct_lc_gap_end(block, group.index + 1)};
}

static inline bool oct_lc_group_is_uniform(const oct_lc_block *block, const oct_lc_span *group) {
    return oct_lc_block_word(block, group->index) & OCT_LC_KEY_UNIFORM;
}

// The value of a solid cell, and the level of the leaf that it is part of.
oct_value oct_lc_group_value(const oct_lc_block *block, const oct_lc_span *group, int cell);
int oct_lc_group_solid_level(const oct_lc_block *block, const oct_lc_span *group, int cell);

#endif
