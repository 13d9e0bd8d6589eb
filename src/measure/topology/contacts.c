// Which parts of two neighboring nodes touch. Their equal-sized neighbors are followed down both
// sides of the shared face, edge or vertex at once, so no search climbs back to an ancestor.
#include "measure/topology/labeling.h"

// Up to so many contacts are kept free of repeats as they come. More are sorted at the end.
enum { FEW = 16 };

static const uint64_t all_cells = UINT64_MAX;

static uint64_t contact_of(uint32_t part, uint32_t next_part) {
    return (uint64_t)part << 32 | next_part;
}

static bool is_whole(const oct_labeled_node *node) {
    return !node->partition && node->count == 1 && node->masks[0] == all_cells;
}

// The part of a terminal node that holds the cell, or their count if none does.
static uint32_t part_with_cell(const oct_labeled_node *terminal, int index) {
    uint32_t part = 0;
    while (part < terminal->count && !(terminal->masks[part] >> index & 1))
        part++;
    return part;
}

static uint32_t member_count(const oct_labeled_node *whole, int index) {
    const oct_partition *partition = whole->partition;
    return partition ? partition->first[index + 1] - partition->first[index]
                     : part_with_cell(whole, index) < whole->count;
}

static uint32_t part_of(const oct_labeled_node *whole, int index, uint32_t member) {
    const oct_partition *partition = whole->partition;
    return partition ? partition->parts[partition->first[index] + member]
                     : part_with_cell(whole, index);
}

oct_labeled_node oct_labeled_cell(const oct_labeling *labeling, const oct_labeled_node *whole,
                                  int index) {
    oct_labeled_node cell = {oct_node_cell(labeling->job->builder.pool, whole->node, index),
                             whole->level - 2, member_count(whole, index), &all_cells, NULL};
    if (oct_node_is_inner(cell.node))
        cell.partition = *(oct_partition **)oct_hash_map_find(
            &labeling->partitions, oct_partition_key(cell.node, cell.level));
    else if (whole->partition)
        cell.masks = whole->partition->masks + whole->partition->first[index];
    return cell;
}

static void add_contact(oct_labeling *labeling, uint64_t contact) {
    if (!OCT_LIST_ADD(&labeling->contacts, contact))
        oct_edit_job_fail_no_memory(labeling->job);
}

static void add_terminal_contacts(oct_labeling *labeling, const oct_labeled_node *node,
                                  const oct_labeled_node *next, oct_direction direction) {
    if (is_whole(node) && is_whole(next)) {
        add_contact(labeling, contact_of(0, 0));
        return;
    }
    const oct_node solid = oct_solid(0);
    for (uint32_t part = 0; part < node->count; part++) {
        const uint64_t touched = oct_component_set_touched(&labeling->components, solid,
                                                           node->masks[part], solid, direction);
        for (uint32_t other = 0; touched && other < next->count; other++)
            if (touched & next->masks[other])
                add_contact(labeling, contact_of(part, other));
    }
}

static bool is_among_few(const oct_labeling *labeling, size_t start, size_t end, uint64_t contact) {
    for (size_t i = start; i < end && i < start + FEW; i++)
        if (labeling->contacts.items[i] == contact)
            return true;
    return false;
}

static int compare_contacts(const void *a, const void *b) {
    const uint64_t first = *(const uint64_t *)a, second = *(const uint64_t *)b;
    return (first > second) - (first < second);
}

static void drop_repeats(oct_labeling *labeling, size_t start) {
    uint64_t *items = labeling->contacts.items;
    qsort(items + start, labeling->contacts.count - start, sizeof *items, compare_contacts);
    size_t end = start + 1;
    for (size_t i = end; i < labeling->contacts.count; i++)
        if (items[i] != items[end - 1])
            items[end++] = items[i];
    labeling->contacts.count = end;
}

// The contacts of the two nodes so far begin at `start`.
static void add_cell_contacts(oct_labeling *labeling, const oct_labeled_node *node,
                              const oct_labeled_node *next, oct_cell_pair pair, size_t start) {
    const uint64_t possible =
        (uint64_t)member_count(node, pair.index) * member_count(next, pair.beside);
    size_t end = labeling->contacts.count;
    if (possible == 0 || (possible == 1 && is_among_few(labeling, start, end,
                                                        contact_of(part_of(node, pair.index, 0),
                                                                   part_of(next, pair.beside, 0)))))
        return;
    const oct_labeled_node cell = oct_labeled_cell(labeling, node, pair.index);
    const oct_labeled_node beside = oct_labeled_cell(labeling, next, pair.beside);
    oct_labeling_add_contacts(labeling, &cell, &beside, pair.direction);
    for (size_t i = end; i < labeling->contacts.count; i++) {
        const uint64_t members = labeling->contacts.items[i];
        const uint64_t contact = contact_of(part_of(node, pair.index, (uint32_t)(members >> 32)),
                                            part_of(next, pair.beside, (uint32_t)members));
        if (!is_among_few(labeling, start, end, contact))
            labeling->contacts.items[end++] = contact;
    }
    labeling->contacts.count = end;
}

static void add_inner_contacts(oct_labeling *labeling, const oct_labeled_node *node,
                               const oct_labeled_node *next, oct_direction direction) {
    const size_t start = labeling->contacts.count;
    const uint64_t possible = (uint64_t)node->count * next->count;
    for (int i = labeling->first_pair[direction]; i < labeling->first_pair[direction + 1]; i++) {
        add_cell_contacts(labeling, node, next, labeling->pairs[i], start);
        if (possible <= FEW && labeling->contacts.count - start == possible)
            return;
    }
    if (labeling->contacts.count - start > FEW)
        drop_repeats(labeling, start);
}

static void cache_contacts(oct_labeling *labeling, const oct_node_key *key, size_t start) {
    const oct_contact_range range = {labeling->cached_contacts.count,
                                     labeling->contacts.count - start};
    if (!oct_edit_job_charge(labeling->job, 2 * range.count * sizeof(uint64_t)))
        return;
    for (size_t i = start; i < labeling->contacts.count; i++)
        if (!OCT_LIST_ADD(&labeling->cached_contacts, labeling->contacts.items[i]))
            oct_edit_job_fail_no_memory(labeling->job);
    oct_edit_job_cache(labeling->job, &labeling->contact_ranges, key, &range);
}

void oct_labeling_add_contacts(oct_labeling *labeling, const oct_labeled_node *node,
                               const oct_labeled_node *next, oct_direction direction) {
    if (!node->partition && !next->partition) {
        add_terminal_contacts(labeling, node, next, direction);
        return;
    }
    if (labeling->job->builder.failed)
        return;
    // Smaller nodes, and a vertex, are as quick to compute again as to look up.
    const bool is_costly = node->level > 4 && oct_direction_label_count(direction) < 3;
    oct_node_key key = {.nodes = (const oct_node[]){node->node, next->node},
                        .count = 2,
                        .tags = {node->level, direction},
                        .policy = is_costly ? OCT_CACHE_IF_SHARED : OCT_CACHE_NEVER};
    oct_contact_range range;
    if (oct_node_cache_get(&labeling->contact_ranges, &key, &range)) {
        for (size_t i = 0; i < range.count; i++)
            add_contact(labeling, labeling->cached_contacts.items[range.first + i]);
        return;
    }
    const size_t start = labeling->contacts.count;
    add_inner_contacts(labeling, node, next, direction);
    if (key.hash)
        cache_contacts(labeling, &key, start);
}
