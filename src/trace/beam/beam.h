// A beam: a frustum around some nearly parallel rays, as a rectangle that slides and grows along
// their main axis. Coordinates are measured from the root's corner, and the slabs (trace/dda.h) of
// the main axis are counted in the rays' direction.
#ifndef OCT_TRACE_BEAM_BEAM_H
#define OCT_TRACE_BEAM_BEAM_H

#include "simd/four.h"
#include "trace/wave.h"
#include "tree/snapshot.h"

// Both corners are inclusive.
typedef struct oct_beam_box {
    int4 low, high;
} oct_beam_box;

typedef struct oct_beam {
    float4 low, high;             // the rectangle's corners in slab 0
    float4 low_slope, high_slope; // what each slab adds to them
    float4 min, max;              // the scene's bounds, without what is behind all of the rays
    int axis;
    int32_t begin, end; // the slabs in which it is within those bounds
} oct_beam;

// The voxels that the beam can touch from slab `first` up to `end`.
V_INLINE oct_beam_box oct_beam_slice_box(const oct_beam *beam, int32_t first, int32_t end) {
    const float4 from = f4_from_int(i4(first)), to = f4_from_int(i4(end));
    const float4 low = beam->low + f4_min(beam->low_slope * from, beam->low_slope * to);
    const float4 high = beam->high + f4_max(beam->high_slope * from, beam->high_slope * to);
    return (oct_beam_box){i4_truncate(f4_max(low, beam->min)),
                          i4_truncate(f4_min(high, beam->max))};
}

V_INLINE float oct_beam_width(const oct_beam *beam, int32_t slab) {
    return f4_most(beam->high - beam->low + (beam->high_slope - beam->low_slope) * (float)slab);
}

// Widens `beam` to hold another. False, with no change, if they do not run the same way.
V_INLINE bool oct_beam_join(oct_beam *beam, const oct_beam *other) {
    if (beam->axis != other->axis || beam->low_slope[beam->axis] != other->low_slope[beam->axis])
        return false;
    beam->begin = other->begin < beam->begin ? other->begin : beam->begin;
    beam->end = other->end > beam->end ? other->end : beam->end;
    const float slab = (float)beam->begin;
    const float4 low =
        f4_min(beam->low + beam->low_slope * slab, other->low + other->low_slope * slab);
    const float4 high =
        f4_max(beam->high + beam->high_slope * slab, other->high + other->high_slope * slab);
    beam->low_slope = f4_min(beam->low_slope, other->low_slope);
    beam->high_slope = f4_max(beam->high_slope, other->high_slope);
    beam->low = low - beam->low_slope * slab;
    beam->high = high - beam->high_slope * slab;
    beam->min = f4_min(beam->min, other->min);
    beam->max = f4_max(beam->max, other->max);
    return true;
}

// Fits a beam around `count` rays, which fill whole vectors. False if they diverge too much.
bool V_NAME(oct_beam_fit)(oct_beam *beam, const oct_snapshot *snapshot, const oct_wave *wave,
                          int first, int count);

#endif
