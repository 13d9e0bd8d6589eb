// Measuring, and edits by connected components.
#include "script/bindings/bindings.h"

#include "measure/measure.h"
#include "measure/topology/component_edits.h"

#include <stdlib.h>
#include <string.h>

typedef struct measure_request {
    int layer;
    oct_connectivity connectivity;
    size_t most_listed;
    oct_component *largest; // owned by Lua, so that an error cannot leak it
    oct_measures found;
} measure_request;

static bool measure_scene(oct_session *session, void *user, const oct_context *context,
                          oct_error *error) {
    measure_request *request = user;
    const bool ok =
        oct_measure(oct_scene_voxels(session->scene, request->layer), request->connectivity,
                    request->most_listed, &request->found, context, error);
    oct_components *components = &request->found.components;
    if (components->listed > 0)
        memcpy(request->largest, components->largest,
               components->listed * sizeof *request->largest);
    free(components->largest);
    components->largest = request->largest;
    return ok;
}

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
    measure_request request = {.connectivity = oct_read_connectivity(call)};
    request.most_listed =
        (size_t)oct_arg_integer_or(call, "largest", 0, OCT_MAX_LISTED, OCT_DEFAULT_LISTED);
    request.layer = oct_read_layer(call, OCT_WHOLE_SCENE);
    request.largest =
        lua_newuserdatauv(call->lua, request.most_listed * sizeof *request.largest, 0);
    oct_flush_voxels(call);
    oct_run_guarded(call, measure_scene, &request);
    push_measures(call->lua, &request.found, call->session->scene->cell_size);
    return 1;
}

// ---- Edits

typedef struct drop_request {
    int layer;
    oct_connectivity connectivity;
    uint64_t min_volume, erased;
} drop_request;

static bool drop_from_scene(oct_session *session, void *user, const oct_context *context,
                            oct_error *error) {
    drop_request *request = user;
    return oct_scene_drop_small_components(session->scene, request->layer, request->connectivity,
                                           request->min_volume, &request->erased, context, error);
}

static int drop_small_components(const oct_call *call) {
    drop_request request = {.connectivity = oct_read_connectivity(call)};
    request.min_volume = (uint64_t)oct_arg_integer(call, "min_volume", 0, (int64_t)1 << 60);
    request.layer = oct_read_layer(call, OCT_WHOLE_SCENE);
    oct_make_change(call, drop_from_scene, &request);
    lua_pushinteger(call->lua, (lua_Integer)request.erased);
    return 1;
}

typedef struct split_request {
    int layer, most_layers;
    oct_connectivity connectivity;
    oct_split split;
} split_request;

static bool split_in_scene(oct_session *session, void *user, const oct_context *context,
                           oct_error *error) {
    split_request *request = user;
    return oct_scene_split_components(session->scene, request->layer, request->connectivity,
                                      request->most_layers, &request->split, context, error);
}

static int split_components(const oct_call *call) {
    const oct_scene *scene = call->session->scene;
    split_request request = {.connectivity = oct_read_connectivity(call)};
    request.most_layers = (int)oct_arg_integer_or(call, "max_layers", 2, OCT_MAX_LAYERS, 0);
    request.layer = oct_read_layer(call, scene->active_layer);
    oct_make_change(call, split_in_scene, &request);
    lua_createtable(call->lua, request.split.layers, 0);
    for (int i = 0; i < request.split.layers; i++) {
        lua_pushstring(call->lua, scene->layers[request.layer + i].name);
        lua_rawseti(call->lua, -2, i + 1);
    }
    lua_pushinteger(call->lua, (lua_Integer)request.split.components);
    return 2;
}

const oct_function oct_measure_functions[] = {
    {"measure", measure, .keys = OCT_NAMES("connectivity", "largest", "layer")},
    {"drop_small_components", drop_small_components,
     OCT_NAMES("min_volume", "connectivity", "layer"), OCT_NAMES("min_volume")},
    {"split_components", split_components,
     .keys = OCT_NAMES("connectivity", "max_layers", "layer")},
    {0},
};
