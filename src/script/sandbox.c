// The parts of Lua's standard library that scripts get: none that reaches the operating system,
// and none whose result changes from run to run.
#include "script/session.h"

#include <lauxlib.h>
#include <lualib.h>

static int print_as_warning(lua_State *lua) {
    const int count = lua_gettop(lua);
    luaL_Buffer text;
    luaL_buffinit(lua, &text);
    for (int i = 1; i <= count; i++) {
        if (i > 1)
            luaL_addchar(&text, '\t');
        luaL_tolstring(lua, i, NULL);
        luaL_addvalue(&text);
    }
    luaL_pushresult(&text);
    oct_session *session = oct_session_of(lua);
    const oct_context *context = &session->options.context;
    oct_jump_target *held = oct_watchdog_hold(&session->watchdog);
    if (context->warnings.receive)
        context->warnings.receive(context->warnings.user, lua_tostring(lua, -1));
    oct_watchdog_resume(&session->watchdog, held);
    return 0;
}

// Calls the function that a wrapper replaces, with the whole stack.
static int call_wrapped(lua_State *lua) {
    lua_pushvalue(lua, lua_upvalueindex(1));
    lua_insert(lua, 1);
    lua_call(lua, lua_gettop(lua) - 1, LUA_MULTRET);
    return lua_gettop(lua);
}

// Lua does not check compiled code, which could therefore do anything.
static int load_text_only(lua_State *lua) {
    enum { MODE = 3 };
    if (lua_gettop(lua) < MODE)
        lua_settop(lua, MODE);
    lua_pushliteral(lua, "t");
    lua_replace(lua, MODE);
    return call_wrapped(lua);
}

// With no seed, Lua's own would take one from the clock.
static int seed_repeatably(lua_State *lua) {
    if (lua_gettop(lua) == 0)
        lua_pushinteger(lua, 0);
    return call_wrapped(lua);
}

// ---- pairs, in the order of the keys. Lua's own order depends on a hash seeded anew each run.

// Booleans, numbers, text, and then all else in no fixed order.
static bool comes_before(lua_State *lua, int a, int b) {
    const int type = lua_type(lua, a);
    if (type != lua_type(lua, b))
        return type < lua_type(lua, b);
    if (type == LUA_TBOOLEAN)
        return lua_toboolean(lua, a) < lua_toboolean(lua, b);
    return (type == LUA_TNUMBER || type == LUA_TSTRING) && lua_compare(lua, a, b, LUA_OPLT);
}

static int compare_keys(lua_State *lua) {
    lua_pushboolean(lua, comes_before(lua, 1, 2));
    return 1;
}

// Its upvalues are the table, the list of its keys, and how many keys it has returned.
static int next_sorted(lua_State *lua) {
    lua_Integer given = lua_tointeger(lua, lua_upvalueindex(3));
    while (lua_rawgeti(lua, lua_upvalueindex(2), ++given) != LUA_TNIL) {
        lua_pushvalue(lua, -1);
        if (lua_rawget(lua, lua_upvalueindex(1)) != LUA_TNIL) {
            lua_pushinteger(lua, given);
            lua_replace(lua, lua_upvalueindex(3));
            return 2;
        }
        lua_pop(lua, 2); // it was removed meanwhile
    }
    return 1;
}

// Its upvalue is table.sort.
static int sorted_pairs(lua_State *lua) {
    enum { TABLE = 1, KEYS };
    luaL_checkany(lua, TABLE);
    if (luaL_getmetafield(lua, TABLE, "__pairs") != LUA_TNIL) {
        lua_pushvalue(lua, TABLE);
        lua_call(lua, 1, 3);
        return 3;
    }
    luaL_checktype(lua, TABLE, LUA_TTABLE);
    lua_settop(lua, TABLE);
    lua_newtable(lua);
    bool is_list = true;
    lua_pushnil(lua);
    for (lua_Integer count = 1; lua_next(lua, TABLE); count++) {
        lua_copy(lua, -2, -1);
        is_list = is_list && lua_isinteger(lua, -1) && lua_tointeger(lua, -1) == count;
        lua_rawseti(lua, KEYS, count);
    }
    if (!is_list) {
        lua_pushvalue(lua, lua_upvalueindex(1));
        lua_pushvalue(lua, KEYS);
        lua_pushcfunction(lua, compare_keys);
        lua_call(lua, 2, 0);
    }
    lua_pushinteger(lua, 0);
    lua_pushcclosure(lua, next_sorted, 3);
    return 1;
}

// ---- Opening

// Replaces a function of the table on top of the stack.
static void wrap(lua_State *lua, const char *name, lua_CFunction wrapper) {
    lua_getfield(lua, -1, name);
    lua_pushcclosure(lua, wrapper, 1);
    lua_setfield(lua, -2, name);
}

void oct_open_sandbox(lua_State *lua) {
    static const luaL_Reg libraries[] = {
        {LUA_GNAME, luaopen_base},       {LUA_COLIBNAME, luaopen_coroutine},
        {LUA_TABLIBNAME, luaopen_table}, {LUA_STRLIBNAME, luaopen_string},
        {LUA_MATHLIBNAME, luaopen_math}, {LUA_UTF8LIBNAME, luaopen_utf8},
    };
    static const char *const removed[] = {"dofile", "loadfile"};
    for (size_t i = 0; i < sizeof libraries / sizeof *libraries; i++) {
        luaL_requiref(lua, libraries[i].name, libraries[i].func, true);
        lua_pop(lua, 1);
    }
    for (size_t i = 0; i < sizeof removed / sizeof *removed; i++) {
        lua_pushnil(lua);
        lua_setglobal(lua, removed[i]);
    }
    lua_getglobal(lua, LUA_TABLIBNAME);
    lua_getfield(lua, -1, "sort");
    lua_pushcclosure(lua, sorted_pairs, 1);
    lua_setglobal(lua, "pairs");
    lua_pop(lua, 1);
    lua_register(lua, "print", print_as_warning);
    lua_register(lua, "warn", print_as_warning);

    lua_pushglobaltable(lua);
    wrap(lua, "load", load_text_only);
    lua_getfield(lua, -1, LUA_MATHLIBNAME);
    wrap(lua, "randomseed", seed_repeatably);
    lua_getfield(lua, -1, "randomseed");
    lua_call(lua, 0, 0);
    lua_pop(lua, 2);
}
