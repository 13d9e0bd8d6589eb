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
    sigjmp_buf *held = oct_watchdog_hold(&session->watchdog);
    if (context->warnings.receive)
        context->warnings.receive(context->warnings.user, lua_tostring(lua, -1));
    oct_watchdog_resume(&session->watchdog, held);
    return 0;
}

// Calls the function that a wrapper stands in for, with the whole stack.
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
    oct_open_sorted_pairs(lua);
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
