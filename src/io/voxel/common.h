// What the voxel formats share.
#ifndef OCT_IO_VOXEL_COMMON_H
#define OCT_IO_VOXEL_COMMON_H

#include "os/file.h"
#include "tree/tree.h"

// ---- Lines of text before binary data, as in .bt and .binvox

enum { OCT_HEADER_WORDS = 5 };

// A line's first words. Those that it lacks are "".
typedef bool oct_header_parser(void *user, const char *const words[OCT_HEADER_WORDS],
                               oct_error *error);

// Takes the lines up to and including "data", and parses those before it. Errors name the line.
bool oct_read_header(oct_input *input, oct_header_parser *parse, void *user, oct_error *error);

// ---- The voxels in a box, for formats that are cut into models or slices

typedef struct oct_region_summary {
    uint64_t count;
    oct_box bounds; // if there are any
} oct_region_summary;

// Visits only the nodes that the box's sides cut.
oct_region_summary oct_summarize_region(const oct_tree *tree, oct_box region);

// Covers the region's voxels with boxes of one value each.
typedef void oct_block_visitor(void *user, oct_box block, oct_value value);
void oct_visit_region(const oct_tree *tree, oct_box region, oct_block_visitor *visit, void *user);

#endif
