// The greedy scan takes the longest run at the first unused face, and extends it over the following
// rows while they hold all of it. A sweep gives the same, stopping only at rows where something
// changes: the open quads that a row holds go on, and what is left of its runs opens new ones.
#include "mesh/extract/quads.h"

#include "base/list.h"

#include <stdlib.h>

void oct_quads_add(oct_quads *quads, oct_quad quad) {
    quads->failed = quads->failed || !OCT_LIST_ADD(quads, quad);
}

void oct_quads_free(oct_quads *quads) {
    free(quads->items);
    *quads = (oct_quads){0};
}

static int compare(int64_t a, int64_t b) {
    return (a > b) - (a < b);
}

static int compare_places(const void *first, const void *second) {
    const oct_quad *a = first, *b = second;
    return a->plane != b->plane ? compare(a->plane, b->plane)
           : a->row != b->row   ? compare(a->row, b->row)
                                : compare(a->column, b->column);
}

static int compare_values(const void *first, const void *second) {
    const oct_quad *a = first, *b = second;
    const int sides = compare(2 * a->axis + a->is_positive, 2 * b->axis + b->is_positive);
    return a->value != b->value ? compare(a->value, b->value)
           : sides              ? sides
                                : compare_places(a, b);
}

void oct_quads_sort_by_value(oct_quads *quads) {
    if (quads->count > 0)
        qsort(quads->items, quads->count, sizeof *quads->items, compare_values);
}

typedef struct merge_sweep {
    const oct_quad *next, *end; // the pieces that have not begun
    int32_t plane, row;
    oct_quads crossing, open; // the pieces in the row and the quads being made, both by column
    oct_quads spare, merged;
} merge_sweep;

static void replace_with_spare(merge_sweep *s, oct_quads *list) {
    const oct_quads old = *list;
    *list = s->spare;
    s->spare = old;
    s->spare.count = 0;
    s->merged.failed |= list->failed;
}

static bool next_begins_here(const merge_sweep *s) {
    return s->next < s->end && s->next->plane == s->plane && s->next->row == s->row;
}

static void update_crossing(merge_sweep *s) {
    for (size_t i = 0; i < s->crossing.count; i++) {
        const oct_quad *piece = &s->crossing.items[i];
        while (next_begins_here(s) && s->next->column < piece->column)
            oct_quads_add(&s->spare, *s->next++);
        if (piece->row_end > s->row)
            oct_quads_add(&s->spare, *piece);
    }
    while (next_begins_here(s))
        oct_quads_add(&s->spare, *s->next++);
    replace_with_spare(s, &s->crossing);
}

static oct_quad take_run(const merge_sweep *s, size_t *at) {
    const oct_quad *pieces = s->crossing.items;
    oct_quad run = pieces[(*at)++];
    while (*at < s->crossing.count && pieces[*at].column == run.column_end &&
           pieces[*at].value == run.value)
        run.column_end = pieces[(*at)++].column_end;
    run.row = s->row;
    return run;
}

static void open_quad(merge_sweep *s, oct_quad run, int32_t column_end) {
    run.column_end = column_end;
    if (run.column < column_end)
        oct_quads_add(&s->spare, run);
}

static void close_quad(merge_sweep *s, oct_quad quad) {
    quad.row_end = s->row;
    oct_quads_add(&s->merged, quad);
}

static void update_open(merge_sweep *s) {
    size_t old = 0;
    for (size_t at = 0; at < s->crossing.count;) {
        oct_quad run = take_run(s, &at);
        for (; old < s->open.count && s->open.items[old].column_end <= run.column_end; old++) {
            const oct_quad quad = s->open.items[old];
            if (quad.column < run.column || quad.value != run.value) {
                close_quad(s, quad);
                continue;
            }
            open_quad(s, run, quad.column);
            oct_quads_add(&s->spare, quad);
            run.column = quad.column_end;
        }
        open_quad(s, run, run.column_end);
    }
    while (old < s->open.count)
        close_quad(s, s->open.items[old++]);
    replace_with_spare(s, &s->open);
}

// Moves to the next row at which a piece begins or ends, if there is one.
static bool advance(merge_sweep *s) {
    const bool has_next = s->next < s->end;
    if (s->crossing.count == 0 && has_next)
        s->plane = s->next->plane;
    s->row = has_next && s->next->plane == s->plane ? s->next->row : INT32_MAX;
    for (size_t i = 0; i < s->crossing.count; i++)
        if (s->crossing.items[i].row_end < s->row)
            s->row = s->crossing.items[i].row_end;
    return s->row != INT32_MAX;
}

void oct_quads_merge(oct_quads *quads, size_t first) {
    if (quads->count < first + 2)
        return;
    qsort(quads->items + first, quads->count - first, sizeof *quads->items, compare_places);
    merge_sweep s = {.next = quads->items + first, .end = quads->items + quads->count};
    while (!s.merged.failed && advance(&s)) {
        update_crossing(&s);
        update_open(&s);
    }
    quads->count = first;
    quads->failed |= s.merged.failed;
    for (size_t i = 0; i < s.merged.count; i++)
        oct_quads_add(quads, s.merged.items[i]);
    oct_quads_free(&s.crossing);
    oct_quads_free(&s.open);
    oct_quads_free(&s.spare);
    oct_quads_free(&s.merged);
}
