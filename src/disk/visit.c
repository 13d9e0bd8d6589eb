// Visits the leaves of a tree on disk, and their borders, in the same order as in memory.
#include "disk/outline.h"

typedef struct leaf_walk {
    oct_disk_reader *reader;
    const oct_material_set *wanted;
    oct_external_leaf_visitor *visit;
    void *user;
} leaf_walk;

static bool visit_group(const leaf_walk *walk, oct_lc_span group) {
    const bool is_uniform = oct_lc_group_is_uniform(walk->reader->block, &group);
    for (uint64_t left = group.mask; left; left &= left - 1) {
        const oct_path path =
            group.first + (oct_path)__builtin_ctzll(left) * oct_path_count(group.cell_level);
        const oct_lc_node found = oct_lc_maxleq(walk->reader, path);
        const oct_value value = oct_node_value(found.leaf);
        const bool is_wanted = oct_node_is_solid(found.leaf) &&
                               oct_material_set_has(walk->wanted, oct_value_material(value));
        if (!is_wanted && is_uniform)
            break;
        if (is_wanted && found.code.path == path &&
            !walk->visit(walk->user,
                         &(oct_external_leaf){walk->reader, oct_disk_origin(walk->reader, path),
                                              found.code.level, value}))
            return false;
    }
    return true;
}

// Visits the groups that begin in the cell.
static bool visit_groups(const leaf_walk *walk, oct_code cell) {
    const oct_path end = cell.path + oct_path_count(cell.level);
    for (oct_path path = cell.path; path < end;) {
        const oct_lc_span span = *oct_disk_seek(walk->reader, path);
        if (span.mask && span.first == path && !visit_group(walk, span))
            return false;
        path = span.end;
    }
    return true;
}

static bool visit_node(const leaf_walk *walk, oct_code node) {
    oct_cell_bounds outline;
    oct_material_set present;
    if (!oct_outline_read(walk->reader, node, &outline, &present))
        return visit_groups(walk, node);
    uint64_t common = 0;
    for (int i = 0; i < 4; i++)
        common |= present.bits[i] & walk->wanted->bits[i];
    for (uint64_t left = common ? outline.filled : 0; left; left &= left - 1)
        if (!visit_node(walk, oct_code_within(node, node.level - 2, __builtin_ctzll(left))))
            return false;
    return true;
}

bool oct_disk_visit_leaves(oct_external_tree *external, const oct_material_set *wanted,
                           oct_external_leaf_visitor *visit, void *user) {
    const leaf_walk walk = {oct_disk_borrow_reader(external), wanted, visit, user};
    const bool is_done = !walk.reader || visit_node(&walk, (oct_code){0, external->summary.level});
    oct_disk_return_reader(walk.reader);
    return is_done;
}

typedef struct disk_border_walk {
    oct_disk_reader *reader;
    int axis;
    oct_direction back; // from the neighbor to the cell
    oct_border_visitor *visit;
    void *user;
} disk_border_walk;

static bool visit_parts(const disk_border_walk *walk, oct_lc_node beyond, oct_point corner,
                        int level) {
    if (!beyond.is_gray)
        return walk->visit(walk->user, corner, level, beyond.leaf);
    for (oct_octant octant = 0; octant < 8; octant++) {
        if (!oct_adj(walk->back, octant))
            continue;
        const oct_code son = oct_code_within(beyond.code, level - 1, octant);
        oct_point part = oct_disk_origin(walk->reader, son.path);
        part.axis[walk->axis] = corner.axis[walk->axis];
        if (!visit_parts(walk, oct_lc_node_at(walk->reader, son), part, son.level))
            return false;
    }
    return true;
}

bool oct_disk_visit_border(const oct_external_leaf *leaf, int axis, bool positive,
                           oct_border_visitor *visit, void *user) {
    oct_disk_reader *reader = leaf->reader;
    oct_point origin = leaf->origin;
    const int level = leaf->level;
    const disk_border_walk walk = {reader, axis, oct_face_direction(axis, !positive), visit, user};
    const oct_code cell = {oct_path_of(oct_point_minus(origin, reader->summary->origin)), level};
    oct_lc_node beyond = {0}; // outside the root all is empty
    oct_lc_gteq_neighbor(reader, cell, oct_face_direction(axis, positive), &beyond);
    origin.axis[axis] += positive << level;
    return visit_parts(&walk, beyond, origin, level);
}
