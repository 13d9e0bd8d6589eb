// Converts double-precision rays. Done an axis at a time, that would cost more than the march.
#include "trace/cast.h"

#include "simd/four.h"

#include <math.h>

typedef double double4 __attribute__((vector_size(32)));

// An origin past an integer's range gets a cell at one of its ends, and NaN a fraction of NaN.
V_INLINE void load_ray(oct_wave *wave, int index, const octray_ray *ray) {
    const double4 origin = {ray->origin[0], ray->origin[1], ray->origin[2], ray->direction[0]};
    const double4 last = {ray->origin[2], ray->direction[0], ray->direction[1], ray->direction[2]};
    const int4 whole = __builtin_convertvector(origin, int4);
    const int4 is_below =
        __builtin_convertvector(origin < __builtin_convertvector(whole, double4), int4);
    const int4 cell = whole + (is_below & (whole > INT32_MIN));
    const float4 fraction =
        __builtin_convertvector(origin - __builtin_convertvector(cell, double4), float4);
    const float4 direction = __builtin_convertvector(last, float4);
    V_EACH_OF_3 (axis) {
        wave->cell[axis][index] = cell[axis];
        wave->fraction[axis][index] = fraction[axis];
        wave->direction[axis][index] = direction[axis + 1];
    }
}

// Near the bounds, and with a direction whose length is neither tiny nor huge.
V_INLINE vmask is_ordinary(const oct_wave *wave, int index, oct_box bounds) {
    vfloat length = vf(0);
    vmask is_near = vm_first(V_LANES);
    V_EACH_OF_3 (axis) {
        const vint cell = vi_load(&wave->cell[axis][index]);
        const vint min = vi((uint32_t)(bounds.min.axis[axis] - OCT_RAY_NEAR_STEPS));
        const vint max = vi((uint32_t)(bounds.max.axis[axis] + OCT_RAY_NEAR_STEPS));
        is_near = vm_and(is_near, vm_and(vi_less(min, cell), vi_less(cell, max)));
        length += vf_abs(vf_load(&wave->direction[axis][index]));
    }
    return vm_and(is_near, vm_and(vf_less(vf(0x1p-20F), length), vf_less(length, vf(0x1p40F))));
}

// An invalid ray gets a zero direction, and so misses.
static void convert_slowly(oct_wave *wave, int index, const octray_ray *given, oct_box bounds) {
    oct_ray ray;
    double skipped;
    if (!oct_ray_make(&ray, given->origin, given->direction, bounds, &skipped))
        ray = (oct_ray){0};
    oct_wave_set_ray(wave, index, &ray);
}

void V_NAME(oct_load_public_rays)(oct_wave *wave, const octray_ray *rays, int count,
                                  oct_box bounds) {
    wave->count = count;
    for (int index = 0; index < count; index++)
        load_ray(wave, index, &rays[index]);
    for (int index = 0; index < count; index += V_LANES) {
        vf_store(&wave->t_max[index], vf(INFINITY));
        const vmask extreme = vm_and_not(vm_first(count - index), is_ordinary(wave, index, bounds));
        for (unsigned left = vm_bits(extreme); left; left &= left - 1)
            convert_slowly(wave, index + __builtin_ctz(left), &rays[index + __builtin_ctz(left)],
                           bounds);
    }
}
