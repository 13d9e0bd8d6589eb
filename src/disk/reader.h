// One thread's position in a tree on disk, and Samet's (1989, section 5) searches from it.
//
// A search looks first in the group or gap where the last one ended, then in that block, then in
// the cache, and only then in the B-tree. So a step to a neighbor seldom goes far.
#ifndef OCT_DISK_READER_H
#define OCT_DISK_READER_H

#include "disk/cache.h"
#include "disk/disk_tree.h"

struct oct_disk_reader {
    oct_lc_span span;
    const oct_lc_block *block; // which holds the span
    const oct_tree_summary *summary;
    oct_external_tree *tree;
    oct_database *database;
    oct_disk_reader *next_idle;
    size_t cache_limit;
    oct_lc_block incoming;
    oct_block_cache cache;
};

// A cell of the tree: a leaf, unless it is gray.
typedef struct oct_lc_node {
    oct_code code;
    bool is_gray;
    oct_node leaf; // OCT_EMPTY or a solid leaf
} oct_lc_node;

// Records the failure in the tree, and makes all space empty for this reader.
void oct_disk_reader_fail(oct_disk_reader *reader, const oct_error *cause);

// Moves to the block that holds a path within the root.
const oct_lc_block *oct_disk_seek_block(oct_disk_reader *reader, oct_path path);
// Moves to a block that oct_disk_seek_block gave. Such a pointer stays valid until the reader is
// returned, though the cache may put another block there.
static inline void oct_disk_set_block(oct_disk_reader *reader, const oct_lc_block *block) {
    reader->block = block;
    reader->span.end = reader->span.first;
}

// Moves to the span that holds a path.
static inline const oct_lc_span *oct_disk_seek(oct_disk_reader *reader, oct_path path) {
    if (path - reader->span.first >= reader->span.end - reader->span.first) {
        if (!oct_lc_block_holds(reader->block, path))
            oct_disk_seek_block(reader, path);
        reader->span = oct_lc_block_find(reader->block, path);
    }
    return &reader->span;
}

// MAXLEQ: the leaf with the greatest path that is at most `path`, which is the one that holds it.
static inline oct_lc_node oct_lc_maxleq(oct_disk_reader *reader, oct_path path) {
    const oct_lc_span *span = oct_disk_seek(reader, path);
    if (!span->mask)
        return (oct_lc_node){
            .code = oct_code_around(path, oct_lc_gap_level(span->first, span->end, path))};
    const int cell = oct_lc_group_cell(span, path);
    if (!(span->mask >> cell & 1))
        return (oct_lc_node){.code = oct_code_around(path, oct_lc_group_empty_level(span, cell))};
    return (oct_lc_node){
        .code = oct_code_around(path, oct_lc_group_solid_level(reader->block, span, cell)),
        .leaf = oct_solid(oct_lc_group_value(reader->block, span, cell))};
}

// The leaf that holds all of a cell, or else the cell as a gray node.
oct_lc_node oct_lc_node_at(oct_disk_reader *reader, oct_code cell);

// LC_OT_GTEQ_NEIGHBOR: the smallest node of at least the cell's size in a face, edge or vertex
// direction. False at the root's border, where there is none.
bool oct_lc_gteq_neighbor(oct_disk_reader *reader, oct_code cell, oct_direction direction,
                          oct_lc_node *neighbor);

// A cell's low corner in the world.
oct_point oct_disk_origin(const oct_disk_reader *reader, oct_path path);
// The path of a voxel of the world. False if it is outside the root.
bool oct_disk_path(const oct_disk_reader *reader, oct_point voxel, oct_path *path);

#endif
