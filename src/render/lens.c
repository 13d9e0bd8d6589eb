#include "render/lens.h"

#include <math.h>

// In voxels. Nearer than this the plane stays at the eye.
#define FAR_DEPTH 4096.0
#define VAST_SIZE 100000.0

static double nearest_depth(const oct_camera *camera, oct_box bounds) {
    double depth = 0;
    for (int axis = 0; axis < 3; axis++) {
        const double forward = camera->forward[axis];
        depth += forward * ((forward > 0 ? bounds.min : bounds.max).axis[axis] - camera->eye[axis]);
    }
    return depth;
}

oct_lens oct_lens_of(const oct_camera *camera, const oct_render_scene *scene) {
    const double nearest = nearest_depth(camera, scene->snapshot.bounds);
    const double depth = nearest > FAR_DEPTH ? nearest - 16 : 0;
    const bool has_blur = camera->lens_radius > 0;
    const double spread = camera->is_orthographic ? 1 : depth;
    oct_lens lens = {
        .start_spread = (float)spread,
        .start_blur = has_blur ? (float)(1 - depth / camera->focus_distance) : 0,
        .heading_spread = camera->is_orthographic ? 0 : 1,
        .heading_blur = has_blur ? (float)(-1 / camera->focus_distance) : 0,
        .depth = (float)depth,
        .has_blur = has_blur,
        .sees_ground = scene->ground.visible &&
                       (camera->is_orthographic || camera->eye[2] >= scene->ground.height),
        .is_vast = spread * fmax(camera->half_width, camera->half_height) > VAST_SIZE,
    };
    for (int axis = 0; axis < 3; axis++) {
        const double center = camera->eye[axis] + depth * camera->forward[axis];
        const double cell = floor(fmax(-1e9, fmin(center, 1e9)));
        lens.cell.axis[axis] = (int32_t)cell;
        lens.fraction[axis] = (float)(center - cell);
        lens.forward[axis] = (float)camera->forward[axis];
        lens.right[axis] = (float)(camera->right[axis] * camera->half_width);
        lens.up[axis] = (float)(camera->up[axis] * camera->half_height);
        lens.lens_right[axis] = (float)(camera->right[axis] * camera->lens_radius);
        lens.lens_up[axis] = (float)(camera->up[axis] * camera->lens_radius);
        lens.is_vast |= fabs(center) > OCT_COORD_LIMIT + VAST_SIZE;
    }
    return lens;
}
