// What the passes of the wide marcher share. beam/march.c finishes coherent rays, lanes/march.c
// finds the t and the node at which each of the others stops, and lanes/finish.c turns those stops
// into hits.
#ifndef OCT_TRACE_WAVE_PASSES_H
#define OCT_TRACE_WAVE_PASSES_H

#include "trace/march.h"

typedef struct oct_wide_job {
    const oct_snapshot *snapshot;
    oct_wave *wave;
    const oct_march_options *options;
    // The first ray of each vector that the beams did not finish.
    uint16_t deferred[OCT_WAVE_RAYS];
    int deferred_count;
} oct_wide_job;

typedef void oct_wide_pass(oct_wide_job *job);

OCT_WIDE_DECLARE(oct_wide_pass, oct_wide_beams);
OCT_WIDE_DECLARE(oct_wide_pass, oct_wide_march);
OCT_WIDE_DECLARE(oct_wide_pass, oct_wide_finish);

// Replaces all three for out-of-core voxels. It gives the same leaves and hits, unless the file
// turns out to be damaged.
void oct_march_on_disk(oct_isa isa, const oct_snapshot *snapshot, oct_wave *wave,
                       const oct_march_options *options);

// Between the passes, a ray that did not miss keeps its stop in the arrays of its hit.
typedef struct oct_stops {
    float *t;
    uint32_t *node;
    int32_t *cell_level;
} oct_stops;

static inline oct_stops oct_wave_stops(oct_wave *wave) {
    return (oct_stops){wave->distance, wave->value, wave->face};
}

// The t from which the lanes pass marches a ray, as bits; infinite if it need not.
static inline int32_t *oct_wave_resume_ts(oct_wave *wave) {
    return wave->voxel[0];
}

static inline oct_node oct_wave_medium(const oct_wave *wave, int index, bool in_medium) {
    return in_medium ? oct_solid(wave->medium[index]) : OCT_EMPTY;
}

#ifdef OCT_WIDE_ISA
#include "trace/dda.h"

V_INLINE oct_dda_setup oct_dda_setup_wave(const oct_snapshot *snapshot, const oct_wave *wave,
                                          int index) {
    vint cell[3];
    vfloat fraction[3], direction[3];
    V_EACH_OF_3 (axis) {
        cell[axis] = vi_load(&wave->cell[axis][index]);
        fraction[axis] = vf_load(&wave->fraction[axis][index]);
        direction[axis] = vf_load(&wave->direction[axis][index]);
    }
    return oct_dda_setup_ray(snapshot, cell, fraction, direction);
}

typedef struct oct_wide_stop {
    vmask lanes;
    vfloat t;
    vint node, cell_level;
} oct_wide_stop;

V_INLINE void oct_store_outcome(oct_wave *wave, int index, vmask stopped) {
    vi_store(&wave->outcome[index], vi_select(stopped, vi(OCT_HIT_SOLID), vi(OCT_MISS)));
}

V_INLINE void oct_store_stop(oct_wave *wave, int index, const oct_wide_stop *stop) {
    const oct_stops stops = oct_wave_stops(wave);
    oct_store_outcome(wave, index, stop->lanes);
    vf_store(&stops.t[index], stop->t);
    vi_store(&stops.node[index], stop->node);
    vi_store(&stops.cell_level[index], stop->cell_level);
}

V_INLINE oct_wide_stop oct_load_stop(oct_wave *wave, int index) {
    const oct_stops stops = oct_wave_stops(wave);
    return (oct_wide_stop){vm_not(vi_equal(vi_load(&wave->outcome[index]), vi(OCT_MISS))),
                           vf_load(&stops.t[index]), vi_load(&stops.node[index]),
                           vi_load(&stops.cell_level[index])};
}

V_INLINE void oct_defer_vector(oct_wide_job *job, int index, vfloat t_resume) {
    vi_store(&oct_wave_resume_ts(job->wave)[index], vi_from_bits(t_resume));
    job->deferred[job->deferred_count++] = (uint16_t)index;
}

// Defers rays to the lanes pass, from their start.
V_INLINE void oct_defer_rays(oct_wide_job *job, int first, int count) {
    for (int done = 0; done < count; done += V_LANES) {
        oct_store_outcome(job->wave, first + done, vm_first(0));
        oct_defer_vector(job, first + done,
                         vf_select(vm_first(count - done), vf(OCT_DDA_START), vf(INFINITY)));
    }
}

V_INLINE vmask oct_two_or_more(const vmask of[3]) {
    return vm_or(vm_and(of[0], of[1]), vm_and(vm_or(of[0], of[1]), of[2]));
}
#endif

#endif
