// What the two passes of the wide marcher share: wide_march.c finds when and in which node each ray
// stops, and wide_finish.c turns that into a voxel, a face and a value.
#ifndef OCT_TRACE_WIDE_WAVE_H
#define OCT_TRACE_WIDE_WAVE_H

#include "trace/march.h"

typedef void oct_wide_pass(const oct_snapshot *snapshot, oct_wave *wave,
                           const oct_march_options *options);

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

static inline oct_node oct_wave_medium(const oct_wave *wave, int index, bool in_medium) {
    return in_medium ? oct_solid(wave->medium[index]) : OCT_EMPTY;
}

#ifdef OCT_WIDE_ISA
#include "trace/course.h"

V_INLINE oct_plot oct_plot_wave(const oct_snapshot *snapshot, const oct_wave *wave, int index) {
    vint cell[3];
    vfloat fraction[3], direction[3];
    V_EACH_OF_3 (axis) {
        cell[axis] = vi_load(&wave->cell[axis][index]);
        fraction[axis] = vf_load(&wave->fraction[axis][index]);
        direction[axis] = vf_load(&wave->direction[axis][index]);
    }
    return oct_plot_ray(snapshot, cell, fraction, direction);
}

V_INLINE vmask oct_two_or_more(const vmask of[3]) {
    return vm_or(vm_and(of[0], of[1]), vm_and(vm_or(of[0], of[1]), of[2]));
}
#endif

#endif
