#include "disk/block.h"

#include "tree/masks.h"

static size_t values_at(const oct_lc_block *block) {
    return (size_t)block->group_count * OCT_LC_GROUP_BYTES;
}

static size_t slots_at(const oct_lc_block *block) {
    return values_at(block) + block->value_count * sizeof(oct_value);
}

// Checks the groups, and counts their slots.
static bool index_groups(oct_lc_block *block, int root_level, uint32_t *slots) {
    oct_path reached = block->first;
    for (uint32_t i = 0; i < block->group_count; i++) {
        const int level = (int)(oct_lc_block_word(block, i) & OCT_LC_KEY_CELL_LEVEL) + 2;
        if (level > root_level)
            return false;
        const oct_lc_span group = oct_lc_block_group(block, i);
        const bool is_uniform = oct_lc_group_is_uniform(block, &group);
        if (group.first < reached || group.first >= block->end || group.end > block->end ||
            oct_code_around(group.first, level).path != group.first || group.mask == 0 ||
            (level % 2 == 1 && !(is_uniform && group.mask == UINT64_MAX)))
            return false;
        block->first_slots[i] = (uint16_t)*slots;
        *slots += is_uniform ? 1 : oct_count_bits(group.mask);
        reached = group.end;
    }
    return true;
}

bool oct_lc_block_read(oct_lc_block *block, oct_path first, oct_bytes data, int root_level) {
    oct_bytes head;
    if (data.size > OCT_LC_BLOCK_BYTES || !oct_bytes_take(&data, OCT_LC_HEAD_BYTES, &head))
        return false;
    block->first = first;
    block->end = oct_load_le(head.data, 8);
    block->group_count = (uint32_t)oct_load_le(head.data + 8, 2);
    block->value_count = (uint32_t)oct_load_le(head.data + 10, 2);
    block->slot_bits = oct_lc_slot_bits(block->value_count);
    memcpy(block->body, data.data, data.size);
    uint32_t slots = 0;
    return first < block->end && block->end <= oct_path_count(root_level) &&
           block->value_count <= OCT_LC_MAX_VALUES && slots_at(block) <= data.size &&
           (block->value_count > 0) == (block->group_count > 0) &&
           index_groups(block, root_level, &slots) &&
           slots_at(block) + (slots * block->slot_bits + 7) / 8 == data.size;
}

static uint32_t slot_at(const oct_lc_block *block, uint32_t index) {
    if (block->slot_bits == 0)
        return 0;
    const uint32_t bit = index * block->slot_bits;
    const uint32_t byte = block->body[slots_at(block) + bit / 8];
    const uint32_t slot = byte >> bit % 8 & ((1U << block->slot_bits) - 1);
    return slot < block->value_count ? slot : 0;
}

static uint32_t slot_index(const oct_lc_block *block, const oct_lc_span *group, int cell) {
    const uint64_t before = group->mask & (((uint64_t)1 << cell) - 1);
    return block->first_slots[group->index] +
           (oct_lc_group_is_uniform(block, group) ? 0 : oct_count_bits(before));
}

oct_value oct_lc_group_value(const oct_lc_block *block, const oct_lc_span *group, int cell) {
    const uint32_t slot = slot_at(block, slot_index(block, group, cell));
    return oct_load_le32(block->body + values_at(block) + slot * sizeof(oct_value));
}

int oct_lc_group_solid_level(const oct_lc_block *block, const oct_lc_span *group, int cell) {
    const int first_sibling = cell & ~7;
    if ((group->mask >> first_sibling & 255) != 255)
        return group->cell_level;
    if (oct_lc_group_is_uniform(block, group))
        return group->cell_level + 1 + (group->mask == UINT64_MAX);
    const uint32_t first = slot_index(block, group, first_sibling), slot = slot_at(block, first);
    for (uint32_t son = 1; son < 8; son++)
        if (slot_at(block, first + son) != slot)
            return group->cell_level;
    return group->cell_level + 1;
}
