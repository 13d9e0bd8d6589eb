// One thread's place in a tree on disk, and Samet's (1989, section 5) searches from it.
//
// A search looks first in the group or gap where the last one ended, then in that block, then in
// the cache, and only then in the B-tree. So a step to a neighbor seldom goes far.
#ifndef OCT_DISK_READER_H
#define OCT_DISK_READER_H

#include "disk/cache.h"
#include "disk/database.h"
#include "disk/disk_tree.h"

struct oct_disk_reader {
    oct_stretch stretch;
    const oct_lc_block *block; // which holds the stretch
    const oct_disk_summary *summary;
    oct_disk_tree *tree;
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

// Readies it for a new borrower.
void oct_disk_reader_start(oct_disk_reader *reader, size_t cache_limit);
// Tells the tree, and makes all space empty for this reader.
void oct_disk_reader_fail(oct_disk_reader *reader, const oct_error *cause);

// Moves to the block that holds a path within the root.
const oct_lc_block *oct_disk_turn_to(oct_disk_reader *reader, oct_path path);
// Moves to a block that it gave before. Until the reader is given back, such a pointer stays valid,
// though the block there may become another.
static inline void oct_disk_return_to(oct_disk_reader *reader, const oct_lc_block *block) {
    reader->block = block;
    reader->stretch.end = reader->stretch.first;
}

// Moves to the stretch that holds it.
static inline const oct_stretch *oct_disk_seek(oct_disk_reader *reader, oct_path path) {
    if (path - reader->stretch.first >= reader->stretch.end - reader->stretch.first) {
        if (!oct_lc_block_holds(reader->block, path))
            oct_disk_turn_to(reader, path);
        reader->stretch = oct_lc_block_find(reader->block, path);
    }
    return &reader->stretch;
}

// MAXLEQ: the leaf with the greatest path that is at most `path`, which is the one that holds it.
static inline oct_lc_node oct_lc_maxleq(oct_disk_reader *reader, oct_path path) {
    const oct_stretch *stretch = oct_disk_seek(reader, path);
    if (!stretch->mask)
        return (oct_lc_node){
            .code = oct_code_around(path, oct_lc_gap_level(stretch->first, stretch->end, path))};
    const int cell = oct_lc_group_cell(stretch, path);
    if (!(stretch->mask >> cell & 1))
        return (oct_lc_node){.code =
                                 oct_code_around(path, oct_lc_group_empty_level(stretch, cell))};
    return (oct_lc_node){
        .code = oct_code_around(path, oct_lc_group_solid_level(reader->block, stretch, cell)),
        .leaf = oct_solid(oct_lc_group_value(reader->block, stretch, cell))};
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
