// heightfield: terrain from a function or a table of heights.
#include "script/bindings/bindings.h"

#include "edit/shapes/height_field.h"

#include <math.h>
#include <stdio.h>

#define DEFAULT_FILL 0x6f6255U

enum { COLLECT_FROM_BYTES = 16 << 20 };

typedef struct terrain {
    oct_columns columns;
    oct_brush brush;
    int32_t *tops;
    oct_value *values;
    int height, color; // the arguments' stack indices
    const oct_scaled_noise *noise;
    const oct_ramp *ramp;
} terrain;

static _Noreturn void reject_column(const oct_call *call, const char *key, int32_t x, int32_t y,
                                    const char *expected) {
    char what[96];
    snprintf(what, sizeof what, "'%s' at x = %d, y = %d", key, x, y);
    oct_call_reject(call, what, expected);
}

// Pushes an item of a list of rows, or nil.
static void push_item(lua_State *lua, int rows, int32_t column, int32_t row) {
    if (lua_rawgeti(lua, rows, row + 1) == LUA_TTABLE)
        lua_rawgeti(lua, -1, column + 1);
    else
        lua_pushnil(lua);
    lua_remove(lua, -2);
}

// Pushes a column's height and then its colour, which may be nil.
static void push_column(lua_State *lua, const terrain *land, int32_t column, int32_t row) {
    const int32_t x = land->columns.corner.x + column, y = land->columns.corner.y + row;
    if (land->noise) {
        lua_pushnumber(lua, oct_scaled_noise_at(land->noise, x, y, 0));
        lua_pushnil(lua);
    } else if (lua_isfunction(lua, land->height)) {
        lua_pushvalue(lua, land->height);
        lua_pushinteger(lua, x);
        lua_pushinteger(lua, y);
        lua_call(lua, 2, 2);
    } else {
        push_item(lua, land->height, column, row);
        lua_pushnil(lua);
    }
    if (!lua_isnil(lua, -1) || lua_type(lua, -2) != LUA_TNUMBER)
        return;
    lua_pop(lua, 1);
    if (land->ramp) {
        lua_pushinteger(lua, oct_ramp_at(land->ramp, lua_tonumber(lua, -1)));
        return;
    }
    if (lua_istable(lua, land->color)) {
        push_item(lua, land->color, column, row);
        return;
    }
    lua_pushvalue(lua, land->color);
    if (lua_isfunction(lua, -1)) {
        lua_pushvalue(lua, -2);
        lua_pushinteger(lua, x);
        lua_pushinteger(lua, y);
        lua_call(lua, 3, 1);
    }
}

// Returns whether the column has a colour.
static bool read_column(const oct_call *call, const terrain *land, int32_t column, int32_t row) {
    lua_State *lua = call->lua;
    const oct_point corner = land->columns.corner;
    const size_t index = (size_t)row * (size_t)land->columns.width + (size_t)column;
    push_column(lua, land, column, row);
    const bool is_gap = lua_isnil(lua, -2) && lua_isfunction(lua, land->height);
    const bool needs_color = !lua_isnil(lua, land->color) && lua_type(lua, -2) == LUA_TNUMBER;
    const bool has_color = needs_color || !lua_isnil(lua, -1);
    uint32_t color = oct_value_color(land->brush.value);
    if (has_color && !oct_to_color(lua, &color))
        reject_column(call, "color", corner.x + column, corner.y + row, OCT_A_COLOR);
    lua_pop(lua, 1);
    double height = corner.z;
    if (!is_gap && !oct_to_number(lua, -OCT_SHAPE_LIMIT, OCT_SHAPE_LIMIT, &height))
        reject_column(call, "height", corner.x + column, corner.y + row, "a number within 1e8");
    lua_pop(lua, 1);
    land->tops[index] = (int32_t)ceil(height - 0.5);
    land->values[index] = oct_value_of(color, oct_value_material(land->brush.value));
    return has_color;
}

// Whether a list has `depth` rows of `width` items.
static bool has_size(lua_State *lua, int rows, const int32_t size[2]) {
    bool is_right = lua_rawlen(lua, rows) == (size_t)size[1];
    for (int32_t row = 1; is_right && row <= size[1]; row++) {
        is_right =
            lua_rawgeti(lua, rows, row) == LUA_TTABLE && lua_rawlen(lua, -1) == (size_t)size[0];
        lua_pop(lua, 1);
    }
    return is_right;
}

static void read_footprint(const oct_call *call, terrain *land) {
    lua_State *lua = call->lua;
    int32_t size[2] = {0};
    land->columns.corner = oct_read_offset(call);
    if (lua_istable(lua, land->height) && !oct_arg_is_given(call, "size")) {
        size[0] =
            lua_rawgeti(lua, land->height, 1) == LUA_TTABLE ? (int32_t)lua_rawlen(lua, -1) : 0;
        size[1] = (int32_t)lua_rawlen(lua, land->height);
        lua_pop(lua, 1);
    } else {
        oct_arg_integers(call, "size", 2, size);
    }
    if (size[0] < 1 || size[1] < 1 || size[0] > OCT_SHAPE_LIMIT || size[1] > OCT_SHAPE_LIMIT)
        oct_call_fail(call, "'size', or the rows of 'height', must be at least 1 by 1");
    if (lua_istable(lua, land->height) && !has_size(lua, land->height, size))
        oct_call_fail(call, "'height' must have %d rows of %d numbers", size[1], size[0]);
    if (lua_istable(lua, land->color) && !has_size(lua, land->color, size))
        oct_call_fail(call, "'color' must have %d rows of %d colours", size[1], size[0]);
    land->columns.width = size[0];
    land->columns.depth = size[1];
}

static void read_arguments(const oct_call *call, terrain *land) {
    lua_State *lua = call->lua;
    const int height_type = oct_arg_push(call, "height");
    if (height_type != LUA_TFUNCTION && height_type != LUA_TTABLE)
        oct_call_reject(call, "'height'", "a function of x and y, or a list of rows");
    land->height = lua_gettop(lua);
    const int color_type = oct_arg_push(call, "color");
    land->color = lua_gettop(lua);
    land->noise = oct_to_noise(lua, land->height);
    land->ramp = oct_to_ramp(lua, land->color);
    const bool is_plain = color_type == LUA_TSTRING || color_type == LUA_TNUMBER;
    land->brush = is_plain ? oct_read_brush(call) : oct_read_brush_without_color(call);
    land->columns.skin = (int32_t)oct_arg_integer_or(call, "skin", 1, 2 * OCT_COORD_LIMIT, 1);
    read_footprint(call, land);
}

static bool apply_terrain(oct_tree *tree, void *user, const oct_context *context,
                          oct_error *error) {
    const terrain *land = user;
    oct_height_field field;
    const bool ok = oct_height_field_init(&field, &land->columns, error) &&
                    oct_apply_shape(tree, &field.shape, land->brush, context, error);
    oct_height_field_free(&field);
    return ok;
}

// Below the skin, columns take 'fill', or a single 'color', or else an earth colour.
static void choose_fill(const oct_call *call, terrain *land, bool has_colors) {
    const uint32_t material = oct_value_material(land->brush.value);
    if (oct_arg_is_given(call, "fill"))
        land->brush.value = oct_value_of(oct_arg_color(call, "fill"), material);
    else if (has_colors && !lua_isstring(call->lua, land->color))
        land->brush.value = oct_value_of(DEFAULT_FILL, material);
    else if (!has_colors)
        land->brush = oct_read_brush(call);
}

static int draw_height_field(const oct_call *call) {
    terrain land = {0};
    read_arguments(call, &land);
    const size_t count = (size_t)land.columns.width * (size_t)land.columns.depth;
    const size_t bytes = count * (sizeof *land.tops + sizeof *land.values);
    if (bytes > call->session->options.memory_bytes) {
        char cause[64];
        snprintf(cause, sizeof cause, "%zu columns need %zu MB", count, bytes >> 20);
        oct_call_fail_for_memory(call, cause);
    }
    oct_error error;
    if (lua_isfunction(call->lua, land.height) &&
        !oct_session_check_calls(call->session, "height", count, &error))
        oct_call_raise(call, &error);
    // Lua owns the arrays, so they count toward the limit and no error can leak them.
    land.columns.tops = land.tops = lua_newuserdatauv(call->lua, bytes, 0);
    land.columns.values = land.values = (oct_value *)(land.tops + count);
    bool has_colors = false;
    for (int32_t row = 0; row < land.columns.depth; row++)
        for (int32_t column = 0; column < land.columns.width; column++)
            has_colors |= read_column(call, &land, column, row);
    choose_fill(call, &land, has_colors);
    oct_change_voxels(call, oct_default_layer(call->session->scene, land.brush.mode), apply_terrain,
                      &land);
    lua_pop(call->lua, 1);
    if (bytes >= COLLECT_FROM_BYTES)
        lua_gc(call->lua, LUA_GCCOLLECT);
    return 0;
}

const oct_function oct_terrain_functions[] = {
    {"heightfield", draw_height_field,
     .keys = OCT_NAMES("height", "at", "size", "fill", "skin", OCT_BRUSH_KEYS)},
    {0},
};
