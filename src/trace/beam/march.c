// The wide marcher's first pass: rays that run side by side share their neighbor steps, as a beam.
// It ends when all of them have stopped. If it grows too wide first they part, and the next pass
// marches each alone from there.
#include "trace/beam/walk.h"
#include "trace/lanes/hit.h"

// One scout crosses the empty space before a team of beams.
enum { TEAM_BEAMS = 4, TEAM_RAYS = TEAM_BEAMS * OCT_BEAM_RAYS };

// Stores a vector's hits, or leaves it to the later passes if some of its rays march on.
V_INLINE void settle(oct_wide_job *job, oct_lookups *lookups, const beam_rays *rays, int number,
                     const oct_beam *beam, int32_t layer) {
    const beam_vector *vector = &rays->vectors[number];
    const int index = rays->first + number * V_LANES;
    vmask is_alone = vector->at_corner;
    if (layer < beam->end)
        is_alone = vm_or(is_alone, goes_on(vector, beam->axis, layer));
    const oct_wide_stop stop = {vm_and_not(vm_not(vi_equal(vector->node, vi(0))), is_alone),
                                vector->limit, vector->node, vector->cell_level};
    if (vm_any(is_alone)) {
        const vfloat resume = vf_select(vector->at_corner, vf(OCT_DDA_START),
                                        arrival_time(vector, beam->axis, layer));
        oct_store_stop(job->wave, index, &stop);
        oct_leave_vector(job, index, vf_select(is_alone, resume, vf(INFINITY)));
    } else if (rays->outcome_only || !vm_any(stop.lanes)) {
        oct_store_outcome(job->wave, index, stop.lanes);
    } else {
        oct_store_hits(rays->snapshot, lookups, index, &vector->plot, &stop);
    }
}

typedef struct member {
    oct_beam beam;
    int first, count;
    bool fits, is_scouted;
} member;

static void march_beam(oct_wide_job *job, oct_lookups *lookups, walk *w, const member *m,
                       int32_t clear_until) {
    w->beam = m->beam;
    if (m->is_scouted && clear_until > w->beam.begin)
        w->beam.begin = clear_until;
    beam_rays rays;
    gather_rays(&rays, w->snapshot, job, m->first, m->count);
    const int32_t layer = w->beam.begin < w->beam.end ? advance(w, &rays) : w->beam.end;
    if (layer < w->beam.end && layer == m->beam.begin && !rays.are_plotted) {
        oct_leave_rays(job, m->first, m->count);
    } else if (layer < w->beam.end || rays.are_plotted) {
        plot_rays(&rays);
        for (int number = 0; number < rays.vector_count; number++)
            settle(job, lookups, &rays, number, &w->beam, layer);
    } else {
        for (int index = m->first; index < m->first + m->count; index += V_LANES)
            oct_store_outcome(job->wave, index, vm_first(0));
    }
}

static void march_team(oct_wide_job *job, oct_lookups *lookups, walk *w, int first, int end) {
    member team[TEAM_BEAMS];
    int size = 0, scouted = 0;
    for (; first < end; first += OCT_BEAM_RAYS) {
        member *m = &team[size++];
        m->first = first;
        m->count = end - first < OCT_BEAM_RAYS ? end - first : OCT_BEAM_RAYS;
        m->fits = V_NAME(oct_beam_fit)(&m->beam, w->snapshot, job->wave, first, m->count);
    }
    // In a loop of its own, so that no fit waits for the one before it.
    for (member *m = team; m < team + size; m++) {
        m->is_scouted = m->fits && m->beam.begin < m->beam.end &&
                        (scouted == 0 || oct_beam_join(&w->beam, &m->beam));
        if (m->is_scouted && scouted++ == 0)
            w->beam = m->beam;
    }
    const int32_t clear_until = scouted > 1 ? advance(w, NULL) : 0;
    for (const member *m = team; m < team + size; m++)
        if (m->fits)
            march_beam(job, lookups, w, m, clear_until);
        else
            oct_leave_rays(job, m->first, m->count);
}

void V_NAME(oct_wide_beams)(oct_wide_job *job) {
    const oct_snapshot snapshot = *job->snapshot; // which the stores to the wave cannot alias
    const bool can_share = !job->options->in_medium && !job->options->observer;
    const int shared = can_share ? job->wave->count / V_LANES * V_LANES : 0;
    walk w = {.cursor = oct_beam_cursor_at_root(&snapshot), .snapshot = &snapshot};
    oct_lookups lookups;
    oct_lookups_begin(&lookups, snapshot.pool, job->wave, false);
    for (int first = 0; first < shared; first += TEAM_RAYS)
        march_team(job, &lookups, &w, first,
                   first + TEAM_RAYS < shared ? first + TEAM_RAYS : shared);
    oct_lookups_flush(&lookups);
    oct_leave_rays(job, shared, job->wave->count - shared);
}
