// Which parts of two neighboring nodes touch. Their equal-sized neighbors are followed down both
// sides of the shared face, edge or vertex at once, so no search climbs back to an ancestor.
#include "measure/topology/parts.h"

// Up to so many contacts are kept free of repeats as they come. More are sorted at the end.
enum { FEW = 16 };

static const uint64_t all_cells = UINT64_MAX;

static uint64_t contact_of(uint32_t part, uint32_t next_part) {
    return (uint64_t)part << 32 | next_part;
}

static bool is_whole(const oct_parted *node) {
    return !node->division && node->count == 1 && node->masks[0] == all_cells;
}

// The part of a terminal node that holds the cell, or their count if none does.
static uint32_t part_with_cell(const oct_parted *terminal, int index) {
    uint32_t part = 0;
    while (part < terminal->count && !(terminal->masks[part] >> index & 1))
        part++;
    return part;
}

static uint32_t member_count(const oct_parted *whole, int index) {
    const oct_division *division = whole->division;
    return division ? division->first[index + 1] - division->first[index]
                    : part_with_cell(whole, index) < whole->count;
}

static uint32_t part_of(const oct_parted *whole, int index, uint32_t member) {
    const oct_division *division = whole->division;
    return division ? division->parts[division->first[index] + member]
                    : part_with_cell(whole, index);
}

oct_parted oct_parted_cell(const oct_parts *parts, const oct_parted *whole, int index) {
    oct_parted cell = {oct_node_cell(parts->ledger.job->maker.pool, whole->node, index),
                       whole->level - 2, member_count(whole, index), &all_cells, NULL};
    if (oct_node_is_inner(cell.node))
        cell.division = *(oct_division **)oct_memo_find(&parts->divisions,
                                                        oct_parts_key(cell.node, cell.level));
    else if (whole->division)
        cell.masks = whole->division->masks + whole->division->first[index];
    return cell;
}

static void add_contact(oct_parts *parts, uint64_t contact) {
    if (!OCT_LIST_ADD(&parts->contacts, contact))
        oct_edit_job_refuse_for_heap(parts->ledger.job);
}

static void add_terminal_contacts(oct_parts *parts, const oct_parted *node, const oct_parted *next,
                                  oct_direction direction) {
    if (is_whole(node) && is_whole(next)) {
        add_contact(parts, contact_of(0, 0));
        return;
    }
    const oct_node solid = oct_solid(0);
    for (uint32_t part = 0; part < node->count; part++) {
        const uint64_t touched =
            oct_pieces_touched(&parts->pieces, solid, node->masks[part], solid, direction);
        for (uint32_t other = 0; touched && other < next->count; other++)
            if (touched & next->masks[other])
                add_contact(parts, contact_of(part, other));
    }
}

static bool is_among_few(const oct_parts *parts, size_t start, size_t end, uint64_t contact) {
    for (size_t i = start; i < end && i < start + FEW; i++)
        if (parts->contacts.items[i] == contact)
            return true;
    return false;
}

static int compare_contacts(const void *a, const void *b) {
    const uint64_t first = *(const uint64_t *)a, second = *(const uint64_t *)b;
    return (first > second) - (first < second);
}

static void drop_repeats(oct_parts *parts, size_t start) {
    uint64_t *items = parts->contacts.items;
    qsort(items + start, parts->contacts.count - start, sizeof *items, compare_contacts);
    size_t end = start + 1;
    for (size_t i = end; i < parts->contacts.count; i++)
        if (items[i] != items[end - 1])
            items[end++] = items[i];
    parts->contacts.count = end;
}

// The contacts of the two nodes so far begin at `start`.
static void add_cell_contacts(oct_parts *parts, const oct_parted *node, const oct_parted *next,
                              oct_cell_pair pair, size_t start) {
    const uint64_t possible =
        (uint64_t)member_count(node, pair.index) * member_count(next, pair.beside);
    size_t end = parts->contacts.count;
    if (possible == 0 || (possible == 1 && is_among_few(parts, start, end,
                                                        contact_of(part_of(node, pair.index, 0),
                                                                   part_of(next, pair.beside, 0)))))
        return;
    const oct_parted cell = oct_parted_cell(parts, node, pair.index);
    const oct_parted beside = oct_parted_cell(parts, next, pair.beside);
    oct_parts_add_contacts(parts, &cell, &beside, pair.direction);
    for (size_t i = end; i < parts->contacts.count; i++) {
        const uint64_t members = parts->contacts.items[i];
        const uint64_t contact = contact_of(part_of(node, pair.index, (uint32_t)(members >> 32)),
                                            part_of(next, pair.beside, (uint32_t)members));
        if (!is_among_few(parts, start, end, contact))
            parts->contacts.items[end++] = contact;
    }
    parts->contacts.count = end;
}

static void add_inner_contacts(oct_parts *parts, const oct_parted *node, const oct_parted *next,
                               oct_direction direction) {
    const size_t start = parts->contacts.count;
    const uint64_t possible = (uint64_t)node->count * next->count;
    for (int i = parts->first_pair[direction]; i < parts->first_pair[direction + 1]; i++) {
        add_cell_contacts(parts, node, next, parts->pairs[i], start);
        if (possible <= FEW && parts->contacts.count - start == possible)
            return;
    }
    if (parts->contacts.count - start > FEW)
        drop_repeats(parts, start);
}

static void keep_contacts(oct_parts *parts, const oct_memo_table_key *key, size_t start) {
    const oct_memo_table_sums range = {parts->kept_contacts.count, parts->contacts.count - start};
    if (!oct_memo_table_spend(&parts->ledger, 2 * range.second * sizeof(uint64_t)))
        return;
    for (size_t i = start; i < parts->contacts.count; i++)
        if (!OCT_LIST_ADD(&parts->kept_contacts, parts->contacts.items[i]))
            oct_edit_job_refuse_for_heap(parts->ledger.job);
    oct_memo_table_add(&parts->ledger, key, range);
}

void oct_parts_add_contacts(oct_parts *parts, const oct_parted *node, const oct_parted *next,
                            oct_direction direction) {
    if (!node->division && !next->division) {
        add_terminal_contacts(parts, node, next, direction);
        return;
    }
    if (parts->ledger.job->maker.failed)
        return;
    const oct_memo_table_key key = {{node->node, next->node}, node->level, direction};
    // Smaller nodes, and a vertex, are as quick to do again as to look up.
    const bool may_recur = node->level > 4 && oct_direction_label_count(direction) < 3 &&
                           oct_memo_table_may_recur(&parts->ledger, &key);
    oct_memo_table_sums range;
    if (may_recur && oct_memo_table_find(&parts->ledger, &key, &range)) {
        for (uint64_t i = 0; i < range.second; i++)
            add_contact(parts, parts->kept_contacts.items[range.first + i]);
        return;
    }
    const size_t start = parts->contacts.count;
    add_inner_contacts(parts, node, next, direction);
    if (may_recur)
        keep_contacts(parts, &key, start);
}
