#include "trace/ray_kinds.h"

#include <math.h>

static float random_component(test_random *random, ray_kind kind) {
    if (kind == RAY_ANY)
        return (float)random_real(random, -1, 1);
    const int most = kind == RAY_DIAGONAL ? 1 : 11;
    return (float)random_int(random, -most, most);
}

static float random_fraction(test_random *random, ray_kind kind) {
    if (kind == RAY_ANY)
        return (float)random_real(random, 0, 1);
    const int parts = kind == RAY_DIAGONAL ? 2 : 4;
    return (float)random_int(random, 0, parts) / (float)parts;
}

oct_ray random_ray(test_random *random, ray_kind kind, oct_box box) {
    const int margin = random_int(random, 0, 3) ? 0 : 6;
    const int special = random_int(random, 0, 2);
    const float zero = random_int(random, 0, 1) ? 0.0F : -0.0F;
    oct_ray ray = {.t_max = INFINITY};
    for (int axis = 0; axis < 3; axis++) {
        ray.cell.axis[axis] =
            random_int(random, box.min.axis[axis] - margin, box.max.axis[axis] - 1 + margin);
        ray.fraction[axis] = random_fraction(random, kind);
        ray.direction[axis] = kind == RAY_ALONG_AXIS ? zero : random_component(random, kind);
    }
    if (kind == RAY_IN_GRID_PLANE) {
        ray.fraction[special] = 0;
        ray.direction[special] = zero;
    }
    const int moving = (special + 1) % 3;
    if (ray.direction[moving] == 0 && ray.direction[(special + 2) % 3] == 0)
        ray.direction[moving] = random_int(random, 0, 1) ? 1 : -1;
    return ray;
}

oct_ray ray_beside(test_random *random, oct_ray lead, float spread, float fan) {
    const float largest =
        fmaxf(fmaxf(fabsf(lead.direction[0]), fabsf(lead.direction[1])), fabsf(lead.direction[2]));
    for (int axis = 0; axis < 3; axis++) {
        const float start = lead.fraction[axis] + spread * (float)random_int(random, 0, 4) / 4;
        // A start on a face belongs to either cell.
        const float whole = start == 1 && random_int(random, 0, 1) ? 0 : floorf(start);
        lead.cell.axis[axis] += (int32_t)whole;
        lead.fraction[axis] = start - whole;
        if (fan > 0)
            lead.direction[axis] += largest * fan * (float)random_int(random, -2, 2) / 4;
    }
    return lead;
}

dense_grid random_scene(test_random *random, int number) {
    static const int places[] = {0, -13, 400000, -400021, OCT_COORD_LIMIT - 79};
    static const int sides[] = {3, 4, 16, 23, 40, 80};
    static const int value_counts[] = {1, 2, 3, 12, 1000};
    const int side = sides[number % 6], values = value_counts[random_int(random, 0, 4)];
    oct_box box;
    for (int axis = 0; axis < 3; axis++) {
        box.min.axis[axis] = places[random_int(random, 0, 4)];
        box.max.axis[axis] = box.min.axis[axis] + side;
    }
    dense_grid grid = dense_create(box);
    if (number % 5 == 4)
        dense_fill(&grid, box, dense_value(0));
    dense_randomize(&grid, random, random_int(random, 1, 60), values);
    // Dust makes many corners that are partly open.
    for (size_t specks = grid.size / 4 >> random_int(random, 0, 9); specks > 0; specks--)
        dense_set(&grid, random_point(random, box), dense_value(random_int(random, 0, values - 1)));
    return grid;
}
