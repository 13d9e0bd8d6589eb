// Builds and inverts affine maps.
#include "edit/transform/transform.h"

#include "base/vec3.h"

#include <assert.h>
#include <math.h>

// A determinant this small beside its own terms is rounding noise.
#define SINGULAR_RATIO 1e-12
// Past this, a map or its inverse spreads one voxel far beyond the world.
#define COEFFICIENT_LIMIT 1e15

static oct_affine with_fixed_point(oct_affine map, const double point[3]) {
    for (int axis = 0; axis < 3; axis++)
        map.offset[axis] = point[axis] - oct_dot(map.linear[axis], point);
    return map;
}

oct_affine oct_affine_scaling(const double factors[3], const double about[3]) {
    return with_fixed_point(
        (oct_affine){.linear = {{factors[0], 0, 0}, {0, factors[1], 0}, {0, 0, factors[2]}}},
        about);
}

oct_affine oct_affine_rotation(int axis, double degrees, const double about[3]) {
    assert(axis >= 0 && axis < 3);
    const double angle = fmod(degrees, 360) * (OCT_PI / 180);
    const bool is_square = fmod(degrees, 90) == 0;
    const double cosine = is_square ? round(cos(angle)) : cos(angle);
    const double sine = is_square ? round(sin(angle)) : sin(angle);
    const int u = (axis + 1) % 3, v = (axis + 2) % 3;
    oct_affine map = {0};
    map.linear[axis][axis] = 1;
    map.linear[u][u] = map.linear[v][v] = cosine;
    map.linear[u][v] = -sine;
    map.linear[v][u] = sine;
    return with_fixed_point(map, about);
}

static bool is_within_limit(const oct_affine *map) {
    bool is_within = true;
    for (int row = 0; row < 3; row++) {
        is_within &= fabs(map->offset[row]) <= COEFFICIENT_LIMIT;
        for (int column = 0; column < 3; column++)
            is_within &= fabs(map->linear[row][column]) <= COEFFICIENT_LIMIT;
    }
    return is_within;
}

bool oct_affine_invert(const oct_affine *map, oct_affine *inverse, oct_error *error) {
    if (!is_within_limit(map))
        return oct_fail(error, OCTRAY_BAD_ARGUMENT,
                        "the map's numbers must be finite and at most %g", COEFFICIENT_LIMIT);
    double cofactors[3][3], terms = 0;
    for (int row = 0; row < 3; row++) {
        const double *next = map->linear[(row + 1) % 3], *last = map->linear[(row + 2) % 3];
        for (int column = 0; column < 3; column++) {
            const int u = (column + 1) % 3, v = (column + 2) % 3;
            cofactors[row][column] = next[u] * last[v] - next[v] * last[u];
            terms += fabs(map->linear[row][column] * next[u] * last[v]);
        }
    }
    const double determinant = oct_dot(map->linear[0], cofactors[0]);
    if (fabs(determinant) > SINGULAR_RATIO * terms) {
        for (int row = 0; row < 3; row++) {
            for (int column = 0; column < 3; column++)
                inverse->linear[row][column] = cofactors[column][row] / determinant;
            inverse->offset[row] = -oct_dot(inverse->linear[row], map->offset);
        }
        if (is_within_limit(inverse))
            return true;
    }
    return oct_fail(error, OCTRAY_BAD_ARGUMENT, "the map is singular: it would flatten the voxels");
}

void oct_affine_range(const oct_affine *map, oct_box box, int axis, double *low, double *high) {
    *low = *high = map->offset[axis];
    for (int i = 0; i < 3; i++) {
        const double near = map->linear[axis][i] * box.min.axis[i];
        const double far = map->linear[axis][i] * box.max.axis[i];
        *low += fmin(near, far);
        *high += fmax(near, far);
    }
}
