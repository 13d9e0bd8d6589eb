#include "trace/ray.h"

#include "base/vec3.h"

#include <math.h>

static bool is_near(const double origin[3], oct_box bounds) {
    for (int axis = 0; axis < 3; axis++)
        if (origin[axis] < bounds.min.axis[axis] - OCT_RAY_NEAR_STEPS ||
            origin[axis] >= bounds.max.axis[axis] + OCT_RAY_NEAR_STEPS)
            return false;
    return true;
}

// fmax and fmin are library calls because they handle NaN, which cannot occur here.
static double max_of(double a, double b) {
    return a > b ? a : b;
}

static double min_of(double a, double b) {
    return a < b ? a : b;
}

// How long the ray can go, in whole steps, and stay short of the bounds on some axis. Whole steps
// keep a ray of simple numbers on the grid lines that it was aimed along.
static double steps_before(const double origin[3], const double step[3], oct_box bounds) {
    double steps = 0;
    for (int axis = 0; axis < 3; axis++) {
        const double plane = step[axis] > 0 ? bounds.min.axis[axis] : bounds.max.axis[axis];
        if (step[axis] != 0)
            steps = max_of(steps, (plane - origin[axis]) / step[axis]);
    }
    return steps > OCT_RAY_NEAR_STEPS ? floor(steps) - 1 : 0;
}

bool oct_ray_make(oct_ray *ray, const double origin[3], const double direction[3], oct_box bounds,
                  double *skipped) {
    double largest = 0;
    for (int axis = 0; axis < 3; axis++) {
        if (!isfinite(origin[axis]) || !isfinite(direction[axis]))
            return false;
        largest = max_of(largest, fabs(direction[axis]));
    }
    if (largest == 0)
        return false;

    double step[3];
    const double unit = scalbn(1, ilogb(largest));
    for (int axis = 0; axis < 3; axis++)
        step[axis] = direction[axis] / unit;
    const double steps = is_near(origin, bounds) ? 0 : steps_before(origin, step, bounds);
    *skipped = steps * oct_length(step);
    for (int axis = 0; axis < 3; axis++) {
        // What is still past the limit cannot come back to the bounds.
        const double past_limit = OCT_RAY_CELL_LIMIT + 1;
        const double start =
            max_of(-past_limit, min_of(origin[axis] + steps * step[axis], past_limit));
        ray->cell.axis[axis] = (int32_t)start - (start < (int32_t)start);
        ray->fraction[axis] = (float)fabs(start - ray->cell.axis[axis]); // never -0
        ray->direction[axis] = (float)step[axis];
    }
    ray->t_max = INFINITY;
    return true;
}
