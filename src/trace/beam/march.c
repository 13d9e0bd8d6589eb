// The wide marcher's first pass: coherent rays share their neighbor steps, as a beam. It ends when
// all of them have stopped. If it grows too wide first, the lanes pass marches each ray from there.
#include "trace/beam/walk.h"
#include "trace/lanes/hit.h"

// One enclosing beam skips the empty space in front of a group of beams.
enum { GROUP_BEAMS = 4, GROUP_RAYS = GROUP_BEAMS * OCT_BEAM_RAYS };

// Stores a vector's hits, or defers it to the later passes if some of its rays march on.
V_INLINE void store_results(oct_wide_job *job, oct_lookups *lookups, const beam_rays *rays,
                            int number, const oct_beam *beam, int32_t slab) {
    const beam_vector *vector = &rays->vectors[number];
    const int index = rays->first + number * V_LANES;
    vmask is_deferred = vector->at_corner;
    if (slab < beam->end)
        is_deferred = vm_or(is_deferred, is_active(vector, beam->axis, slab));
    const oct_wide_stop stop = {vm_and_not(vm_not(vi_equal(vector->node, vi(0))), is_deferred),
                                vector->t_max, vector->node, vector->cell_level};
    if (vm_any(is_deferred)) {
        const vfloat resume =
            vf_select(vector->at_corner, vf(OCT_DDA_START), slab_entry_t(vector, beam->axis, slab));
        oct_store_stop(job->wave, index, &stop);
        oct_defer_vector(job, index, vf_select(is_deferred, resume, vf(INFINITY)));
    } else if (rays->outcome_only || !vm_any(stop.lanes)) {
        oct_store_outcome(job->wave, index, stop.lanes);
    } else {
        oct_store_hits(rays->snapshot, lookups, index, &vector->setup, &stop);
    }
}

typedef struct group_beam {
    oct_beam beam;
    int first, count;
    bool fits, is_enclosed;
} group_beam;

static void march_beam(oct_wide_job *job, oct_lookups *lookups, beam_walk *w,
                       const group_beam *member, int32_t clear_until) {
    w->beam = member->beam;
    if (member->is_enclosed && clear_until > w->beam.begin)
        w->beam.begin = clear_until;
    beam_rays rays;
    gather_rays(&rays, w->snapshot, job, member->first, member->count);
    const int32_t slab = w->beam.begin < w->beam.end ? advance(w, &rays) : w->beam.end;
    if (slab < w->beam.end && slab == member->beam.begin && !rays.are_set_up) {
        oct_defer_rays(job, member->first, member->count);
    } else if (slab < w->beam.end || rays.are_set_up) {
        set_up_rays(&rays);
        for (int number = 0; number < rays.vector_count; number++)
            store_results(job, lookups, &rays, number, &w->beam, slab);
    } else {
        for (int index = member->first; index < member->first + member->count; index += V_LANES)
            oct_store_outcome(job->wave, index, vm_first(0));
    }
}

static void march_group(oct_wide_job *job, oct_lookups *lookups, beam_walk *w, int first, int end) {
    group_beam group[GROUP_BEAMS];
    int size = 0, enclosed = 0;
    for (; first < end; first += OCT_BEAM_RAYS) {
        group_beam *member = &group[size++];
        member->first = first;
        member->count = end - first < OCT_BEAM_RAYS ? end - first : OCT_BEAM_RAYS;
        member->fits =
            V_NAME(oct_beam_fit)(&member->beam, w->snapshot, job->wave, first, member->count);
    }
    // In a loop of its own, so that the fits do not depend on each other and can overlap.
    for (group_beam *member = group; member < group + size; member++) {
        member->is_enclosed = member->fits && member->beam.begin < member->beam.end &&
                              (enclosed == 0 || oct_beam_join(&w->beam, &member->beam));
        if (member->is_enclosed && enclosed++ == 0)
            w->beam = member->beam;
    }
    const int32_t clear_until = enclosed > 1 ? advance(w, NULL) : 0;
    for (const group_beam *member = group; member < group + size; member++)
        if (member->fits)
            march_beam(job, lookups, w, member, clear_until);
        else
            oct_defer_rays(job, member->first, member->count);
}

void V_NAME(oct_wide_beams)(oct_wide_job *job) {
    const oct_snapshot snapshot = *job->snapshot; // which the stores to the wave cannot alias
    const bool can_share = !job->options->in_medium && !job->options->observer;
    const int shared = can_share ? job->wave->count / V_LANES * V_LANES : 0;
    beam_walk w = {.cursor = oct_beam_cursor_at_root(&snapshot), .snapshot = &snapshot};
    oct_lookups lookups;
    oct_lookups_begin(&lookups, snapshot.pool, job->wave, false);
    for (int first = 0; first < shared; first += GROUP_RAYS)
        march_group(job, &lookups, &w, first,
                    first + GROUP_RAYS < shared ? first + GROUP_RAYS : shared);
    oct_lookups_flush(&lookups);
    oct_defer_rays(job, shared, job->wave->count - shared);
}
