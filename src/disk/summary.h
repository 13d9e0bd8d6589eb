// What is known of a tree on disk without reading its leaves.
#ifndef OCT_DISK_SUMMARY_H
#define OCT_DISK_SUMMARY_H

#include "base/bytes.h"
#include "tree/voxel.h"

typedef struct oct_disk_summary {
    int level;        // the root's, which is that of the tree's snapshot
    oct_point origin; // follows from the level and the bounds
    oct_box bounds;
    uint64_t voxels, colors, leaves; // as in oct_census
    uint64_t bytes;                  // of its nodes, were it loaded
} oct_disk_summary;

enum { OCT_BOX_BYTES = 24, OCT_SUMMARY_BYTES = 4 + OCT_BOX_BYTES + 4 * 8 };

void oct_box_store(uint8_t data[OCT_BOX_BYTES], oct_box box);
oct_box oct_box_load(const uint8_t data[OCT_BOX_BYTES]);

void oct_summary_store(uint8_t data[OCT_SUMMARY_BYTES], const oct_disk_summary *summary);
// False unless the bytes describe a root and bounds that a scene can have.
bool oct_summary_load(oct_disk_summary *summary, oct_bytes data);

#endif
