#include "trace/grid_walk.h"

#include <math.h>

typedef struct walker {
    const dense_grid *grid;
    int64_t medium;
    int step[3];
    bool crosses[3];
    oct_point voxel;
    oct_face face;
} walker;

static int64_t cell_at(const walker *w) {
    oct_value value;
    return dense_get(w->grid, w->voxel, &value) ? (int64_t)value : DENSE_EMPTY;
}

// Makes the moves in one order, and stops in the first voxel that is not the medium. True if it
// made them all.
static bool move_in_order(walker *w, const int order[3]) {
    for (int i = 0; i < 3; i++) {
        const int axis = order[i];
        if (!w->crosses[axis])
            continue;
        if (cell_at(w) != w->medium)
            return false;
        w->voxel.axis[axis] += w->step[axis];
        w->face = (oct_face)(2 * axis + (w->step[axis] < 0));
    }
    return true;
}

static bool cross(walker *w) {
    static const int orders[6][3] = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2},
                                     {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
    for (int i = 0; i < 6; i++) {
        walker attempt = *w;
        if (move_in_order(&attempt, orders[i])) {
            *w = attempt;
            return true;
        }
    }
    return move_in_order(w, orders[0]);
}

static bool has_left(const walker *w) {
    for (int axis = 0; axis < 3; axis++)
        if ((w->step[axis] <= 0 && w->voxel.axis[axis] < w->grid->box.min.axis[axis] - 1) ||
            (w->step[axis] >= 0 && w->voxel.axis[axis] > w->grid->box.max.axis[axis]))
            return true;
    return false;
}

// Marks the planes that come next, and gives their time. Division is correctly rounded, so equal
// quotients are equal doubles.
static double next_crossing(walker *w, const oct_ray *ray, grid_walk *walk) {
    double times[3];
    for (int axis = 0; axis < 3; axis++) {
        const int plane = w->voxel.axis[axis] + (w->step[axis] > 0) - ray->cell.axis[axis];
        times[axis] =
            w->step[axis] ? ((double)plane - ray->fraction[axis]) / ray->direction[axis] : INFINITY;
    }
    const double time = fmin(times[0], fmin(times[1], times[2]));
    int planes = 0;
    for (int axis = 0; axis < 3; axis++) {
        w->crosses[axis] = times[axis] == time;
        planes += w->crosses[axis];
        walk->was_close |= !w->crosses[axis] && times[axis] < time * (1 + 1e-6);
    }
    walk->edges += planes == 2;
    walk->vertices += planes == 3;
    return time;
}

grid_walk walk_grid(const dense_grid *grid, const oct_ray *ray, int64_t medium) {
    walker w = {.grid = grid, .medium = medium, .voxel = ray->cell, .face = OCT_FACE_NONE};
    double length = 0;
    for (int axis = 0; axis < 3; axis++) {
        w.step[axis] = (ray->direction[axis] > 0) - (ray->direction[axis] < 0);
        length = hypot(length, ray->direction[axis]);
    }
    grid_walk walk = {.hit.outcome = OCT_MISS};
    double distance = 0;
    while (cell_at(&w) == medium) {
        distance = next_crossing(&w, ray, &walk) * length;
        walk.was_close |= fabs(distance / ray->t_max - 1) < 1e-6;
        if (has_left(&w) || distance >= ray->t_max)
            return walk;
        walk.blocked_corners += !cross(&w);
    }
    const bool is_empty = cell_at(&w) == DENSE_EMPTY;
    walk.hit = (oct_hit){is_empty ? OCT_HIT_EMPTY : OCT_HIT_SOLID, (float)distance, w.voxel, w.face,
                         is_empty ? 0 : (oct_value)cell_at(&w)};
    return walk;
}
