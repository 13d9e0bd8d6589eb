#include "app/viewer/viewport/orbit.h"

#include "base/vec3.h"
#include "trace/march.h"

#include <math.h>
#include <string.h>

#define DEGREE (OCT_PI / 180)
#define DEFAULT_SLOPE 0.25
// Zooming stops at these half heights, in voxels.
#define NEAREST 0.25
#define FARTHEST (4.0 * OCT_COORD_LIMIT)

// A camera as a target, two angles and a zoom.
typedef struct orbit_pose {
    double target[3];
    double azimuth, elevation;
    double half_height; // of what is seen at the target, in voxels
    bool is_orthographic;
} orbit_pose;

// How far the point is from `origin` along a unit vector.
static double along(const double point[3], const double origin[3], const double unit[3]) {
    double sum = 0;
    for (int axis = 0; axis < 3; axis++)
        sum += (point[axis] - origin[axis]) * unit[axis];
    return sum;
}

static double clamp(double value, double low, double high) {
    return fmin(fmax(value, low), high);
}

static double half_height_at(const oct_camera *camera, const double point[3]) {
    if (camera->is_orthographic)
        return camera->half_height;
    return camera->half_height * along(point, camera->eye, camera->forward);
}

// The camera's pose, with the target slid along the view to the depth of `point`.
static orbit_pose pose_at(const oct_camera *camera, const double point[3]) {
    orbit_pose result = {.azimuth = atan2(camera->right[1], camera->right[0]) / DEGREE,
                         .elevation = atan2(-camera->forward[2], camera->up[2]) / DEGREE,
                         .half_height = half_height_at(camera, point),
                         .is_orthographic = camera->is_orthographic};
    if (result.half_height <= 0)
        return pose_at(camera, camera->target);
    const double slide = along(point, camera->target, camera->forward);
    for (int axis = 0; axis < 3; axis++)
        result.target[axis] = camera->target[axis] + slide * camera->forward[axis];
    return result;
}

// Right, up and backward.
static void axes_of(const orbit_pose *at, double axes[3][3]) {
    const double sin_a = sin(at->azimuth * DEGREE), cos_a = cos(at->azimuth * DEGREE);
    const double sin_e = sin(at->elevation * DEGREE), cos_e = cos(at->elevation * DEGREE);
    const double result[3][3] = {{cos_a, sin_a, 0},
                                 {-sin_a * sin_e, cos_a * sin_e, cos_e},
                                 {sin_a * cos_e, -cos_a * cos_e, sin_e}};
    memcpy(axes, result, sizeof result);
}

// A view with the pose's angles, whose position is left to automatic framing.
static oct_view auto_framed_view(const oct_orbit *orbit, const orbit_pose *at) {
    return (oct_view){.projection = at->is_orthographic ? OCT_ORTHOGRAPHIC : OCT_PERSPECTIVE,
                      .azimuth = {true, at->azimuth},
                      .elevation = {true, clamp(at->elevation, -90, 90)},
                      .fov = {!at->is_orthographic, 2 * atan(orbit->slope) / DEGREE},
                      .aperture = orbit->view.aperture};
}

// Ignores a view that is out of range.
static void try_view(oct_orbit *orbit, oct_view view) {
    oct_orbit_start(orbit, orbit->snapshot, &view, orbit->aspect, &(oct_error){0});
    orbit->is_moved = true;
}

// An orthographic eye is not given, so that it is placed clear of the voxels.
static void apply_pose(oct_orbit *orbit, const orbit_pose *at) {
    double axes[3][3];
    axes_of(at, axes);
    oct_view view = auto_framed_view(orbit, at);
    view.ortho_height = (oct_optional_number){at->is_orthographic, 2 * at->half_height};
    view.target.is_given = true;
    view.eye.is_given = !at->is_orthographic;
    for (int axis = 0; axis < 3; axis++) {
        view.target.value[axis] = at->target[axis];
        view.eye.value[axis] = at->target[axis] + axes[2][axis] * at->half_height / orbit->slope;
    }
    try_view(orbit, view);
}

bool oct_orbit_start(oct_orbit *orbit, const oct_snapshot *snapshot, const oct_view *view,
                     double aspect, oct_error *error) {
    oct_camera camera;
    if (!oct_camera_from_view(&camera, view, snapshot, aspect, error))
        return false;
    const double remembered = orbit->slope > 0 ? orbit->slope : DEFAULT_SLOPE;
    const double slope = camera.is_orthographic ? remembered : camera.half_height;
    *orbit = (oct_orbit){snapshot, aspect, *view, camera, slope, orbit->is_moved};
    return true;
}

void oct_orbit_set_aspect(oct_orbit *orbit, double aspect) {
    oct_orbit_start(orbit, orbit->snapshot, &orbit->view, aspect, &(oct_error){0}); // it is valid
}

void oct_orbit_keep_framing(oct_orbit *orbit) {
    const bool was_moved = orbit->is_moved;
    const orbit_pose at = pose_at(&orbit->camera, orbit->camera.target);
    if (at.is_orthographic)
        apply_pose(orbit, &at);
    else
        orbit->view = oct_camera_to_view(&orbit->camera);
    orbit->is_moved = was_moved;
}

bool oct_orbit_pick(const oct_orbit *orbit, oct_ndc ndc, double point[3]) {
    const oct_camera *camera = &orbit->camera;
    double origin[3], direction[3];
    for (int axis = 0; axis < 3; axis++) {
        const double across = ndc.u * camera->half_width * camera->right[axis] +
                              ndc.v * camera->half_height * camera->up[axis];
        origin[axis] = camera->eye[axis] + (camera->is_orthographic ? across : 0);
        direction[axis] = camera->forward[axis] + (camera->is_orthographic ? 0 : across);
    }
    oct_ray ray;
    double skipped = 0;
    oct_hit hit = {.outcome = OCT_MISS};
    if (oct_ray_make(&ray, origin, direction, orbit->snapshot->bounds, &skipped))
        hit = oct_march_ray(orbit->snapshot, &ray, OCT_EMPTY, NULL);
    // A ray that starts inside a solid finds no surface.
    const bool is_found = hit.outcome == OCT_HIT_SOLID && hit.face != OCT_FACE_NONE;
    const double length = oct_hypot3(direction[0], direction[1], direction[2]);
    const double depth = is_found ? (skipped + hit.distance) / length : oct_camera_distance(camera);
    for (int axis = 0; axis < 3; axis++)
        point[axis] = origin[axis] + depth * direction[axis];
    return is_found;
}

bool oct_orbit_project(const oct_orbit *orbit, const double point[3], oct_ndc *ndc) {
    const oct_camera *camera = &orbit->camera;
    const double half_height = half_height_at(camera, point);
    if (half_height <= 0)
        return false;
    *ndc = (oct_ndc){along(point, camera->eye, camera->right) / (half_height * orbit->aspect),
                     along(point, camera->eye, camera->up) / half_height};
    return true;
}

void oct_orbit_pivot(const oct_orbit *orbit, oct_ndc ndc, double pivot[3]) {
    if (oct_orbit_pick(orbit, ndc, pivot))
        return;
    const oct_box bounds = oct_framed_bounds(orbit->snapshot);
    for (int axis = 0; axis < 3; axis++)
        pivot[axis] = (bounds.min.axis[axis] + bounds.max.axis[axis]) / 2.0;
    oct_ndc middle;
    if (!oct_orbit_project(orbit, pivot, &middle) || fabs(middle.u) > 1 || fabs(middle.v) > 1)
        memcpy(pivot, orbit->camera.target, sizeof orbit->camera.target);
}

void oct_orbit_turn(oct_orbit *orbit, const double pivot[3], double azimuth, double elevation) {
    const orbit_pose before = pose_at(&orbit->camera, pivot);
    orbit_pose after = before;
    after.azimuth += azimuth;
    after.elevation = clamp(before.elevation + elevation, -90, 90);
    double from[3][3], to[3][3];
    axes_of(&before, from);
    axes_of(&after, to);
    for (int axis = 0; axis < 3; axis++) {
        after.target[axis] = pivot[axis];
        for (int side = 0; side < 3; side++)
            after.target[axis] += along(before.target, pivot, from[side]) * to[side][axis];
    }
    apply_pose(orbit, &after);
}

void oct_orbit_pan(oct_orbit *orbit, const double anchor[3], oct_ndc by) {
    const oct_camera *camera = &orbit->camera;
    orbit_pose at = pose_at(camera, anchor);
    for (int axis = 0; axis < 3; axis++)
        at.target[axis] -=
            at.half_height * (by.u * orbit->aspect * camera->right[axis] + by.v * camera->up[axis]);
    apply_pose(orbit, &at);
}

void oct_orbit_zoom(oct_orbit *orbit, const double anchor[3], double factor) {
    orbit_pose at = pose_at(&orbit->camera, anchor);
    const double scale =
        clamp(1 / factor, fmin(1, NEAREST / at.half_height), fmax(1, FARTHEST / at.half_height));
    at.half_height *= scale;
    for (int axis = 0; axis < 3; axis++)
        at.target[axis] = anchor[axis] + scale * (at.target[axis] - anchor[axis]);
    apply_pose(orbit, &at);
}

void oct_orbit_look_around(oct_orbit *orbit, double azimuth, double elevation) {
    const oct_camera *camera = &orbit->camera;
    orbit_pose at = pose_at(camera, camera->target);
    at.azimuth += azimuth;
    at.elevation = clamp(at.elevation + elevation, -90, 90);
    double axes[3][3];
    axes_of(&at, axes);
    for (int axis = 0; axis < 3; axis++)
        at.target[axis] = camera->eye[axis] - oct_camera_distance(camera) * axes[2][axis];
    apply_pose(orbit, &at);
}

void oct_orbit_fly(oct_orbit *orbit, const double by[3]) {
    const oct_camera *camera = &orbit->camera;
    orbit_pose at = pose_at(camera, camera->target);
    for (int axis = 0; axis < 3; axis++)
        at.target[axis] +=
            oct_camera_distance(camera) *
            (by[0] * camera->right[axis] + by[1] * (axis == 2) + by[2] * camera->forward[axis]);
    apply_pose(orbit, &at);
}

void oct_orbit_look_from(oct_orbit *orbit, double azimuth, double elevation) {
    orbit_pose at = pose_at(&orbit->camera, orbit->camera.target);
    at.azimuth = azimuth;
    at.elevation = elevation;
    if (orbit->view.target.is_given)
        apply_pose(orbit, &at);
    else
        try_view(orbit, auto_framed_view(orbit, &at));
}

void oct_orbit_frame_all(oct_orbit *orbit) {
    const orbit_pose at = pose_at(&orbit->camera, orbit->camera.target);
    try_view(orbit, auto_framed_view(orbit, &at));
}

bool oct_orbit_shows_box(const oct_orbit *orbit, oct_box box) {
    for (int corner = 0; corner < 8; corner++) {
        double point[3];
        for (int axis = 0; axis < 3; axis++)
            point[axis] = corner >> axis & 1 ? box.max.axis[axis] : box.min.axis[axis];
        oct_ndc ndc;
        if (!oct_orbit_project(orbit, point, &ndc) || fabs(ndc.u) > 1 || fabs(ndc.v) > 1)
            return false;
    }
    return true;
}

// Fits the box's bounding sphere, which leaves room for handles from any side.
void oct_orbit_frame_box(oct_orbit *orbit, oct_box box) {
    orbit_pose at = pose_at(&orbit->camera, orbit->camera.target);
    double radius = 0;
    for (int axis = 0; axis < 3; axis++) {
        at.target[axis] = (box.min.axis[axis] + box.max.axis[axis]) / 2.0;
        radius = hypot(radius, box.max.axis[axis] - at.target[axis]);
    }
    at.half_height = (radius + 1) * hypot(1 / fmin(1, orbit->aspect), orbit->slope);
    apply_pose(orbit, &at);
}

void oct_orbit_toggle_projection(oct_orbit *orbit) {
    double middle[3];
    oct_orbit_pick(orbit, (oct_ndc){0, 0}, middle);
    orbit_pose at = pose_at(&orbit->camera, middle);
    at.is_orthographic = !at.is_orthographic;
    apply_pose(orbit, &at);
}
