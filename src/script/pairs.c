// pairs, in the order of the keys. Lua's own order hangs on a hash that is seeded anew each run.
#include "script/session.h"

#include <lauxlib.h>
#include <lualib.h>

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

// Its upvalues are the table, the list of its keys, and how many of them were given.
static int give_next(lua_State *lua) {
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
    lua_pushcclosure(lua, give_next, 3);
    return 1;
}

void oct_open_sorted_pairs(lua_State *lua) {
    lua_getglobal(lua, LUA_TABLIBNAME);
    lua_getfield(lua, -1, "sort");
    lua_pushcclosure(lua, sorted_pairs, 1);
    lua_setglobal(lua, "pairs");
    lua_pop(lua, 1);
}
