// All in doubles: floats cannot aim at a voxel that lies 500,000 from the origin.
#include "render/camera.h"

#include "base/vec3.h"

#include <assert.h>
#include <math.h>
#include <string.h>

static const double degree = OCT_PI / 180;
static const double default_azimuth = 36, default_elevation = 27;
// Automatic framing uses a longer lens than a camera whose eye is given.
static const double framing_fov = 28, placed_fov = 45, widest_framing_fov = 60;
static const double filled_share = 0.88; // of the picture's width or height

typedef struct angle {
    double sine, cosine;
} angle;

static double given_or(oct_optional_number number, double otherwise) {
    return number.is_given ? number.value : otherwise;
}

// Exact at multiples of 45, so that views along axes and diagonals are exactly so.
static angle angle_of(double degrees) {
    static const double sines[8] = {0, OCT_SQRT_HALF,  1,  OCT_SQRT_HALF,
                                    0, -OCT_SQRT_HALF, -1, -OCT_SQRT_HALF};
    const double turned = fmod(degrees, 360);
    if (fmod(turned, 45) != 0)
        return (angle){sin(turned * degree), cos(turned * degree)};
    const int eighths = (int)(turned / 45) + 8;
    return (angle){sines[eighths % 8], sines[(eighths + 2) % 8]};
}

// ---- Direction

// Faces opposite to `backward`, of any length. Straight up or down, the azimuth turns the picture.
static void look_against(oct_camera *camera, const double backward[3], angle azimuth) {
    const double length = oct_length(backward), horizontal = hypot(backward[0], backward[1]);
    double *forward = camera->forward, *right = camera->right;
    for (int axis = 0; axis < 3; axis++)
        forward[axis] = -backward[axis] / length;
    right[0] = horizontal > 0 ? -backward[1] / horizontal : azimuth.cosine;
    right[1] = horizontal > 0 ? backward[0] / horizontal : azimuth.sine;
    right[2] = 0;
    camera->up[0] = right[1] * forward[2];
    camera->up[1] = -right[0] * forward[2];
    camera->up[2] = horizontal / length;
}

static bool keeps_eye(const oct_view *view) {
    return view->eye.is_given && view->projection != OCT_ISOMETRIC && !view->azimuth.is_given &&
           !view->elevation.is_given;
}

// `offset` is from the target to the view's eye, or zero if it has none.
static void aim(oct_camera *camera, const oct_view *view, const double offset[3]) {
    const bool is_isometric = view->projection == OCT_ISOMETRIC;
    if (keeps_eye(view)) {
        look_against(camera, offset, angle_of(0));
        return;
    }
    angle azimuth = angle_of(default_azimuth), elevation = angle_of(default_elevation);
    if (is_isometric) {
        azimuth = (angle){offset[0] < 0 ? -OCT_SQRT_HALF : OCT_SQRT_HALF,
                          offset[1] > 0 ? -OCT_SQRT_HALF : OCT_SQRT_HALF};
        elevation = (angle){offset[2] < 0 ? -OCT_SQRT_HALF : OCT_SQRT_HALF, 1};
    } else if (view->eye.is_given) {
        const double horizontal = hypot(offset[0], offset[1]);
        azimuth =
            horizontal > 0 ? (angle){offset[0] / horizontal, -offset[1] / horizontal} : angle_of(0);
        elevation = (angle){offset[2], horizontal};
    }
    if (view->azimuth.is_given)
        azimuth = angle_of(view->azimuth.value);
    if (view->elevation.is_given)
        elevation = angle_of(view->elevation.value);
    const double backward[3] = {azimuth.sine * elevation.cosine, -azimuth.cosine * elevation.cosine,
                                elevation.sine};
    look_against(camera, backward, azimuth);
}

// ---- Framing

typedef struct framing {
    const oct_snapshot *snapshot;
    double pivot[3]; // the first choice of target
    const double *forward;
    bool spins;     // frame all that the voxels sweep as they turn about the pivot's vertical
    bool may_shift; // the target may move across the picture
} framing;

enum { MAX_OPENED_NODES = 400, EMPTY_SCENE_RADIUS = 8 };

typedef struct support_search {
    const framing *frame;
    const double *direction;
    double best;
    int nodes_left;
} support_search;

oct_box oct_framed_bounds(const oct_snapshot *snapshot) {
    const oct_box floor = {{{-EMPTY_SCENE_RADIUS, -EMPTY_SCENE_RADIUS, 0}},
                           {{EMPTY_SCENE_RADIUS, EMPTY_SCENE_RADIUS, EMPTY_SCENE_RADIUS}}};
    return oct_box_is_empty(snapshot->bounds) ? floor : snapshot->bounds;
}

static double box_support(const support_search *state, oct_box box) {
    const double *direction = state->direction, *pivot = state->frame->pivot;
    double along[3], away[3];
    for (int axis = 0; axis < 3; axis++) {
        const double low = box.min.axis[axis] - pivot[axis],
                     high = box.max.axis[axis] - pivot[axis];
        along[axis] = direction[axis] * (direction[axis] > 0 ? high : low);
        away[axis] = high > -low ? high : low;
    }
    if (!state->frame->spins)
        return along[0] + along[1] + along[2];
    const double horizontal_squared = direction[0] * direction[0] + direction[1] * direction[1];
    return sqrt(horizontal_squared * (away[0] * away[0] + away[1] * away[1])) + along[2];
}

static int farthest_cell(const double support[OCT_NODE_CELLS]) {
    int farthest = 0;
    for (int index = 1; index < OCT_NODE_CELLS; index++)
        if (support[index] > support[farthest])
            farthest = index;
    return farthest;
}

static void open_node(support_search *state, oct_node node, oct_point origin, int level) {
    const oct_snapshot *snapshot = state->frame->snapshot;
    oct_cell_bounds cells;
    oct_snapshot_cell_bounds(snapshot, node, origin, level, &cells);
    double support[OCT_NODE_CELLS];
    for (int index = 0; index < OCT_NODE_CELLS; index++)
        support[index] =
            cells.filled >> index & 1 ? box_support(state, cells.bounds[index]) : -HUGE_VAL;
    state->nodes_left--;
    for (int index = farthest_cell(support); support[index] > state->best;
         index = farthest_cell(support)) {
        if (cells.gray >> index & 1 && state->nodes_left > 0)
            open_node(state, oct_node_cell(snapshot->pool, node, index),
                      oct_cell_origin(origin, level - 2, index), level - 2);
        else
            state->best = support[index];
        support[index] = -HUGE_VAL;
    }
}

// The support function of the voxels' convex hull: the greatest dot product of `direction` with any
// of their points, measured from the pivot. It is found by branch and bound over the nodes' bounds,
// the farthest cell first. To limit the work it may be a little more, never less.
static double hull_support(const framing *frame, const double direction[3]) {
    const oct_snapshot *snapshot = frame->snapshot;
    support_search state = {frame, direction, -HUGE_VAL, MAX_OPENED_NODES};
    if (!oct_box_is_empty(snapshot->bounds))
        open_node(&state, oct_node_at(snapshot->pool, snapshot->root), snapshot->origin,
                  snapshot->level);
    // Nothing is found in an empty scene, or in a damaged file.
    return state.best > -HUGE_VAL ? state.best : box_support(&state, oct_framed_bounds(snapshot));
}

// Where two planes that touch the voxels on either side cross the line `across` through the pivot.
// They spread by `slope` along the view, as a picture's opposite edges do.
typedef struct frame_span {
    double middle, half_size;
} frame_span;

static frame_span span_of(const framing *frame, const double across[3], double slope) {
    double support[2];
    for (int side = 0; side < 2; side++) {
        double normal[3] = {0};
        oct_add_scaled(normal, across, side ? 1 : -1);
        oct_add_scaled(normal, frame->forward, -slope);
        support[side] = hull_support(frame, normal);
    }
    if (!frame->may_shift)
        return (frame_span){0, fmax(support[0], support[1])};
    return (frame_span){(support[1] - support[0]) / 2, (support[1] + support[0]) / 2};
}

// The shift that centres the voxels for an eye at `distance`: that of the narrowest planes that
// meet there, found by bisection below `slope`.
static double centring_shift(const framing *frame, const double across[3], double slope,
                             double distance) {
    double low = 0, high = slope;
    for (int step = 0; step < 10; step++) {
        const double middle = (low + high) / 2;
        if (span_of(frame, across, middle).half_size <= middle * distance)
            high = middle;
        else
            low = middle;
    }
    return span_of(frame, across, high).middle;
}

// Centres the target, and returns the eye's distance from it.
static double frame_perspective(oct_camera *camera, const framing *frame) {
    const double wide = camera->half_width * filled_share,
                 high = camera->half_height * filled_share;
    const double distance = fmax(1, fmax(span_of(frame, camera->right, wide).half_size / wide,
                                         span_of(frame, camera->up, high).half_size / high));
    if (frame->may_shift) {
        oct_add_scaled(camera->target, camera->right,
                       centring_shift(frame, camera->right, wide, distance));
        oct_add_scaled(camera->target, camera->up,
                       centring_shift(frame, camera->up, high, distance));
    }
    return distance;
}

// Centres the target, and returns half the height that shows everything.
static double frame_orthographic(oct_camera *camera, const framing *frame, double aspect) {
    const frame_span wide = span_of(frame, camera->right, 0), high = span_of(frame, camera->up, 0);
    oct_add_scaled(camera->target, camera->right, wide.middle);
    oct_add_scaled(camera->target, camera->up, high.middle);
    return fmax(wide.half_size / aspect, high.half_size) / filled_share;
}

// Parallel rays must start before every voxel and, where the slant allows, above the ground.
static double orthographic_distance(const oct_camera *camera, const framing *frame) {
    double backward[3] = {0};
    oct_add_scaled(backward, camera->forward, -1);
    const double clear = fmax(0, hull_support(frame, backward)) + 2;
    if (backward[2] <= 0)
        return clear;
    const double floor = oct_framed_bounds(frame->snapshot).min.z;
    const double sunk = floor + 1 - (camera->target[2] - camera->half_height * camera->up[2]);
    return fmax(clear, fmin(sunk / backward[2], 64 * camera->half_height));
}

static double lens_half_height(const oct_view *view, double aspect) {
    if (view->fov.is_given || view->eye.is_given)
        return tan(given_or(view->fov, placed_fov) * degree / 2);
    return fmin(tan(framing_fov * degree / 2), tan(widest_framing_fov * degree / 2) / aspect);
}

static void set_half_height(oct_camera *camera, double half_height, double aspect) {
    camera->half_height = half_height;
    camera->half_width = half_height * aspect;
}

// Sets the picture's size and returns the eye's distance, which is `distance` if the view has one.
static double fit(oct_camera *camera, const oct_view *view, const framing *frame, double aspect,
                  double distance) {
    const double zoom = given_or(view->zoom, 1);
    if (camera->is_orthographic) {
        const double fitting = frame_orthographic(camera, frame, aspect);
        set_half_height(camera, given_or(view->ortho_height, 2 * fitting) / 2 / zoom, aspect);
        return view->eye.is_given ? distance : orthographic_distance(camera, frame);
    }
    set_half_height(camera, lens_half_height(view, aspect), aspect);
    if (!view->eye.is_given)
        distance = frame_perspective(camera, frame);
    set_half_height(camera, camera->half_height / zoom, aspect);
    return distance;
}

// Slides the target along the view, back onto the vertical that a spinning scene was fitted about.
// Returns how far.
static double slide_to_pivot(oct_camera *camera, const double pivot[3]) {
    const double *forward = camera->forward;
    const double horizontal_squared = forward[0] * forward[0] + forward[1] * forward[1];
    if (horizontal_squared < 1e-9)
        return 0;
    const double slide = ((pivot[0] - camera->target[0]) * forward[0] +
                          (pivot[1] - camera->target[1]) * forward[1]) /
                         horizontal_squared;
    oct_add_scaled(camera->target, forward, slide);
    return slide;
}

static bool resolve(oct_camera *camera, const oct_view *view, const oct_snapshot *snapshot,
                    double aspect, bool spins, oct_error *error) {
    assert(aspect > 0);
    if (!oct_view_check(view, error))
        return false;
    *camera = (oct_camera){.is_orthographic = view->projection == OCT_PROJECTION_UNSET
                                                  ? view->ortho_height.is_given
                                                  : view->projection != OCT_PERSPECTIVE};
    framing frame = {.snapshot = snapshot,
                     .spins = spins,
                     .forward = camera->forward,
                     .may_shift = !view->eye.is_given && !view->target.is_given};
    const oct_box bounds = oct_framed_bounds(snapshot);
    double offset[3];
    for (int axis = 0; axis < 3; axis++) {
        const double centre = (bounds.min.axis[axis] + bounds.max.axis[axis]) / 2.0;
        camera->target[axis] = view->target.is_given ? view->target.value[axis] : centre;
        frame.pivot[axis] = camera->target[axis];
        offset[axis] = view->eye.is_given ? view->eye.value[axis] - camera->target[axis] : 0;
    }
    double distance = oct_length(offset);
    if (view->eye.is_given && distance < 1e-9)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "the eye and the target are both at %g,%g,%g",
                        camera->target[0], camera->target[1], camera->target[2]);
    aim(camera, view, offset);
    distance = fit(camera, view, &frame, aspect, distance);
    memcpy(camera->eye, camera->target, sizeof camera->eye);
    oct_add_scaled(camera->eye, camera->forward, -distance);
    if (keeps_eye(view))
        memcpy(camera->eye, view->eye.value, sizeof camera->eye);
    if (spins)
        distance += slide_to_pivot(camera, frame.pivot);
    camera->lens_radius = given_or(view->aperture, 0) / 2;
    camera->focus_distance = given_or(view->focus, fmax(distance, 1e-4));
    return true;
}

bool oct_camera_from_view(oct_camera *camera, const oct_view *view, const oct_snapshot *snapshot,
                          double aspect, oct_error *error) {
    return resolve(camera, view, snapshot, aspect, false, error);
}

static void turn_about_z(double vector[3], angle by) {
    const double x = vector[0], y = vector[1];
    vector[0] = x * by.cosine - y * by.sine;
    vector[1] = x * by.sine + y * by.cosine;
}

bool oct_camera_on_turntable(oct_camera *camera, const oct_view *view, const oct_snapshot *snapshot,
                             double aspect, int frame, int frames, oct_error *error) {
    assert(frames > 0);
    if (!resolve(camera, view, snapshot, aspect, true, error))
        return false;
    const angle by = angle_of(360.0 * frame / frames);
    oct_add_scaled(camera->eye, camera->target, -1);
    turn_about_z(camera->eye, by);
    oct_add_scaled(camera->eye, camera->target, 1);
    turn_about_z(camera->forward, by);
    turn_about_z(camera->right, by);
    turn_about_z(camera->up, by);
    return true;
}

double oct_camera_distance(const oct_camera *camera) {
    return oct_vec3_length(oct_vec3_sub(oct_vec3_from(camera->target), oct_vec3_from(camera->eye)));
}

oct_view oct_camera_to_view(const oct_camera *camera) {
    const bool is_ortho = camera->is_orthographic, is_vertical = camera->up[2] == 0;
    oct_view view = {
        .projection = is_ortho ? OCT_ORTHOGRAPHIC : OCT_PERSPECTIVE,
        .eye.is_given = true,
        .target.is_given = true,
        .azimuth = {is_vertical, atan2(camera->right[1], camera->right[0]) / degree},
        .fov = {!is_ortho, 2 * atan(camera->half_height) / degree},
        .ortho_height = {is_ortho, 2 * camera->half_height},
        .aperture = {true, 2 * camera->lens_radius},
        .focus = {true, camera->focus_distance},
    };
    memcpy(view.eye.value, camera->eye, sizeof camera->eye);
    memcpy(view.target.value, camera->target, sizeof camera->target);
    return view;
}
