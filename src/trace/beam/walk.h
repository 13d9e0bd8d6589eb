// A beam advances a slab of cells at a time, after Wald et al. 2006, and its one cursor steps from
// each node under the slab to the next. Slabs are as thick as the empty space allows.
#ifndef OCT_TRACE_BEAM_WALK_H
#define OCT_TRACE_BEAM_WALK_H

#include "trace/beam/rays.h"

// In cells. Rays do better alone than in a wider beam, and beams than behind a wider scout.
#define WIDEST_BEAM 3.0F
#define WIDEST_SCOUT 2.0F

typedef struct walk {
    oct_beam beam;
    oct_beam_cursor cursor;
    const oct_snapshot *snapshot;
} walk;

typedef struct slab {
    oct_extent box;
    int32_t first, end; // layers
    int level;          // of its cells
} slab;

typedef enum crossing { CROSSED, TOO_THICK, BARRED } crossing;

// Here and below, a beam without rays is a scout, which goes only as far as space is empty.
V_INLINE crossing cross_solid(beam_rays *rays, const oct_site *site, uint64_t cells) {
    if (cells && rays)
        meet_cells(rays, site, cells);
    return cells && !rays ? BARRED : CROSSED;
}

// `cells` are the inner node's children that the slab's box overlaps.
V_INLINE crossing cross_children(const walk *w, beam_rays *rays, const slab *s,
                                 const oct_site *site, uint64_t cells) {
    const oct_node *node = oct_stored_node(w->cursor.pool, site->node);
    const oct_trail trail = oct_trail_in(site, &w->beam, s->first);
    for (; cells; cells &= cells - 1) {
        const int index = __builtin_ctzll(cells);
        const oct_node *child = oct_stored_node(w->cursor.pool, oct_stored_child(node, index));
        const uint64_t touched = oct_node_mask(*child) & oct_cells_on(trail, index);
        if (!touched)
            continue;
        if (site->cell_level > 2 && !oct_node_is_terminal(*child))
            return TOO_THICK;
        const oct_site child_site = oct_subprocess_site(site, node, index);
        if (cross_solid(rays, &child_site, touched) == BARRED)
            return BARRED;
    }
    return CROSSED;
}

V_INLINE crossing cross_node(walk *w, beam_rays *rays, const slab *s, oct_point voxel) {
    oct_site site;
    if (!oct_beam_cursor_step(&w->cursor, voxel, s->level, &site))
        return CROSSED;
    const oct_node *node = oct_stored_node(w->cursor.pool, site.node);
    const uint64_t cells = oct_node_mask(*node) & oct_cells_in(&site, s->box);
    if (!cells || oct_node_is_terminal(*node))
        return cross_solid(rays, &site, cells);
    // A copy for the parents of voxels, which most slabs meet.
    if (site.cell_level == 2)
        return cross_children(w, rays, s, &(oct_site){site.corner, site.node, 2}, cells);
    return cross_children(w, rays, s, &site, cells);
}

V_INLINE crossing cross_slab(walk *w, beam_rays *rays, const slab *s) {
    const int4 low = s->box.low, high = s->box.high;
    const int32_t within_node = (4 << s->level) - 1;
    for (int32_t x = low[0]; x <= high[0]; x = (x | within_node) + 1)
        for (int32_t y = low[1]; y <= high[1]; y = (y | within_node) + 1)
            for (int32_t z = low[2]; z <= high[2]; z = (z | within_node) + 1) {
                const crossing result = cross_node(w, rays, s, (oct_point){{x, y, z}});
                if (result != CROSSED)
                    return result;
            }
    return CROSSED;
}

V_INLINE bool is_too_wide(const oct_beam *beam, const beam_rays *rays, const slab *s) {
    return oct_beam_width(beam, s->first) >
           (rays ? WIDEST_BEAM : WIDEST_SCOUT) * (float)(1 << s->level);
}

// Returns the layer at which the beam grew too wide or the scout was barred, or else its end.
V_INLINE int32_t advance(walk *w, beam_rays *rays) {
    const oct_beam *beam = &w->beam;
    const int top = w->snapshot->level - 2;
    slab s = {.first = beam->begin, .level = top < 2 ? top : 2};
    while (s.level < top && is_too_wide(beam, rays, &s))
        s.level += 2;
    while (s.first < beam->end && !is_too_wide(beam, rays, &s)) {
        s.end = (s.first | ((1 << s.level) - 1)) + 1;
        s.end = s.end < beam->end ? s.end : beam->end;
        s.box = oct_beam_slab(beam, s.first, s.end);
        const crossing result = cross_slab(w, rays, &s);
        if (result == BARRED)
            break;
        if (result == TOO_THICK) {
            if (s.level <= 2)
                __builtin_unreachable(); // the children of these cells are terminal
            s.level -= 2;
            continue;
        }
        if (rays && !some_go_on(rays, beam->axis, s.end))
            return beam->end;
        s.first = s.end;
        s.level = __builtin_ctz((uint32_t)s.first | 1U << top) & ~1;
    }
    return s.first;
}

#endif
