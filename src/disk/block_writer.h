// Packs groups of leaves, given in the order of their codes, into blocks (disk/block.h).
#ifndef OCT_DISK_BLOCK_WRITER_H
#define OCT_DISK_BLOCK_WRITER_H

#include "disk/block.h"
#include "disk/database.h"

enum { OCT_VALUE_HASH_BITS = 10 };

// Set `database` and zero the rest. The lists have room for one group more than fits in a block.
typedef struct oct_block_writer {
    oct_database *database;
    oct_path first;
    uint32_t group_count, value_count, slot_count;
    uint64_t keys[OCT_LC_MAX_GROUPS], masks[OCT_LC_MAX_GROUPS];
    oct_value values[OCT_LC_MAX_VALUES + OCT_NODE_CELLS];
    uint8_t slots[(OCT_LC_MAX_GROUPS + 1) * OCT_NODE_CELLS];
    uint16_t slots_by_hash[1 << OCT_VALUE_HASH_BITS]; // each plus 1, or 0
} oct_block_writer;

// `values` are those of the mask's cells in order, or one for them all.
bool oct_block_writer_add(oct_block_writer *writer, oct_code group, uint64_t mask,
                          const oct_value *values, uint32_t value_count, oct_error *error);
// Writes the block so far, which reaches up to `end`.
bool oct_block_writer_flush(oct_block_writer *writer, oct_path end, oct_error *error);

#endif
