#include "app/editor/viewport.h"

#include "trace/march.h"

// Sines of the angles within which a plane is seen edge on, and a line end on.
static const double grazing = 1e-3, end_on = 0.15;

oct_picking_ray oct_pointer_ray(const oct_pointer *pointer) {
    const oct_viewport *viewport = &pointer->viewport;
    const oct_camera *camera = &viewport->camera;
    const double u = 2 * pointer->x / viewport->width - 1,
                 v = 1 - 2 * pointer->y / viewport->height;
    const oct_vec3 eye = oct_vec3_from(camera->eye), forward = oct_vec3_from(camera->forward);
    const oct_vec3 offset =
        oct_vec3_add_scaled(oct_vec3_scale(oct_vec3_from(camera->right), u * camera->half_width),
                            oct_vec3_from(camera->up), v * camera->half_height);
    if (camera->is_orthographic)
        return (oct_picking_ray){oct_vec3_add(eye, offset), forward, true};
    const oct_vec3 direction = oct_vec3_add(forward, offset);
    return (oct_picking_ray){eye, oct_vec3_scale(direction, 1 / oct_vec3_length(direction)), false};
}

oct_hit oct_picking_ray_march(oct_picking_ray ray, const oct_snapshot *snapshot,
                              const oct_leaf_observer *observer, double *distance) {
    const double origin[3] = {ray.origin.x, ray.origin.y, ray.origin.z};
    const double direction[3] = {ray.direction.x, ray.direction.y, ray.direction.z};
    oct_ray clipped;
    if (!oct_ray_make(&clipped, origin, direction, snapshot->bounds, distance))
        return (oct_hit){.outcome = OCT_MISS};
    const oct_hit hit = oct_march_ray(snapshot, &clipped, OCT_EMPTY, observer);
    *distance += hit.distance;
    return hit;
}

bool oct_ray_hits_plane(oct_picking_ray ray, int axis, double at, oct_vec3 *point) {
    const double slope = oct_vec3_at(ray.direction, axis);
    if (!(fabs(slope) > grazing))
        return false;
    const double distance = (at - oct_vec3_at(ray.origin, axis)) / slope;
    *point = oct_vec3_with(oct_vec3_add_scaled(ray.origin, ray.direction, distance), axis, at);
    return distance >= 0 || ray.is_orthographic;
}

static double depth_of(const oct_camera *camera, oct_vec3 point) {
    return oct_vec3_dot(oct_vec3_sub(point, oct_vec3_from(camera->eye)),
                        oct_vec3_from(camera->forward));
}

// The perspective divisor at a point.
static double clip_w(const oct_camera *camera, oct_vec3 point) {
    return camera->is_orthographic ? 1 : depth_of(camera, point);
}

bool oct_project_point(const oct_viewport *viewport, oct_vec3 point, oct_pointer *pointer) {
    const oct_camera *camera = &viewport->camera;
    const oct_vec3 offset = oct_vec3_sub(point, oct_vec3_from(camera->eye));
    const double w = clip_w(camera, point);
    if (!(w > 0))
        return false;
    const double u = oct_vec3_dot(offset, oct_vec3_from(camera->right)) / camera->half_width,
                 v = oct_vec3_dot(offset, oct_vec3_from(camera->up)) / camera->half_height;
    *pointer = (oct_pointer){.viewport = *viewport,
                             .x = (1 + u / w) * viewport->width / 2,
                             .y = (1 - v / w) * viewport->height / 2};
    return true;
}

double oct_pixel_width(const oct_viewport *viewport, oct_vec3 point) {
    const oct_camera *camera = &viewport->camera;
    return 2 * camera->half_height * fabs(clip_w(camera, point)) / viewport->height;
}

oct_vec3 oct_unproject(const oct_pointer *pointer, oct_vec3 point) {
    const oct_camera *camera = &pointer->viewport.camera;
    const oct_picking_ray ray = oct_pointer_ray(pointer);
    const double slope = oct_vec3_dot(ray.direction, oct_vec3_from(camera->forward));
    return oct_vec3_add_scaled(ray.origin, ray.direction, depth_of(camera, point) / slope);
}

// The parameter of the line's closest point to the picking ray. False if the line is seen end on.
static bool closest_on_line(const oct_pointer *pointer, oct_vec3 point, oct_vec3 direction,
                            double min_sine, double *along) {
    const oct_picking_ray ray = oct_pointer_ray(pointer);
    const oct_vec3 offset = oct_vec3_sub(ray.origin, point);
    const double cosine = oct_vec3_dot(direction, ray.direction);
    const double sine_squared = 1 - cosine * cosine;
    *along = (oct_vec3_dot(offset, direction) - cosine * oct_vec3_dot(offset, ray.direction)) /
             fmax(sine_squared, end_on * end_on / 4);
    return sine_squared >= min_sine * min_sine;
}

double oct_drag_along(const oct_pointer *from, const oct_pointer *to, oct_vec3 point,
                      oct_vec3 direction) {
    double start, end;
    if (closest_on_line(from, point, direction, end_on, &start) &&
        closest_on_line(to, point, direction, 0, &end))
        return end - start;
    const bool faces_eye = oct_vec3_dot(direction, oct_pointer_ray(from).direction) < 0;
    return (from->y - to->y) * oct_pixel_width(&from->viewport, point) * (faces_eye ? 1 : -1);
}
