// box, sphere, ellipsoid, cylinder, cone, line and shape.
#include "script/bindings/bindings.h"

#include "edit/morphology.h"
#include "edit/shapes/shapes.h"

#include <math.h>

#define MIN_EXTENT 1e-6

static double read_radius(const oct_call *call, const char *key) {
    return oct_arg_number(call, key, 0, OCT_SHAPE_LIMIT);
}

// A centre on a low face is inside and one on a high face is not, so boxes that meet never overlap.
oct_box oct_read_box(const oct_call *call) {
    double from[3], to[3];
    oct_arg_numbers(call, "from", 3, from);
    oct_arg_numbers(call, "to", 3, to);
    oct_box box;
    for (int axis = 0; axis < 3; axis++) {
        box.min.axis[axis] = (int32_t)ceil(fmin(from[axis], to[axis]) - 0.5);
        box.max.axis[axis] = (int32_t)ceil(fmax(from[axis], to[axis]) - 0.5);
    }
    return box;
}

static int draw_box(const oct_call *call) {
    const oct_shape box = oct_box_shape(oct_read_box(call));
    return oct_draw_shape(call, &box);
}

static int draw_sphere(const oct_call *call) {
    double centre[3];
    oct_arg_numbers(call, "at", 3, centre);
    const oct_ellipsoid sphere = oct_sphere_shape(centre, read_radius(call, "radius"));
    return oct_draw_shape(call, &sphere.shape);
}

static int draw_ellipsoid(const oct_call *call) {
    double centre[3], radii[3];
    oct_arg_numbers(call, "at", 3, centre);
    oct_arg_numbers(call, "radius", 3, radii);
    if (fmin(radii[0], fmin(radii[1], radii[2])) < MIN_EXTENT)
        oct_call_fail(call, "each item of 'radius' must be above 0");
    const oct_ellipsoid ellipsoid = oct_ellipsoid_shape(centre, radii);
    return oct_draw_shape(call, &ellipsoid.shape);
}

static int draw_tapered(const oct_call *call, double from_radius, double to_radius) {
    double from[3], to[3];
    oct_arg_numbers(call, "from", 3, from);
    oct_arg_numbers(call, "to", 3, to);
    if (fabs(to[0] - from[0]) + fabs(to[1] - from[1]) + fabs(to[2] - from[2]) < MIN_EXTENT)
        oct_call_fail(call, "'from' and 'to' must be different points");
    const oct_cone cone = oct_cone_shape(from, to, from_radius, to_radius);
    return oct_draw_shape(call, &cone.shape);
}

static int draw_cylinder(const oct_call *call) {
    const double radius = read_radius(call, "radius");
    return draw_tapered(call, radius, radius);
}

static int draw_cone(const oct_call *call) {
    double tip_radius = 0;
    oct_arg_update_number(call, "tip_radius", 0, OCT_SHAPE_LIMIT, &tip_radius);
    return draw_tapered(call, read_radius(call, "radius"), tip_radius);
}

static int draw_line(const oct_call *call) {
    double from[3], to[3], radius = 0;
    oct_arg_numbers(call, "from", 3, from);
    oct_arg_numbers(call, "to", 3, to);
    oct_arg_update_number(call, "radius", 0, OCT_SHAPE_LIMIT, &radius);
    const oct_line line = oct_line_shape(from, to, radius);
    return oct_draw_shape(call, &line.shape);
}

// ---- A Lua predicate as a shape. It is called during an edit, so neither its errors nor the
// watchdog's jump may unwind past it.

typedef struct predicate_shape {
    const oct_call *call;
    int function; // its stack index
    oct_box box;
    int layer;
    oct_brush brush;
    bool keeps_colors; // painting with no 'color': a result of true keeps the voxel's
    int status;        // Lua's; the error's value stays on the stack
    // The voxel being tested, and the result.
    oct_point voxel;
    oct_value value;
    bool is_inside;
} predicate_shape;

static int call_predicate(lua_State *lua) {
    predicate_shape *request = lua_touserdata(lua, 1);
    for (int axis = 0; axis < 3; axis++)
        lua_pushinteger(lua, request->voxel.axis[axis]);
    lua_call(lua, 3, 1);
    request->is_inside = lua_toboolean(lua, -1);
    uint32_t color = oct_value_color(request->value);
    if (request->is_inside && lua_isboolean(lua, -1) && request->keeps_colors) {
        oct_value present = 0;
        oct_tree_get(oct_scene_voxels(request->call->session->scene, request->layer),
                     request->voxel, &present);
        color = oct_value_color(present);
    }
    if (request->is_inside && !lua_isboolean(lua, -1) && !oct_to_color(lua, &color))
        oct_call_reject(request->call, "the result of 'inside'",
                        "true, false, nil or " OCT_A_COLOR);
    request->value = oct_value_of(color, oct_value_material(request->value));
    return 0;
}

static void call_predicate_protected(void *user) {
    predicate_shape *request = user;
    lua_State *lua = request->call->lua;
    lua_pushcfunction(lua, call_predicate);
    lua_pushlightuserdata(lua, request);
    lua_pushvalue(lua, request->function);
    request->status = lua_pcall(lua, 2, 0, 0);
}

static bool sample(void *user, oct_point voxel, oct_value *value) {
    predicate_shape *request = user;
    request->voxel = voxel;
    request->value = *value;
    if (request->status != LUA_OK ||
        !oct_watchdog_run(&request->call->session->watchdog, call_predicate_protected, request))
        return false;
    *value = request->value;
    return request->is_inside;
}

static bool has_sampling_ended(void *user) {
    const predicate_shape *request = user;
    oct_session_limit_pool(request->call->session); // the function may have taken memory
    return request->status != LUA_OK || request->call->session->watchdog.has_expired;
}

// Adding calls the predicate for the whole box, and the other modes only for solid voxels.
static bool check_time(const predicate_shape *request, const oct_tree *tree,
                       const oct_context *context, oct_error *error) {
    const oct_box box =
        oct_box_clipped(request->box, oct_cell_box(OCT_WORLD_ORIGIN, OCT_WORLD_LEVEL));
    const oct_point size = oct_point_minus(box.max, box.min);
    const oct_session *session = request->call->session;
    uint64_t calls =
        oct_box_is_empty(box) ? 0 : (uint64_t)size.x * (uint64_t)size.y * (uint64_t)size.z;
    bool ok = true;
    if (request->brush.mode != OCT_ADD &&
        !oct_session_check_calls(session, "inside", calls, error)) {
        oct_tree part = oct_tree_copy(tree);
        ok = oct_crop(&part, box, context, error);
        calls = oct_tree_voxel_count(&part);
        oct_tree_clear(&part);
    }
    return ok && oct_session_check_calls(session, "inside", calls, error);
}

static bool change_by_function(oct_tree *tree, void *user, const oct_context *context,
                               oct_error *error) {
    predicate_shape *request = user;
    const oct_sampled sampled = oct_sampled_shape(request->box, sample, request);
    return check_time(request, tree, context, error) &&
           oct_apply_shape(tree, &sampled.shape, request->brush, context, error);
}

static int draw_sampled(const oct_call *call) {
    predicate_shape request = {
        .call = call, .box = oct_read_box(call), .brush = oct_read_brush_without_color(call)};
    if (oct_arg_is_given(call, "color"))
        request.brush = oct_read_brush(call);
    else
        request.keeps_colors = request.brush.mode == OCT_PAINT;
    request.layer = oct_read_layer_for(call, request.brush.mode);
    if (oct_arg_push(call, "inside") != LUA_TFUNCTION)
        oct_call_reject(call, "'inside'", "a function of x, y and z");
    request.function = lua_gettop(call->lua);
    oct_work *work = oct_begin_work(call);
    // The predicate allocates as it runs, so the pool's limit serves as the memory budget.
    const oct_context context = {.cancel = {has_sampling_ended, &request}};
    call->session->is_in_edit = true;
    const bool ok = oct_scene_change(work->scene, request.layer, change_by_function, &request,
                                     &context, &work->error);
    oct_end_change(call, ok || request.status != LUA_OK); // Lua's own error is raised below
    return request.status == LUA_OK ? 0 : lua_error(call->lua);
}

const oct_function oct_shape_functions[] = {
    {"box", draw_box, .keys = OCT_NAMES("from", "to", OCT_BRUSH_KEYS)},
    {"sphere", draw_sphere, .keys = OCT_NAMES("at", "radius", OCT_BRUSH_KEYS)},
    {"ellipsoid", draw_ellipsoid, .keys = OCT_NAMES("at", "radius", OCT_BRUSH_KEYS)},
    {"cylinder", draw_cylinder, .keys = OCT_NAMES("from", "to", "radius", OCT_BRUSH_KEYS)},
    {"cone", draw_cone, .keys = OCT_NAMES("from", "to", "radius", "tip_radius", OCT_BRUSH_KEYS)},
    {"line", draw_line, .keys = OCT_NAMES("from", "to", "radius", OCT_BRUSH_KEYS)},
    {"shape", draw_sampled, .keys = OCT_NAMES("from", "to", "inside", OCT_BRUSH_KEYS)},
    {0},
};
