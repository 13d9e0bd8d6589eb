// noise(x, y, z) returns a value, and noise{ ... } a function with those settings.
#include "script/bindings/bindings.h"

#include "edit/shapes/noise.h"

#define MAX_COORDINATE 1e10
#define MIN_SIZE (MAX_COORDINATE / OCT_NOISE_LIMIT)
#define MAX_SEED ((int64_t)1 << 53)

static const char *const axes[] = {"x", "y", "z", NULL};

struct oct_scaled_noise {
    oct_noise noise;
    double low, high;
};

static const oct_scaled_noise plain = {{.size = 1, .octaves = 1, .roughness = 0.5}, -1, 1};

double oct_scaled_noise_at(const oct_scaled_noise *settings, double x, double y, double z) {
    const double share = (oct_noise_at(&settings->noise, x, y, z) + 1) / 2;
    return settings->low + (settings->high - settings->low) * share;
}

static int return_sample(const oct_call *call, const oct_scaled_noise *settings) {
    double at[3] = {0};
    for (int axis = 0; axis == 0 || axis < call->count; axis++)
        at[axis] = oct_arg_number(call, axes[axis], -MAX_COORDINATE, MAX_COORDINATE);
    lua_pushnumber(call->lua, oct_scaled_noise_at(settings, at[0], at[1], at[2]));
    return 1;
}

static int sample_closure(const oct_call *call) {
    return return_sample(call, lua_touserdata(call->lua, lua_upvalueindex(2)));
}

static const oct_function sampler = {"noise", sample_closure, .positions = axes};

const oct_scaled_noise *oct_to_noise(lua_State *lua, int index) {
    return oct_function_data(lua, index, &sampler);
}

static int noise(const oct_call *call) {
    if (!call->has_table)
        return return_sample(call, &plain);
    if (oct_arg_is_given(call, "x"))
        oct_call_fail(call, "call it as noise(x, y, z), or as noise{ size = ... } for a function");
    oct_scaled_noise *made = lua_newuserdatauv(call->lua, sizeof *made, 0);
    *made = plain;
    made->noise.seed = (uint64_t)oct_arg_integer_or(call, "seed", -MAX_SEED, MAX_SEED, 0);
    made->noise.octaves = (int)oct_arg_integer_or(call, "octaves", 1, OCT_MAX_OCTAVES, 1);
    made->noise.is_ridged = oct_arg_is_given(call, "ridged") && oct_arg_boolean(call, "ridged");
    oct_arg_update_number(call, "size", MIN_SIZE, MAX_COORDINATE, &made->noise.size);
    oct_arg_update_number(call, "roughness", 0, 1, &made->noise.roughness);
    oct_arg_update_number(call, "low", -MAX_COORDINATE, MAX_COORDINATE, &made->low);
    oct_arg_update_number(call, "high", -MAX_COORDINATE, MAX_COORDINATE, &made->high);
    oct_push_function(call->lua, &sampler);
    return 1;
}

const oct_function oct_noise_functions[] = {
    {"noise", noise, OCT_NAMES("size", "seed", "octaves", "roughness", "ridged", "low", "high"),
     .positions = axes},
    {0},
};
