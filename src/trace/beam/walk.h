// Beam traversal. A beam advances a slice of cells at a time, after Wald et al. 2006, and its one
// cursor steps from each node under the slice to the next. Slices are as thick as the empty space
// allows.
#ifndef OCT_TRACE_BEAM_WALK_H
#define OCT_TRACE_BEAM_WALK_H

#include "trace/beam/intersect.h"

// In cells. Past these widths it is faster to march the rays, or the enclosed beams, one by one.
#define MAX_BEAM_WIDTH 3.0F
#define MAX_ENCLOSING_WIDTH 2.0F

typedef struct beam_walk {
    oct_beam beam;
    oct_beam_cursor cursor;
    const oct_snapshot *snapshot;
} beam_walk;

typedef struct beam_slice {
    oct_beam_box box;
    int32_t first, end; // slabs
    int level;          // of its cells
} beam_slice;

typedef enum slice_result { CROSSED, TOO_THICK, BLOCKED } slice_result;

// Here and below, a beam without rays is an enclosing one, which stops at the first solid cell.
V_INLINE slice_result cross_solid(beam_rays *rays, const oct_placed_node *placed, uint64_t cells) {
    if (cells && rays)
        intersect_node(rays, placed, cells);
    return cells && !rays ? BLOCKED : CROSSED;
}

// `cells` are the inner node's children that the slice's box overlaps.
V_INLINE slice_result cross_children(const beam_walk *w, beam_rays *rays, const beam_slice *s,
                                     const oct_placed_node *placed, uint64_t cells) {
    const oct_node *node = oct_stored_node(w->cursor.pool, placed->node);
    const oct_footprint footprint = oct_footprint_in(placed, &w->beam, s->first);
    for (; cells; cells &= cells - 1) {
        const int index = __builtin_ctzll(cells);
        const oct_node *child = oct_stored_node(w->cursor.pool, oct_stored_child(node, index));
        const uint64_t touched = oct_node_mask(*child) & oct_cells_in_footprint(footprint, index);
        if (!touched)
            continue;
        if (placed->cell_level > 2 && !oct_node_is_terminal(*child))
            return TOO_THICK;
        const oct_placed_node placed_child = oct_placed_child(placed, node, index);
        if (cross_solid(rays, &placed_child, touched) == BLOCKED)
            return BLOCKED;
    }
    return CROSSED;
}

V_INLINE slice_result cross_node(beam_walk *w, beam_rays *rays, const beam_slice *s,
                                 oct_point voxel) {
    oct_placed_node placed;
    if (!oct_beam_cursor_step(&w->cursor, voxel, s->level, &placed))
        return CROSSED;
    const oct_node *node = oct_stored_node(w->cursor.pool, placed.node);
    const uint64_t cells = oct_node_mask(*node) & oct_cells_in(&placed, s->box);
    if (!cells || oct_node_is_terminal(*node))
        return cross_solid(rays, &placed, cells);
    // Inlined again with a constant level for the parents of voxels, which most slices meet.
    if (placed.cell_level == 2)
        return cross_children(w, rays, s, &(oct_placed_node){placed.corner, placed.node, 2}, cells);
    return cross_children(w, rays, s, &placed, cells);
}

V_INLINE slice_result cross_slice(beam_walk *w, beam_rays *rays, const beam_slice *s) {
    const int4 low = s->box.low, high = s->box.high;
    const int32_t within_node = (4 << s->level) - 1;
    for (int32_t x = low[0]; x <= high[0]; x = (x | within_node) + 1)
        for (int32_t y = low[1]; y <= high[1]; y = (y | within_node) + 1)
            for (int32_t z = low[2]; z <= high[2]; z = (z | within_node) + 1) {
                const slice_result result = cross_node(w, rays, s, (oct_point){{x, y, z}});
                if (result != CROSSED)
                    return result;
            }
    return CROSSED;
}

V_INLINE bool is_too_wide(const oct_beam *beam, const beam_rays *rays, const beam_slice *s) {
    return oct_beam_width(beam, s->first) >
           (rays ? MAX_BEAM_WIDTH : MAX_ENCLOSING_WIDTH) * (float)(1 << s->level);
}

// Returns the slab at which the beam grew too wide or was blocked, or else its end.
V_INLINE int32_t advance(beam_walk *w, beam_rays *rays) {
    const oct_beam *beam = &w->beam;
    const int top = w->snapshot->level - 2;
    beam_slice s = {.first = beam->begin, .level = top < 2 ? top : 2};
    while (s.level < top && is_too_wide(beam, rays, &s))
        s.level += 2;
    while (s.first < beam->end && !is_too_wide(beam, rays, &s)) {
        s.end = (s.first | ((1 << s.level) - 1)) + 1;
        s.end = s.end < beam->end ? s.end : beam->end;
        s.box = oct_beam_slice_box(beam, s.first, s.end);
        const slice_result result = cross_slice(w, rays, &s);
        if (result == BLOCKED)
            break;
        if (result == TOO_THICK) {
            if (s.level <= 2)
                __builtin_unreachable(); // the children of these cells are terminal
            s.level -= 2;
            continue;
        }
        if (rays && !any_is_active(rays, beam->axis, s.end))
            return beam->end;
        s.first = s.end;
        s.level = __builtin_ctz((uint32_t)s.first | 1U << top) & ~1;
    }
    return s.first;
}

#endif
