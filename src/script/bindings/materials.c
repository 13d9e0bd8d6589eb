// material{}. In Lua a material is a value: it takes one of the scene's 256 slots only when used.
#include "script/bindings/bindings.h"

#include <lauxlib.h>

#define TYPE_NAME "material"

static const char *const preset_names[] = {"diffuse", "metal",    "plastic",
                                           "glass",   "emissive", NULL};

#pragma GCC diagnostic ignored "-Woverride-init"
static const oct_material presets[] = {
    OCT_MATERIAL_WITH(),
    OCT_MATERIAL_WITH(.metallic = 1, .roughness = 0.2F),
    OCT_MATERIAL_WITH(.gloss = 1, .roughness = 0.15F),
    OCT_MATERIAL_WITH(.transparency = 1, .density = 0.1F),
    OCT_MATERIAL_WITH(.emission = 5),
};

static int are_equal(lua_State *lua) {
    const oct_material *a = luaL_testudata(lua, 1, TYPE_NAME),
                       *b = luaL_testudata(lua, 2, TYPE_NAME);
    lua_pushboolean(lua, a && b && oct_materials_equal(a, b));
    return 1;
}

void oct_push_material(lua_State *lua, const oct_material *material) {
    *(oct_material *)lua_newuserdatauv(lua, sizeof *material, 0) = *material;
    if (luaL_newmetatable(lua, TYPE_NAME)) {
        lua_pushcfunction(lua, are_equal);
        lua_setfield(lua, -2, "__eq");
    }
    lua_setmetatable(lua, -2);
}

static oct_material read_material(const oct_call *call, const char *key) {
    if (oct_arg_push(call, key) == LUA_TSTRING) {
        lua_pop(call->lua, 1);
        return presets[oct_arg_choice(call, key, preset_names)];
    }
    const oct_material *given = luaL_testudata(call->lua, -1, TYPE_NAME);
    if (!given)
        oct_call_reject(call, "a material", "a name such as \"glass\", or made by material{}");
    const oct_material material = *given;
    lua_pop(call->lua, 1);
    return material;
}

uint32_t oct_arg_material(const oct_call *call, const char *key) {
    const oct_material material = read_material(call, key);
    uint32_t index = 0;
    oct_error error;
    if (!oct_scene_add_material(call->session->scene, &material, &index, &error))
        oct_call_raise_for(call, key, &error);
    return index;
}

int oct_arg_known_material(const oct_call *call, const char *key) {
    const oct_material material = read_material(call, key);
    return oct_scene_material_index(call->session->scene, &material);
}

static int make_material(const oct_call *call) {
    oct_material material =
        oct_arg_is_given(call, "preset") ? read_material(call, "preset") : OCT_DIFFUSE;
    oct_read_properties(call, &material);
    oct_push_material(call->lua, &material);
    return 1;
}

const oct_function oct_material_functions[] = {
    {"material", make_material, OCT_KEYS_IN_ORDER("preset"),
     .properties = &oct_material_properties},
    {0},
};
