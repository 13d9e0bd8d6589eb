#include "app/viewer/viewport/grid.h"

#include <math.h>

#define RATIO 8.0    // between one level's cells and the next's
#define MIN_PIXELS 3 // across the finest cell, at the camera's target
#define RADIUS 3.0   // in half heights of the picture

oct_grid oct_grid_for(const oct_viewport *viewport, int32_t ground_height) {
    const oct_camera *camera = &viewport->camera;
    const bool is_orthographic = camera->is_orthographic;
    const bool is_upright = is_orthographic && fabs(camera->forward[2]) < 1e-6;
    const int normal = !is_upright ? 2 : fabs(camera->forward[1]) > fabs(camera->forward[0]);
    const int axes[3] = {normal == 0, normal == 2 ? 1 : 2, normal};
    const double level = is_upright ? camera->target[normal] : ground_height;

    const double drop = fabs(camera->target[normal] - level);
    const double half_height =
        camera->half_height * (is_orthographic ? 1 : oct_camera_distance(camera) + drop);
    const double min = MIN_PIXELS * viewport->scale * 2 * half_height / viewport->height;
    const double cell = pow(RATIO, fmax(0, ceil(log(min) / log(RATIO))));
    const double coarsest = cell * RATIO * RATIO;

    oct_grid grid = {.cell = (float)cell,
                     .radius = (float)(fmax(RADIUS * half_height + drop, 16) / cell),
                     .axes = {axes[0], axes[1]}};
    for (int i = 0; i < 3; i++) {
        const int axis = axes[i];
        const double origin = i < 2 ? coarsest * round(camera->target[axis] / coarsest) : level;
        const double spread[2] = {camera->half_width * camera->right[axis],
                                  camera->half_height * camera->up[axis]};
        for (int side = 0; side < 2; side++) {
            grid.starts[side][i] = is_orthographic ? (float)(spread[side] / cell) : 0;
            grid.headings[side][i] = is_orthographic ? 0 : (float)spread[side];
        }
        grid.starts[2][i] = (float)((camera->eye[axis] - origin) / cell);
        grid.headings[2][i] = (float)camera->forward[axis];
        if (i < 2) {
            grid.focus[i] = (float)((camera->target[axis] - origin) / cell);
            grid.world_origin[i] = (float)(-origin / cell);
        }
    }
    return grid;
}
