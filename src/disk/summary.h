// The bytes of a tree's summary, which gives its bounds and counts without reading its leaves.
#ifndef OCT_DISK_SUMMARY_H
#define OCT_DISK_SUMMARY_H

#include "base/bytes.h"
#include "tree/census.h"

enum { OCT_BOX_BYTES = 24, OCT_SUMMARY_BYTES = 4 + OCT_BOX_BYTES + 4 * 8 };

void oct_box_store(uint8_t data[OCT_BOX_BYTES], oct_box box);
oct_box oct_box_load(const uint8_t data[OCT_BOX_BYTES]);

void oct_summary_store(uint8_t data[OCT_SUMMARY_BYTES], const oct_tree_summary *summary);
// False unless the bytes describe a root and bounds that a scene can have.
bool oct_summary_load(oct_tree_summary *summary, oct_bytes data);

#endif
