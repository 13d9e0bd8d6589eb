// A resolved camera: position, basis and projection.
#ifndef OCT_RENDER_CAMERA_H
#define OCT_RENDER_CAMERA_H

#include "scene/view.h"
#include "tree/snapshot.h"

// The point (u, v) of the picture, each from -1 at the left or bottom edge to 1, looks along
// forward + u * half_width * right + v * half_height * up from the eye. In an orthographic camera
// it looks along `forward`, from eye + u * half_width * right + v * half_height * up.
typedef struct oct_camera {
    bool is_orthographic;
    double eye[3];
    double target[3];                   // the point straight ahead that the camera orbits about
    double forward[3], right[3], up[3]; // unit vectors
    double half_width, half_height;
    double lens_radius;    // 0 keeps everything sharp
    double focus_distance; // along `forward`
} oct_camera;

// Chooses what the view leaves unset so that the snapshot's voxels are framed well in a picture
// whose width is `aspect` times its height. Fails, naming the value, if the view is invalid.
bool oct_camera_from_view(oct_camera *camera, const oct_view *view, const oct_snapshot *snapshot,
                          double aspect, oct_error *error);

// Frame `frame`, from 0, of `frames` that go once around the vertical through the target. What the
// view leaves unset is chosen so that the voxels fit from every side.
bool oct_camera_on_turntable(oct_camera *camera, const oct_view *view, const oct_snapshot *snapshot,
                             double aspect, int frame, int frames, oct_error *error);

// What a camera frames: the voxels' bounds, or a patch of floor about the origin if there are none.
oct_box oct_framed_bounds(const oct_snapshot *snapshot);
// From the eye to the target.
double oct_camera_distance(const oct_camera *camera);
// A view with everything set, which gives this camera again whatever the voxels are.
oct_view oct_camera_to_view(const oct_camera *camera);

#endif
