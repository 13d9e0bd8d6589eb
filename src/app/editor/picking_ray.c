#include "app/editor/picking_ray.h"

#include "trace/march.h"

// Sines of the angles within which a plane is seen edge on, and a line end on.
static const double grazing = 1e-3, end_on = 0.15;

oct_sight oct_sight_of(const oct_pointer *pointer) {
    const oct_viewport *viewport = &pointer->viewport;
    const oct_camera *camera = &viewport->camera;
    const double u = 2 * pointer->x / viewport->width - 1,
                 v = 1 - 2 * pointer->y / viewport->height;
    const oct_dvec eye = oct_dvec_from(camera->eye), forward = oct_dvec_from(camera->forward);
    const oct_dvec spread =
        oct_dvec_moved(oct_dvec_times(oct_dvec_from(camera->right), u * camera->half_width),
                       oct_dvec_from(camera->up), v * camera->half_height);
    if (camera->is_orthographic)
        return (oct_sight){oct_dvec_plus(eye, spread), forward, true};
    const oct_dvec heading = oct_dvec_plus(forward, spread);
    return (oct_sight){eye, oct_dvec_times(heading, 1 / oct_dvec_length(heading)), false};
}

oct_hit oct_sight_march(oct_sight sight, const oct_snapshot *snapshot,
                        const oct_leaf_observer *observer, double *distance) {
    const double origin[3] = {sight.origin.x, sight.origin.y, sight.origin.z};
    const double direction[3] = {sight.direction.x, sight.direction.y, sight.direction.z};
    oct_ray ray;
    if (!oct_ray_make(&ray, origin, direction, snapshot->bounds, distance))
        return (oct_hit){.outcome = OCT_MISS};
    const oct_hit hit = oct_march_ray(snapshot, &ray, OCT_EMPTY, observer);
    *distance += hit.distance;
    return hit;
}

bool oct_sight_meets(oct_sight sight, int axis, double at, oct_dvec *point) {
    const double slope = oct_dvec_at(sight.direction, axis);
    if (!(fabs(slope) > grazing))
        return false;
    const double distance = (at - oct_dvec_at(sight.origin, axis)) / slope;
    *point = oct_dvec_with(oct_dvec_moved(sight.origin, sight.direction, distance), axis, at);
    return distance >= 0 || sight.is_two_way;
}

static double depth_of(const oct_camera *camera, oct_dvec point) {
    return oct_dvec_dot(oct_dvec_minus(point, oct_dvec_from(camera->eye)),
                        oct_dvec_from(camera->forward));
}

// By how much the picture has spread at a point's depth.
static double spread_at(const oct_camera *camera, oct_dvec point) {
    return camera->is_orthographic ? 1 : depth_of(camera, point);
}

bool oct_pointer_at(const oct_viewport *viewport, oct_dvec point, oct_pointer *pointer) {
    const oct_camera *camera = &viewport->camera;
    const oct_dvec offset = oct_dvec_minus(point, oct_dvec_from(camera->eye));
    const double spread = spread_at(camera, point);
    if (!(spread > 0))
        return false;
    const double u = oct_dvec_dot(offset, oct_dvec_from(camera->right)) / camera->half_width,
                 v = oct_dvec_dot(offset, oct_dvec_from(camera->up)) / camera->half_height;
    *pointer = (oct_pointer){.viewport = *viewport,
                             .x = (1 + u / spread) * viewport->width / 2,
                             .y = (1 - v / spread) * viewport->height / 2};
    return true;
}

double oct_pixel_width(const oct_viewport *viewport, oct_dvec point) {
    const oct_camera *camera = &viewport->camera;
    return 2 * camera->half_height * fabs(spread_at(camera, point)) / viewport->height;
}

oct_dvec oct_pointer_beside(const oct_pointer *pointer, oct_dvec point) {
    const oct_camera *camera = &pointer->viewport.camera;
    const oct_sight sight = oct_sight_of(pointer);
    const double slope = oct_dvec_dot(sight.direction, oct_dvec_from(camera->forward));
    return oct_dvec_moved(sight.origin, sight.direction, depth_of(camera, point) / slope);
}

// Where along the line it comes nearest to the sight. False if it is seen end on.
static bool nearest_along(const oct_pointer *pointer, oct_dvec point, oct_dvec direction,
                          double least_sine, double *along) {
    const oct_sight sight = oct_sight_of(pointer);
    const oct_dvec offset = oct_dvec_minus(sight.origin, point);
    const double cosine = oct_dvec_dot(direction, sight.direction);
    const double sine_squared = 1 - cosine * cosine;
    *along = (oct_dvec_dot(offset, direction) - cosine * oct_dvec_dot(offset, sight.direction)) /
             fmax(sine_squared, end_on * end_on / 4);
    return sine_squared >= least_sine * least_sine;
}

double oct_drag_along(const oct_pointer *from, const oct_pointer *to, oct_dvec point,
                      oct_dvec direction) {
    double start, end;
    if (nearest_along(from, point, direction, end_on, &start) &&
        nearest_along(to, point, direction, 0, &end))
        return end - start;
    const bool faces_eye = oct_dvec_dot(direction, oct_sight_of(from).direction) < 0;
    return (from->y - to->y) * oct_pixel_width(&from->viewport, point) * (faces_eye ? 1 : -1);
}
