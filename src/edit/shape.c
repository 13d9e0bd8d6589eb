#include "edit/shape.h"

#include <assert.h>
#include <math.h>

oct_box oct_box_of_centres(const double low[3], const double high[3]) {
    oct_box box;
    for (int axis = 0; axis < 3; axis++) {
        assert(fabs(low[axis]) <= 4 * OCT_SHAPE_LIMIT && fabs(high[axis]) <= 4 * OCT_SHAPE_LIMIT);
        box.min.axis[axis] = (int32_t)ceil(low[axis] - 0.5);
        box.max.axis[axis] = (int32_t)floor(high[axis] - 0.5) + 1;
    }
    return box;
}

oct_box oct_box_clipped(oct_box box, oct_box limits) {
    for (int axis = 0; axis < 3; axis++) {
        if (box.min.axis[axis] < limits.min.axis[axis])
            box.min.axis[axis] = limits.min.axis[axis];
        if (box.max.axis[axis] > limits.max.axis[axis])
            box.max.axis[axis] = limits.max.axis[axis];
    }
    return box;
}
