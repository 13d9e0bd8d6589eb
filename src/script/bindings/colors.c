// rgb, hsv, channels, mix and ramp. Colours come back as "#rrggbb", so they compare with ==.
#include "script/bindings/bindings.h"

#include <float.h>
#include <math.h>

static uint32_t channel_of(uint32_t color, int channel) {
    return color >> (16 - 8 * channel) & 255;
}

// The channels are from 0 to 255.
static uint32_t color_of(const double channels[3]) {
    uint32_t color = 0;
    for (int channel = 0; channel < 3; channel++)
        color = color << 8 | (uint32_t)lrint(channels[channel]);
    return color;
}

static int return_color(const oct_call *call, uint32_t color) {
    oct_push_color(call->lua, color);
    return 1;
}

static double clamped(double number, double low, double high) {
    return number < low ? low : number > high ? high : number;
}

static double read_finite(const oct_call *call, const char *key) {
    return oct_arg_number(call, key, -FLT_MAX, FLT_MAX);
}

static int rgb(const oct_call *call) {
    double channels[3];
    for (int channel = 0; channel < 3; channel++)
        channels[channel] = clamped(read_finite(call, call->function->positions[channel]), 0, 255);
    return return_color(call, color_of(channels));
}

static int hsv(const oct_call *call) {
    const double sector = fmod(read_finite(call, "hue"), 360) / 60 + 6;
    const double saturation = clamped(read_finite(call, "saturation"), 0, 1);
    const double value = clamped(read_finite(call, "value"), 0, 1);
    double channels[3];
    for (int channel = 0; channel < 3; channel++) {
        const double turn = fmod(sector + 5 - 2 * channel, 6);
        channels[channel] = 255 * value * (1 - saturation * clamped(fmin(turn, 4 - turn), 0, 1));
    }
    return return_color(call, color_of(channels));
}

static int split_channels(const oct_call *call) {
    const uint32_t color = oct_arg_color(call, "color");
    for (int channel = 0; channel < 3; channel++)
        lua_pushinteger(call->lua, channel_of(color, channel));
    return 3;
}

static uint32_t mixture(uint32_t from, uint32_t to, double amount) {
    const double share = clamped(amount, 0, 1);
    double channels[3];
    for (int channel = 0; channel < 3; channel++)
        channels[channel] =
            channel_of(from, channel) * (1 - share) + channel_of(to, channel) * share;
    return color_of(channels);
}

static int mix(const oct_call *call) {
    const uint32_t from = oct_arg_color(call, "from"), to = oct_arg_color(call, "to");
    return return_color(call, mixture(from, to, read_finite(call, "amount")));
}

typedef struct ramp_stop {
    double position;
    uint32_t color;
} ramp_stop;

struct oct_ramp {
    size_t count; // at least 2
    ramp_stop stops[];
};

uint32_t oct_ramp_at(const oct_ramp *ramp, double position) {
    const ramp_stop *next = &ramp->stops[1], *last = &ramp->stops[ramp->count - 1];
    while (next < last && next->position <= position)
        next++;
    const ramp_stop *previous = next - 1;
    const double width = next->position - previous->position, past = position - previous->position;
    return mixture(previous->color, next->color, width > 0 ? past / width : past >= 0);
}

static int sample_ramp(const oct_call *call) {
    const oct_ramp *ramp = lua_touserdata(call->lua, lua_upvalueindex(2));
    return return_color(call, oct_ramp_at(ramp, read_finite(call, "position")));
}

static const oct_function sampler = {"ramp", sample_ramp, .positions = OCT_NAMES("position")};

const oct_ramp *oct_to_ramp(lua_State *lua, int index) {
    return oct_function_data(lua, index, &sampler);
}

// Reads the pair on top of the stack, and pops it.
static ramp_stop take_stop(const oct_call *call, double min_position) {
    lua_State *lua = call->lua;
    ramp_stop read = {0};
    if (!lua_istable(lua, -1))
        oct_call_reject(call, "a stop", "a pair, {position, colour}");
    lua_rawgeti(lua, -1, 1);
    if (!oct_to_number(lua, min_position, FLT_MAX, &read.position))
        oct_call_reject(call, "a stop's position", "a number, no less than the one before");
    lua_rawgeti(lua, -2, 2);
    if (!oct_to_color(lua, &read.color))
        oct_call_reject(call, "a stop's colour", OCT_A_COLOR);
    lua_pop(lua, 3);
    return read;
}

static int make_ramp(const oct_call *call) {
    lua_State *lua = call->lua;
    const size_t count = oct_arg_push(call, "stops") == LUA_TTABLE ? lua_rawlen(lua, -1) : 0;
    if (count < 2 || count > INT16_MAX)
        oct_call_reject(call, "'stops'", "a list of two or more pairs, {position, colour}");
    oct_ramp *ramp = lua_newuserdatauv(lua, sizeof *ramp + count * sizeof(ramp_stop), 0);
    ramp->count = count;
    for (size_t i = 0; i < count; i++) {
        lua_rawgeti(lua, -2, (lua_Integer)i + 1);
        ramp->stops[i] = take_stop(call, i > 0 ? ramp->stops[i - 1].position : -FLT_MAX);
    }
    oct_push_function(lua, &sampler);
    return 1;
}

const oct_function oct_color_functions[] = {
    {"rgb", rgb, .positions = OCT_NAMES("red", "green", "blue")},
    {"hsv", hsv, .positions = OCT_NAMES("hue", "saturation", "value")},
    {"channels", split_channels, .positions = OCT_NAMES("color")},
    {"mix", mix, .positions = OCT_NAMES("from", "to", "amount")},
    {"ramp", make_ramp, .positions = OCT_NAMES("stops")},
    {0},
};
