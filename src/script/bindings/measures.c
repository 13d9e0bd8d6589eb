// Measuring, and edits by connected components.
#include "script/bindings/bindings.h"

#include "measure/measure.h"
#include "measure/topology/component_edits.h"

#include <stdlib.h>
#include <string.h>

static void set_count(lua_State *lua, const char *key, uint64_t count) {
    lua_pushinteger(lua, (lua_Integer)count);
    lua_setfield(lua, -2, key);
}

static void push_components(lua_State *lua, const oct_components *components) {
    lua_createtable(lua, (int)components->listed, 0);
    for (size_t i = 0; i < components->listed; i++) {
        const oct_component *each = &components->largest[i];
        lua_createtable(lua, 0, 4);
        set_count(lua, "volume", each->volume);
        oct_push_bounds(lua, each->bounds);
        lua_setfield(lua, -3, "to");
        lua_setfield(lua, -2, "from");
        oct_push_point(lua, each->voxel);
        lua_setfield(lua, -2, "at");
        lua_rawseti(lua, -2, (lua_Integer)i + 1);
    }
}

static void push_measures(lua_State *lua, const oct_measures *found, double cell_size) {
    lua_newtable(lua);
    set_count(lua, "volume", found->volume);
    set_count(lua, "area", found->area);
    set_count(lua, "components", found->components.count);
    set_count(lua, "cavities", found->cavities);
    set_count(lua, "genus", found->genus);
    push_components(lua, &found->components);
    lua_setfield(lua, -2, "largest");
    if (found->volume > 0) {
        lua_createtable(lua, 3, 0);
        for (int axis = 0; axis < 3; axis++) {
            lua_pushnumber(lua, found->centroid[axis]);
            lua_rawseti(lua, -2, axis + 1);
        }
        lua_setfield(lua, -2, "centroid");
    }
    if (cell_size > 0) {
        lua_pushnumber(lua, cell_size);
        lua_setfield(lua, -2, "cell_size");
    }
}

static int measure(const oct_call *call) {
    const oct_connectivity connectivity = oct_read_connectivity(call);
    const size_t max_listed =
        (size_t)oct_arg_integer_or(call, "largest", 0, OCT_MAX_LISTED, OCT_DEFAULT_LISTED);
    const int layer = oct_read_layer(call, OCT_WHOLE_SCENE);
    // Lua owns this copy of the list, so that an error cannot leak it.
    oct_component *largest = lua_newuserdatauv(call->lua, max_listed * sizeof *largest, 0);
    oct_work *work = oct_begin_work(call);
    oct_measures found = {0};
    const bool ok = oct_measure(oct_scene_voxels(work->scene, layer), connectivity, max_listed,
                                &found, &work->context, &work->error);
    if (found.components.listed > 0)
        memcpy(largest, found.components.largest, found.components.listed * sizeof *largest);
    free(found.components.largest);
    found.components.largest = largest;
    oct_end_work(call, ok);
    push_measures(call->lua, &found, call->session->scene->cell_size);
    return 1;
}

// ---- Edits

static int drop_small_components(const oct_call *call) {
    const oct_connectivity connectivity = oct_read_connectivity(call);
    const uint64_t min_volume = (uint64_t)oct_arg_integer(call, "min_volume", 0, (int64_t)1 << 60);
    const int layer = oct_read_layer(call, OCT_WHOLE_SCENE);
    oct_work *work = oct_begin_work(call);
    uint64_t erased = 0;
    oct_end_change(call,
                   oct_scene_drop_small_components(work->scene, layer, connectivity, min_volume,
                                                   &erased, &work->context, &work->error));
    lua_pushinteger(call->lua, (lua_Integer)erased);
    return 1;
}

static int split_components(const oct_call *call) {
    oct_scene *scene = call->session->scene;
    const oct_connectivity connectivity = oct_read_connectivity(call);
    const int max_layers = (int)oct_arg_integer_or(call, "max_layers", 2, OCT_MAX_LAYERS, 0);
    const int layer = oct_read_layer(call, scene->active_layer);
    oct_work *work = oct_begin_work(call);
    oct_split split = {0};
    oct_end_change(call, oct_scene_split_components(scene, layer, connectivity, max_layers, &split,
                                                    &work->context, &work->error));
    lua_createtable(call->lua, split.layers, 0);
    for (int i = 0; i < split.layers; i++) {
        lua_pushstring(call->lua, scene->layers[layer + i].name);
        lua_rawseti(call->lua, -2, i + 1);
    }
    lua_pushinteger(call->lua, (lua_Integer)split.components);
    return 2;
}

const oct_function oct_measure_functions[] = {
    {"measure", measure, .keys = OCT_NAMES("connectivity", "largest", "layer")},
    {"drop_small_components", drop_small_components,
     OCT_NAMES("min_volume", "connectivity", "layer"), .positions = OCT_NAMES("min_volume")},
    {"split_components", split_components,
     .keys = OCT_NAMES("connectivity", "max_layers", "layer")},
    {0},
};
