#include "disk/reader.h"

// Each block says where the next begins, so one that is lost cannot pass for empty space.
static bool fetch_block(oct_disk_reader *reader, oct_path path, oct_error *error) {
    oct_row row;
    oct_lc_block *block = &reader->incoming;
    if (!oct_database_find(reader->database, OCT_TABLE_BLOCKS, path, &row, error))
        return false;
    if (row.exists && !oct_lc_block_read(block, row.code, row.data, reader->summary->level))
        return oct_fail_damaged_row(error, OCT_TABLE_BLOCKS, row.code, "not a block");
    return (row.exists && oct_lc_block_holds(block, path)) ||
           oct_fail_damaged_row(error, OCT_TABLE_BLOCKS, row.exists ? block->end : 0,
                                "the block is missing");
}

static const oct_lc_block *read_block(oct_disk_reader *reader, oct_path path) {
    oct_error error;
    const oct_lc_block *kept = NULL;
    if (fetch_block(reader, path, &error))
        kept = oct_block_cache_add(&reader->cache, &reader->incoming, reader->cache_limit);
    else
        oct_disk_reader_fail(reader, &error);
    return kept ? kept : &reader->incoming;
}

const oct_lc_block *oct_disk_seek_block(oct_disk_reader *reader, oct_path path) {
    const oct_lc_block *cached = oct_block_cache_find(&reader->cache, path);
    oct_disk_set_block(reader, cached ? cached : read_block(reader, path));
    return reader->block;
}

oct_lc_node oct_lc_node_at(oct_disk_reader *reader, oct_code cell) {
    const oct_lc_node found = oct_lc_maxleq(reader, cell.path);
    return found.code.level >= cell.level ? found : (oct_lc_node){.code = cell, .is_gray = true};
}

bool oct_lc_gteq_neighbor(oct_disk_reader *reader, oct_code cell, oct_direction direction,
                          oct_lc_node *neighbor) {
    if (!oct_lc_eq_neighbor(&cell, reader->summary->level, direction))
        return false;
    *neighbor = oct_lc_node_at(reader, cell);
    return true;
}

oct_point oct_disk_origin(const oct_disk_reader *reader, oct_path path) {
    const oct_point root = reader->summary->origin, offset = oct_path_offset(path);
    return (oct_point){{root.x + offset.x, root.y + offset.y, root.z + offset.z}};
}

bool oct_disk_path(const oct_disk_reader *reader, oct_point voxel, oct_path *path) {
    const oct_tree_summary *root = reader->summary;
    *path = oct_path_of(oct_point_minus(voxel, root->origin));
    return oct_box_holds(oct_cell_box(root->origin, root->level), voxel);
}
