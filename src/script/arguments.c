#include "script/arguments.h"

#include "base/suggest.h"
#include "edit/shapes/shape.h"

#include <lauxlib.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { MAX_NAME = 32 };

// ---- Errors

void oct_call_raise(const oct_call *call, const oct_error *cause) {
    oct_error *raised = &call->session->raised;
    *raised = *cause;
    // The bad argument is the script's, and not that of the C caller who gets this code.
    if (raised->code == OCTRAY_BAD_ARGUMENT)
        raised->code = OCTRAY_SCRIPT_FAILED;
    const char *chunk_name = NULL;
    const int line = oct_running_line(call->lua, &chunk_name);
    oct_fail_in(raised, "%s", call->function->name);
    if (line > 0)
        oct_fail_in(raised, "%s:%d", chunk_name, line);
    lua_pushstring(call->lua, raised->message);
    lua_error(call->lua);
    __builtin_unreachable();
}

void oct_call_raise_for(const oct_call *call, const char *key, oct_error *cause) {
    oct_fail_in(cause, "'%s'", key);
    oct_call_raise(call, cause);
}

void oct_call_fail(const oct_call *call, const char *format, ...) {
    oct_error cause = {.code = OCTRAY_SCRIPT_FAILED};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause.message, sizeof cause.message, format, arguments);
    va_end(arguments);
    oct_call_raise(call, &cause);
}

void oct_call_fail_for_memory(const oct_call *call, const char *cause) {
    const char *advice = oct_session_memory_advice(call->session);
    oct_error error;
    // The error of an imported script has the advice already.
    oct_fail(&error, OCTRAY_NO_MEMORY, strstr(cause, advice) ? "%s" : "%s: %s", cause, advice);
    oct_call_raise(call, &error);
}

void oct_call_reject(const oct_call *call, const char *what, const char *expected) {
    lua_State *lua = call->lua;
    char found[64];
    const int type = lua_type(lua, -1);
    if (type == LUA_TNUMBER && isnan(lua_tonumber(lua, -1)))
        snprintf(found, sizeof found, "NaN");
    else if (type == LUA_TNUMBER)
        snprintf(found, sizeof found, "%.14g", lua_tonumber(lua, -1));
    else if (type == LUA_TSTRING)
        snprintf(found, sizeof found, "\"%.40s\"", lua_tostring(lua, -1));
    else if (type == LUA_TTABLE)
        snprintf(found, sizeof found, "a table of length %llu", lua_rawlen(lua, -1));
    else
        snprintf(found, sizeof found, type == LUA_TNIL ? "%s" : "a %s", lua_typename(lua, type));
    oct_call_fail(call, "%s must be %s, not %s", what, expected, found);
}

static _Noreturn void reject_argument(const oct_call *call, const char *key, const char *expected) {
    if (lua_isnil(call->lua, -1))
        oct_call_fail(call, "'%s' is missing: it must be %s", key, expected);
    char what[MAX_NAME + 2];
    snprintf(what, sizeof what, "'%s'", key);
    oct_call_reject(call, what, expected);
}

// ---- Names

static int index_of(const char *const *names, const char *name) {
    for (int i = 0; names && names[i]; i++)
        if (names[i][0] == name[0] && strcmp(names[i], name) == 0)
            return i;
    return -1;
}

static int count_of(const char *const *names) {
    int count = 0;
    while (names && names[count])
        count++;
    return count;
}

// Pushes "one of a, b, c".
static const char *push_list(lua_State *lua, const char *const *names) {
    lua_pushfstring(lua, "one of %s", names[0]);
    for (int i = 1; names[i]; i++) {
        lua_pushfstring(lua, ", %s", names[i]);
        lua_concat(lua, 2);
    }
    return lua_tostring(lua, -1);
}

static _Noreturn void reject_name(const oct_call *call, const char *kind, const char *typed,
                                  const char *const *names) {
    oct_suggestion suggestion = {.typed = typed};
    for (int i = 0; names[i]; i++)
        oct_suggestion_offer(&suggestion, names[i]);
    if (suggestion.best)
        oct_call_fail(call, "unknown %s '%.40s': did you mean '%s'?", kind, typed, suggestion.best);
    oct_call_fail(call, "unknown %s '%.40s': it must be %s", kind, typed,
                  push_list(call->lua, names));
}

static void check_keys(const oct_call *call) {
    lua_State *lua = call->lua;
    const oct_function *function = call->function;
    for (lua_pushnil(lua); lua_next(lua, 1); lua_pop(lua, 1)) {
        if (lua_type(lua, -2) == LUA_TSTRING) {
            if (index_of(function->keys, lua_tostring(lua, -2)) < 0)
                reject_name(call, "key", lua_tostring(lua, -2), function->keys);
        } else if (lua_tointeger(lua, -2) < 1 ||
                   lua_tointeger(lua, -2) > count_of(function->positions)) {
            oct_call_fail(call, "a value has no key: it must have %s",
                          push_list(lua, function->keys));
        }
    }
}

static bool is_empty_table(lua_State *lua, int index) {
    if (!lua_istable(lua, index))
        return false;
    lua_pushnil(lua);
    const bool has_key = lua_next(lua, index);
    lua_pop(lua, has_key ? 2 : 0);
    return !has_key;
}

oct_call oct_call_begin(lua_State *lua, const oct_function *function) {
    oct_session *session = oct_session_of(lua);
    const oct_call call = {.lua = lua,
                           .session = session,
                           .function = function,
                           .has_table = function->keys && lua_istable(lua, 1),
                           .count = lua_gettop(lua),
                           .layer_count = session->scene->layer_count};
    const int max_count = call.has_table ? 1 : count_of(function->positions);
    if (call.count == 1 && !function->keys && max_count == 0 && is_empty_table(lua, 1))
        return call; // f{} for f()
    if (call.count > max_count && function->keys && (call.has_table || max_count == 0))
        oct_call_fail(&call, "it takes one table, as in %s{ %s = ... }", function->name,
                      function->keys[0]);
    if (call.count > max_count)
        oct_call_fail(&call, "it takes at most %d arguments, not %d", max_count, call.count);
    if (call.has_table)
        check_keys(&call);
    return call;
}

// ---- Values

int oct_arg_push(const oct_call *call, const char *key) {
    lua_State *lua = call->lua;
    const int position = index_of(call->function->positions, key) + 1;
    if (call->has_table) {
        if (position > 0 && lua_rawgeti(lua, 1, position) != LUA_TNIL) {
            if (lua_getfield(lua, 1, key) != LUA_TNIL)
                oct_call_fail(call, "'%s' is given twice", key);
            lua_pop(lua, 1);
            return lua_type(lua, -1);
        }
        lua_pop(lua, position > 0 ? 1 : 0);
        return lua_getfield(lua, 1, key);
    }
    if (position > 0 && position <= call->count)
        lua_pushvalue(lua, position);
    else
        lua_pushnil(lua);
    return lua_type(lua, -1);
}

bool oct_arg_is_given(const oct_call *call, const char *key) {
    const int type = oct_arg_push(call, key);
    lua_pop(call->lua, 1);
    return type != LUA_TNIL;
}

void oct_arg_exclude(const oct_call *call, const char *key, const char *other) {
    if (oct_arg_is_given(call, key) && oct_arg_is_given(call, other))
        oct_call_fail(call, "give '%s' or '%s', not both", key, other);
}

bool oct_to_number(lua_State *lua, double low, double high, double *number) {
    *number = lua_type(lua, -1) == LUA_TNUMBER ? lua_tonumber(lua, -1) : (double)NAN;
    return *number >= low && *number <= high;
}

// Pops a number. `item` counts from 1 in a list, and is 0 otherwise.
static double take_number(const oct_call *call, const char *key, int item, double low, double high,
                          bool is_whole) {
    double number = 0;
    if (!oct_to_number(call->lua, low, high, &number) || (is_whole && number != floor(number))) {
        char expected[96], what[MAX_NAME + 32];
        const int length =
            snprintf(expected, sizeof expected, "a %snumber", is_whole ? "whole " : "");
        // Name a very wide range only if the number is outside it.
        if (high < 1e6 || number < low || number > high)
            snprintf(expected + length, sizeof expected - (size_t)length, " from %.10g to %.10g",
                     low, high);
        if (item == 0)
            reject_argument(call, key, expected);
        snprintf(what, sizeof what, "item %d of '%s'", item, key);
        oct_call_reject(call, what, expected);
    }
    lua_pop(call->lua, 1);
    return number;
}

double oct_arg_number(const oct_call *call, const char *key, double low, double high) {
    oct_arg_push(call, key);
    return take_number(call, key, 0, low, high, false);
}

int64_t oct_arg_integer(const oct_call *call, const char *key, int64_t low, int64_t high) {
    oct_arg_push(call, key);
    return (int64_t)take_number(call, key, 0, (double)low, (double)high, true);
}

int64_t oct_arg_integer_or(const oct_call *call, const char *key, int64_t low, int64_t high,
                           int64_t fallback) {
    return oct_arg_is_given(call, key) ? oct_arg_integer(call, key, low, high) : fallback;
}

int oct_arg_choice_or(const oct_call *call, const char *key, const char *const *names,
                      int fallback) {
    return oct_arg_is_given(call, key) ? oct_arg_choice(call, key, names) : fallback;
}

void oct_arg_update_number(const oct_call *call, const char *key, double low, double high,
                           double *number) {
    if (oct_arg_is_given(call, key))
        *number = oct_arg_number(call, key, low, high);
}

static void push_list_of_numbers(const oct_call *call, const char *key, int count) {
    if (oct_arg_push(call, key) != LUA_TTABLE || lua_rawlen(call->lua, -1) != (size_t)count)
        reject_argument(call, key, count == 2 ? "two numbers, {x, y}" : "three numbers, {x, y, z}");
}

static double read_item(const oct_call *call, const char *key, int item, bool is_whole) {
    lua_rawgeti(call->lua, -1, item);
    return take_number(call, key, item, -OCT_SHAPE_LIMIT, OCT_SHAPE_LIMIT, is_whole);
}

void oct_arg_numbers(const oct_call *call, const char *key, int count, double *numbers) {
    push_list_of_numbers(call, key, count);
    for (int i = 0; i < count; i++)
        numbers[i] = read_item(call, key, i + 1, false);
    lua_pop(call->lua, 1);
}

void oct_arg_integers(const oct_call *call, const char *key, int count, int32_t *integers) {
    push_list_of_numbers(call, key, count);
    for (int i = 0; i < count; i++)
        integers[i] = (int32_t)read_item(call, key, i + 1, true);
    lua_pop(call->lua, 1);
}

bool oct_arg_boolean(const oct_call *call, const char *key) {
    if (oct_arg_push(call, key) != LUA_TBOOLEAN)
        reject_argument(call, key, "true or false");
    const bool truth = lua_toboolean(call->lua, -1);
    lua_pop(call->lua, 1);
    return truth;
}

int oct_arg_choice(const oct_call *call, const char *key, const char *const *names) {
    if (oct_arg_push(call, key) != LUA_TSTRING) {
        const char *list = push_list(call->lua, names);
        lua_insert(call->lua, -2);
        reject_argument(call, key, list);
    }
    const int index = index_of(names, lua_tostring(call->lua, -1));
    if (index < 0)
        reject_name(call, key, lua_tostring(call->lua, -1), names);
    lua_pop(call->lua, 1);
    return index;
}

void oct_arg_text(const oct_call *call, const char *key, char *text, size_t size) {
    size_t length = 0;
    const char *given =
        oct_arg_push(call, key) == LUA_TSTRING ? lua_tolstring(call->lua, -1, &length) : "";
    if (length == 0 || length >= size || strlen(given) != length) {
        char expected[64];
        snprintf(expected, sizeof expected, "text of 1 to %zu bytes", size - 1);
        reject_argument(call, key, expected);
    }
    memcpy(text, given, length + 1);
    lua_pop(call->lua, 1);
}

static int hex_digit(char letter) {
    if (letter >= '0' && letter <= '9')
        return letter - '0';
    const int lower = letter | ('a' - 'A');
    return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

bool oct_to_color(lua_State *lua, uint32_t *color) {
    double number = 0;
    if (oct_to_number(lua, 0, 0xffffff, &number)) {
        *color = (uint32_t)number;
        return *color == number;
    }
    size_t length = 0;
    const char *text = lua_type(lua, -1) == LUA_TSTRING ? lua_tolstring(lua, -1, &length) : "";
    if (text[0] != '#' || (length != 7 && length != 4))
        return false;
    *color = 0;
    for (int i = 0; i < 6; i++) {
        const int digit = hex_digit(text[1 + (length == 7 ? i : i / 2)]);
        if (digit < 0)
            return false;
        *color = *color << 4 | (uint32_t)digit;
    }
    return true;
}

void oct_push_color(lua_State *lua, uint32_t color) {
    char text[7] = {'#'};
    for (int i = 0; i < 6; i++)
        text[1 + i] = "0123456789abcdef"[color >> (20 - 4 * i) & 15];
    lua_pushlstring(lua, text, sizeof text);
}

uint32_t oct_arg_color(const oct_call *call, const char *key) {
    uint32_t color = 0;
    oct_arg_push(call, key);
    if (!oct_to_color(call->lua, &color))
        reject_argument(call, key, OCT_A_COLOR);
    lua_pop(call->lua, 1);
    return color;
}
