#include "disk/block_writer.h"

static size_t block_bytes(uint32_t groups, uint32_t values, uint32_t slots) {
    return OCT_LC_HEAD_BYTES + (size_t)groups * OCT_LC_GROUP_BYTES + values * sizeof(oct_value) +
           (slots * oct_lc_slot_bits(values) + 7) / 8;
}

static uint8_t *put(uint8_t *at, size_t size, uint64_t number) {
    oct_store_le(at, size, number);
    return at + size;
}

bool oct_block_writer_flush(oct_block_writer *writer, oct_path end, oct_error *error) {
    uint8_t data[OCT_LC_BLOCK_BYTES] = {0};
    uint8_t *at = put(put(put(data, 8, end), 2, writer->group_count), 2, writer->value_count);
    for (uint32_t i = 0; i < writer->group_count; i++)
        at = put(at, 8, writer->keys[i]);
    for (uint32_t i = 0; i < writer->group_count; i++)
        at = put(at, 8, writer->masks[i]);
    for (uint32_t i = 0; i < writer->value_count; i++)
        at = put(at, 4, writer->values[i]);
    const uint32_t bits = oct_lc_slot_bits(writer->value_count);
    for (uint32_t i = 0; bits > 0 && i < writer->slot_count; i++)
        at[i * bits / 8] |= (uint8_t)(writer->slots[i] << i * bits % 8);

    const oct_bytes row = {
        data, block_bytes(writer->group_count, writer->value_count, writer->slot_count)};
    const oct_path first = writer->first;
    writer->first = end;
    writer->group_count = writer->value_count = writer->slot_count = 0;
    memset(writer->slots_by_hash, 0, sizeof writer->slots_by_hash);
    return oct_database_add(writer->database, OCT_TABLE_BLOCKS, first, row, error);
}

// Puts a group's slots and new values after the block's own. Returns how many values that makes.
static uint32_t stage_values(oct_block_writer *writer, const oct_value *values, uint32_t count) {
    uint32_t known = writer->value_count;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t hash = values[i] * 0x9e3779b1U >> (32 - OCT_VALUE_HASH_BITS);
        while (writer->slots_by_hash[hash] &&
               writer->values[writer->slots_by_hash[hash] - 1] != values[i])
            hash = (hash + 1) % (1U << OCT_VALUE_HASH_BITS);
        if (!writer->slots_by_hash[hash]) {
            writer->values[known++] = values[i];
            writer->slots_by_hash[hash] = (uint16_t)known;
        }
        writer->slots[writer->slot_count + i] = (uint8_t)(writer->slots_by_hash[hash] - 1);
    }
    return known;
}

bool oct_block_writer_add(oct_block_writer *writer, oct_code group, uint64_t mask,
                          const oct_value *values, uint32_t value_count, oct_error *error) {
    uint32_t known = stage_values(writer, values, value_count);
    const size_t bytes =
        block_bytes(writer->group_count + 1, known, writer->slot_count + value_count);
    if (known > OCT_LC_MAX_VALUES || bytes > OCT_LC_BLOCK_BYTES) {
        if (!oct_block_writer_flush(writer, group.path, error))
            return false;
        known = stage_values(writer, values, value_count);
    }
    writer->value_count = known;
    writer->slot_count += value_count;
    writer->keys[writer->group_count] =
        group.path | (value_count == 1 ? OCT_LC_KEY_UNIFORM : 0) | (uint64_t)(group.level - 2);
    writer->masks[writer->group_count++] = mask;
    return true;
}
