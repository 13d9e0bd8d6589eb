// translate, rotate, mirror, scale, shear and transform.
#include "script/bindings/bindings.h"

#include "edit/transform/transform.h"

#include <math.h>

typedef struct transform_request {
    enum { TRANSLATION, ROTATION, REFLECTION, SHEAR, RESAMPLING } kind;
    oct_point by;
    int axis, across;
    double amount, about[3];
    oct_affine map;
} transform_request;

static bool move_tree(oct_tree *tree, void *user, const oct_context *context, oct_error *error) {
    const transform_request *request = user;
    switch (request->kind) {
    case TRANSLATION:
        return oct_translate(tree, request->by, OCT_TRANSLATE_FASTEST, context, error);
    case ROTATION:
        return oct_rotate(tree, request->axis, request->amount, request->about, context, error);
    case REFLECTION:
        return oct_mirror(tree, request->axis, request->about[request->axis], context, error);
    case SHEAR:
        return oct_shear(tree, request->axis, request->across, request->amount,
                         request->about[request->across], context, error);
    default:
        return oct_resample(tree, &request->map, context, error);
    }
}

static int move(const oct_call *call, transform_request *request) {
    const int layer = oct_read_layer(call, OCT_WHOLE_SCENE);
    oct_work *work = oct_begin_work(call);
    return oct_end_change(call, oct_scene_transform(work->scene, layer, move_tree, request,
                                                    &work->context, &work->error));
}

static int read_axis(const oct_call *call, const char *key) {
    return oct_arg_choice(call, key, OCT_NAMES("x", "y", "z"));
}

// A point, or the centre of the voxels that are about to move.
static void read_about(const oct_call *call, double about[3]) {
    const int type = oct_arg_push(call, "about");
    lua_pop(call->lua, 1);
    if (type == LUA_TSTRING) {
        oct_arg_choice(call, "about", OCT_NAMES("center", "centre"));
        const oct_box bounds = oct_measure_selected(call).bounds;
        for (int axis = 0; axis < 3; axis++)
            about[axis] = (bounds.min.axis[axis] + bounds.max.axis[axis]) / 2.0;
    } else if (type != LUA_TNIL) {
        oct_arg_numbers(call, "about", 3, about);
    }
    if (fmax(fabs(about[0]), fmax(fabs(about[1]), fabs(about[2]))) > OCT_PIVOT_LIMIT)
        oct_call_fail(call, "each item of 'about' must be within %.0f of 0", OCT_PIVOT_LIMIT);
}

static int translate(const oct_call *call) {
    transform_request request = {.kind = TRANSLATION};
    oct_arg_integers(call, "by", 3, request.by.axis);
    return move(call, &request);
}

static int rotate(const oct_call *call) {
    transform_request request = {.kind = ROTATION, .axis = read_axis(call, "axis")};
    request.amount = oct_arg_number(call, "degrees", -OCT_MAX_DEGREES, OCT_MAX_DEGREES);
    read_about(call, request.about);
    if (oct_arg_choice_or(call, "method", OCT_NAMES("shear", "resample"), 0) == 1) {
        request.kind = RESAMPLING;
        request.map = oct_affine_rotation(request.axis, request.amount, request.about);
    }
    return move(call, &request);
}

static int mirror(const oct_call *call) {
    transform_request request = {.kind = REFLECTION, .axis = read_axis(call, "axis")};
    read_about(call, request.about);
    return move(call, &request);
}

static int shear(const oct_call *call) {
    transform_request request = {.kind = SHEAR, .axis = read_axis(call, "axis")};
    request.across = read_axis(call, "by");
    if (request.axis == request.across)
        oct_call_fail(call, "'axis' and 'by' must be different axes");
    request.amount = oct_arg_number(call, "factor", -OCT_SHEAR_LIMIT, OCT_SHEAR_LIMIT);
    read_about(call, request.about);
    return move(call, &request);
}

static int resample(const oct_call *call, transform_request *request, const char *key) {
    oct_affine inverse;
    oct_error error;
    if (!oct_affine_invert(&request->map, &inverse, &error))
        oct_call_raise_for(call, key, &error);
    request->kind = RESAMPLING;
    return move(call, request);
}

static int scale(const oct_call *call) {
    double factors[3];
    if (oct_arg_push(call, "by") == LUA_TTABLE)
        oct_arg_numbers(call, "by", 3, factors);
    else
        factors[0] = factors[1] = factors[2] =
            oct_arg_number(call, "by", -OCT_SHAPE_LIMIT, OCT_SHAPE_LIMIT);
    transform_request request = {0};
    read_about(call, request.about);
    request.map = oct_affine_scaling(factors, request.about);
    return resample(call, &request, "by");
}

// Reads a row of the matrix that is on top of the stack.
static void read_row(const oct_call *call, int row, oct_affine *map) {
    lua_State *lua = call->lua;
    const size_t length = lua_rawgeti(lua, -1, row + 1) == LUA_TTABLE ? lua_rawlen(lua, -1) : 0;
    if (length != 3 && length != 4)
        oct_call_reject(call, "each row of 'matrix'", "three or four numbers");
    for (int column = 0; column < (int)length; column++) {
        lua_rawgeti(lua, -1, column + 1);
        if (!oct_to_number(lua, -OCT_SHAPE_LIMIT, OCT_SHAPE_LIMIT,
                           column < 3 ? &map->linear[row][column] : &map->offset[row]))
            oct_call_reject(call, "each item of 'matrix'", "a number from -1e8 to 1e8");
        lua_pop(lua, 1);
    }
    lua_pop(lua, 1);
}

static int transform(const oct_call *call) {
    transform_request request = {0};
    read_about(call, request.about);
    if (oct_arg_push(call, "matrix") != LUA_TTABLE || lua_rawlen(call->lua, -1) != 3)
        oct_call_reject(call, "'matrix'", "three rows");
    for (int row = 0; row < 3; row++) {
        read_row(call, row, &request.map);
        request.map.offset[row] += request.about[row];
        for (int column = 0; column < 3; column++)
            request.map.offset[row] -= request.map.linear[row][column] * request.about[column];
    }
    return resample(call, &request, "matrix");
}

const oct_function oct_transform_functions[] = {
    {"translate", translate, .keys = OCT_NAMES("by", "layer")},
    {"rotate", rotate, .keys = OCT_NAMES("axis", "degrees", "about", "method", "layer")},
    {"mirror", mirror, .keys = OCT_NAMES("axis", "about", "layer")},
    {"scale", scale, .keys = OCT_NAMES("by", "about", "layer")},
    {"shear", shear, .keys = OCT_NAMES("axis", "by", "factor", "about", "layer")},
    {"transform", transform, .keys = OCT_NAMES("matrix", "about", "layer")},
    {0},
};
