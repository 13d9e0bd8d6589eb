// The walks that transforms are made of. Each borrows the world's root and makes a new one, without
// whatever would leave the world.
#ifndef OCT_EDIT_TRANSFORM_PASSES_H
#define OCT_EDIT_TRANSFORM_PASSES_H

#include "edit/job.h"

// Translates by less than the world's width.
oct_node oct_pass_readdress(oct_edit_job *job, oct_node root, oct_point by);

enum { OCT_SLIDE_FRACTION_BITS = 32 };

// Moves each slice across the axis `by` along `axis`. Without a slope it is a translation.
typedef struct oct_slide {
    int axis, by;
    int sign;
    int64_t slope, intercept; // in fixed point; the slope is 0 to OCT_SHEAR_LIMIT
    int64_t shift;
} oct_slide;

static inline int64_t oct_slide_distance(const oct_slide *slide, int64_t slice) {
    return slide->shift +
           slide->sign * ((slide->slope * slice + slide->intercept) >> OCT_SLIDE_FRACTION_BITS);
}

oct_node oct_pass_slide(oct_edit_job *job, oct_node root, const oct_slide *slide);

// One of the cube's 48 symmetries about the origin: each axis takes the coordinate of the axis
// `from`, reflected or not.
typedef struct oct_symmetry {
    int from[3];
    bool reflects[3];
} oct_symmetry;

oct_node oct_pass_reorient(oct_edit_job *job, oct_node root, const oct_symmetry *symmetry);

#endif
