// translate, rotate, mirror, scale, shear and transform.
#include "script/bindings/bindings.h"

#include "edit/transform/transform.h"

#include <math.h>

#define MAX_DEGREES 1e6

typedef struct motion {
    enum { TRANSLATION, ROTATION, REFLECTION, SHEAR, RESAMPLING } kind;
    int layer;
    oct_point by;
    int axis, across;
    double amount, about[3];
    oct_affine map;
} motion;

static bool move_tree(oct_tree *tree, void *user, const oct_context *context, oct_error *error) {
    const motion *job = user;
    switch (job->kind) {
    case TRANSLATION:
        return oct_translate(tree, job->by, OCT_TRANSLATE_FASTEST, context, error);
    case ROTATION:
        return oct_rotate(tree, job->axis, job->amount, job->about, context, error);
    case REFLECTION:
        return oct_mirror(tree, job->axis, job->about[job->axis], context, error);
    case SHEAR:
        return oct_shear(tree, job->axis, job->across, job->amount, job->about[job->across],
                         context, error);
    default:
        return oct_resample(tree, &job->map, context, error);
    }
}

static bool move_scene(oct_session *session, void *user, const oct_context *context,
                       oct_error *error) {
    const motion *job = user;
    return oct_scene_transform(session->scene, job->layer, move_tree, user, context, error);
}

static int move(const oct_call *call, motion *job) {
    job->layer = oct_read_layer(call, OCT_WHOLE_SCENE);
    oct_make_change(call, move_scene, job);
    return 0;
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
    motion job = {.kind = TRANSLATION};
    oct_arg_integers(call, "by", 3, job.by.axis);
    return move(call, &job);
}

static int rotate(const oct_call *call) {
    motion job = {.kind = ROTATION, .axis = read_axis(call, "axis")};
    job.amount = oct_arg_number(call, "degrees", -MAX_DEGREES, MAX_DEGREES);
    read_about(call, job.about);
    if (oct_arg_is_given(call, "method") &&
        oct_arg_choice(call, "method", OCT_NAMES("shear", "resample")) == 1) {
        job.kind = RESAMPLING;
        job.map = oct_affine_rotation(job.axis, job.amount, job.about);
    }
    return move(call, &job);
}

static int mirror(const oct_call *call) {
    motion job = {.kind = REFLECTION, .axis = read_axis(call, "axis")};
    read_about(call, job.about);
    return move(call, &job);
}

static int shear(const oct_call *call) {
    motion job = {.kind = SHEAR, .axis = read_axis(call, "axis")};
    job.across = read_axis(call, "by");
    if (job.axis == job.across)
        oct_call_fail(call, "'axis' and 'by' must be different axes");
    job.amount = oct_arg_number(call, "factor", -OCT_SHEAR_LIMIT, OCT_SHEAR_LIMIT);
    read_about(call, job.about);
    return move(call, &job);
}

static int resample(const oct_call *call, motion *job, const char *key) {
    oct_affine inverse;
    oct_error error;
    if (!oct_affine_invert(&job->map, &inverse, &error))
        oct_call_fail(call, "'%s': %s", key, error.message);
    job->kind = RESAMPLING;
    return move(call, job);
}

static int scale(const oct_call *call) {
    double factors[3];
    if (oct_arg_push(call, "by") == LUA_TTABLE)
        oct_arg_numbers(call, "by", 3, factors);
    else
        factors[0] = factors[1] = factors[2] =
            oct_arg_number(call, "by", -OCT_SHAPE_LIMIT, OCT_SHAPE_LIMIT);
    motion job = {0};
    read_about(call, job.about);
    job.map = oct_affine_scaling(factors, job.about);
    return resample(call, &job, "by");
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
    motion job = {0};
    read_about(call, job.about);
    if (oct_arg_push(call, "matrix") != LUA_TTABLE || lua_rawlen(call->lua, -1) != 3)
        oct_call_reject(call, "'matrix'", "three rows");
    for (int row = 0; row < 3; row++) {
        read_row(call, row, &job.map);
        job.map.offset[row] += job.about[row];
        for (int column = 0; column < 3; column++)
            job.map.offset[row] -= job.map.linear[row][column] * job.about[column];
    }
    return resample(call, &job, "matrix");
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
