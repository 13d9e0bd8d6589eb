// A camera converted to floats, from which the back ends make rays.
#ifndef OCT_RENDER_LENS_H
#define OCT_RENDER_LENS_H

#include "render/camera.h"
#include "render/render_scene.h"

// Rays start on a plane square to the camera's axis. It passes through the eye unless the voxels
// are far away; then it is moved up to them, so that floats can still tell voxels apart.
//
// For the picture's point (u, v) and the lens's point (a, b) in the unit disc, let
// spread = u * right + v * up and blur = a * lens_right + b * lens_up. The ray starts at
// cell + fraction + spread * start_spread + blur * start_blur, and heads along
// forward + spread * heading_spread + blur * heading_blur.
typedef struct oct_lens {
    oct_point cell;
    float fraction[3];
    float forward[3], right[3], up[3], lens_right[3], lens_up[3];
    float start_spread, start_blur, heading_spread, heading_blur;
    float depth; // of the plane, from the eye
    bool has_blur;
    bool sees_ground; // a ray that heads down hits it, though perhaps before the plane
    bool is_vast;     // rays may start past OCT_RAY_CELL_LIMIT, and must be moved up one by one
} oct_lens;

oct_lens oct_lens_of(const oct_camera *camera, const oct_render_scene *scene);

#endif
