#include "disk/summary.h"

#include <string.h>

enum { BOUNDS_AT = 4, COUNTS_AT = BOUNDS_AT + OCT_BOX_BYTES };

void oct_box_store(uint8_t data[OCT_BOX_BYTES], oct_box box) {
    for (size_t axis = 0; axis < 3; axis++) {
        oct_store_le(data + 4 * axis, 4, (uint32_t)box.min.axis[axis]);
        oct_store_le(data + 12 + 4 * axis, 4, (uint32_t)box.max.axis[axis]);
    }
}

oct_box oct_box_load(const uint8_t data[OCT_BOX_BYTES]) {
    oct_box box;
    for (size_t axis = 0; axis < 3; axis++) {
        box.min.axis[axis] = (int32_t)oct_load_le(data + 4 * axis, 4);
        box.max.axis[axis] = (int32_t)oct_load_le(data + 12 + 4 * axis, 4);
    }
    return box;
}

void oct_summary_store(uint8_t data[OCT_SUMMARY_BYTES], const oct_tree_summary *summary) {
    const uint64_t counts[] = {summary->voxels, summary->colors, summary->leaves, summary->bytes};
    oct_store_le(data, 4, (uint32_t)summary->level);
    oct_box_store(data + BOUNDS_AT, summary->bounds);
    for (size_t i = 0; i < 4; i++)
        oct_store_le(data + COUNTS_AT + 8 * i, 8, counts[i]);
}

static bool are_valid_bounds(oct_box bounds, uint64_t voxels) {
    return voxels ? !oct_box_is_empty(bounds) && oct_box_in_range(bounds)
                  : memcmp(&bounds, &(oct_box){0}, sizeof bounds) == 0;
}

bool oct_summary_load(oct_tree_summary *summary, oct_bytes data) {
    if (data.size != OCT_SUMMARY_BYTES)
        return false;
    const uint8_t *counts = data.data + COUNTS_AT;
    *summary = (oct_tree_summary){.level = (int32_t)oct_load_le(data.data, 4),
                                  .bounds = oct_box_load(data.data + BOUNDS_AT),
                                  .voxels = oct_load_le(counts, 8),
                                  .colors = oct_load_le(counts + 8, 8),
                                  .leaves = oct_load_le(counts + 16, 8),
                                  .bytes = oct_load_le(counts + 24, 8)};
    return summary->level >= 2 && summary->level <= OCT_WORLD_LEVEL && summary->level % 2 == 0 &&
           are_valid_bounds(summary->bounds, summary->voxels) &&
           oct_cube_around(summary->bounds, summary->level, &summary->origin);
}
