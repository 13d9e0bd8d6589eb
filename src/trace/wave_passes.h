// What the passes of the wide marcher share. beam/march.c settles rays that run side by side,
// wide_march.c finds when and in which node each of the others stops, and wide_finish.c makes hits
// of those stops.
#ifndef OCT_TRACE_WAVE_PASSES_H
#define OCT_TRACE_WAVE_PASSES_H

#include "trace/march.h"

typedef struct oct_wide_job {
    const oct_snapshot *snapshot;
    oct_wave *wave;
    const oct_march_options *options;
    // The first ray of each vector that the beams left unsettled.
    uint16_t left[OCT_WAVE_RAYS];
    int left_count;
} oct_wide_job;

typedef void oct_wide_pass(oct_wide_job *job);

OCT_WIDE_DECLARE(oct_wide_pass, oct_wide_beams);
OCT_WIDE_DECLARE(oct_wide_pass, oct_wide_march);
OCT_WIDE_DECLARE(oct_wide_pass, oct_wide_finish);

// Between the passes, a ray that did not miss keeps its stop in the arrays of its hit.
typedef struct oct_stops {
    float *time;
    uint32_t *node;
    int32_t *cell_level;
} oct_stops;

static inline oct_stops oct_wave_stops(oct_wave *wave) {
    return (oct_stops){wave->distance, wave->value, wave->face};
}

// The time from which a ray marches alone, as bits; infinite if it need not.
static inline int32_t *oct_wave_resume_times(oct_wave *wave) {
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
    vfloat time;
    vint node, cell_level;
} oct_wide_stop;

V_INLINE void oct_store_outcome(oct_wave *wave, int index, vmask stopped) {
    vi_store(&wave->outcome[index], vi_select(stopped, vi(OCT_HIT_SOLID), vi(OCT_MISS)));
}

V_INLINE void oct_store_stop(oct_wave *wave, int index, const oct_wide_stop *stop) {
    const oct_stops stops = oct_wave_stops(wave);
    oct_store_outcome(wave, index, stop->lanes);
    vf_store(&stops.time[index], stop->time);
    vi_store(&stops.node[index], stop->node);
    vi_store(&stops.cell_level[index], stop->cell_level);
}

V_INLINE oct_wide_stop oct_load_stop(oct_wave *wave, int index) {
    const oct_stops stops = oct_wave_stops(wave);
    return (oct_wide_stop){vm_not(vi_equal(vi_load(&wave->outcome[index]), vi(OCT_MISS))),
                           vf_load(&stops.time[index]), vi_load(&stops.node[index]),
                           vi_load(&stops.cell_level[index])};
}

V_INLINE void oct_leave_vector(oct_wide_job *job, int index, vfloat resume_time) {
    vi_store(&oct_wave_resume_times(job->wave)[index], vi_from_bits(resume_time));
    job->left[job->left_count++] = (uint16_t)index;
}

// Leaves rays to march alone from their start.
V_INLINE void oct_leave_rays(oct_wide_job *job, int first, int count) {
    for (int done = 0; done < count; done += V_LANES) {
        oct_store_outcome(job->wave, first + done, vm_first(0));
        oct_leave_vector(job, first + done,
                         vf_select(vm_first(count - done), vf(OCT_DDA_START), vf(INFINITY)));
    }
}

V_INLINE vmask oct_two_or_more(const vmask of[3]) {
    return vm_or(vm_and(of[0], of[1]), vm_and(vm_or(of[0], of[1]), of[2]));
}
#endif

#endif
