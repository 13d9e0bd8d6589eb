// Measuring, and edits by connected components.
#include "script/bindings/bindings.h"

#include "measure/measure.h"
#include "measure/topology/component_edits.h"

#include <stdlib.h>
#include <string.h>

typedef struct measuring {
    int layer;
    oct_connectivity connectivity;
    size_t most_listed;
    oct_component *largest; // Lua's memory, which an error cannot leak
    oct_measures found;
} measuring;

static bool measure_scene(oct_session *session, void *user, const oct_context *context,
                          oct_error *error) {
    measuring *job = user;
    const bool ok = oct_measure(oct_scene_voxels(session->scene, job->layer), job->connectivity,
                                job->most_listed, &job->found, context, error);
    oct_components *components = &job->found.components;
    if (components->listed > 0)
        memcpy(job->largest, components->largest, components->listed * sizeof *job->largest);
    free(components->largest);
    components->largest = job->largest;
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
    measuring job = {.connectivity = oct_read_connectivity(call),
                     .most_listed = OCT_USUALLY_LISTED};
    if (oct_arg_is_given(call, "largest"))
        job.most_listed = (size_t)oct_arg_integer(call, "largest", 0, OCT_MAX_LISTED);
    job.layer = oct_read_layer(call, OCT_WHOLE_SCENE);
    job.largest = lua_newuserdatauv(call->lua, job.most_listed * sizeof *job.largest, 0);
    oct_flush_voxels(call);
    oct_run_guarded(call, measure_scene, &job);
    push_measures(call->lua, &job.found, call->session->scene->cell_size);
    return 1;
}

// ---- Edits

typedef struct dropping {
    int layer;
    oct_connectivity connectivity;
    uint64_t min_volume, erased;
} dropping;

static bool drop_from_scene(oct_session *session, void *user, const oct_context *context,
                            oct_error *error) {
    dropping *job = user;
    return oct_scene_drop_small_components(session->scene, job->layer, job->connectivity,
                                           job->min_volume, &job->erased, context, error);
}

static int drop_small_components(const oct_call *call) {
    dropping job = {.connectivity = oct_read_connectivity(call)};
    job.min_volume = (uint64_t)oct_arg_integer(call, "min_volume", 0, (int64_t)1 << 60);
    job.layer = oct_read_layer(call, OCT_WHOLE_SCENE);
    oct_make_change(call, drop_from_scene, &job);
    lua_pushinteger(call->lua, (lua_Integer)job.erased);
    return 1;
}

typedef struct splitting {
    int layer, most_layers;
    oct_connectivity connectivity;
    oct_split split;
} splitting;

static bool split_in_scene(oct_session *session, void *user, const oct_context *context,
                           oct_error *error) {
    splitting *job = user;
    return oct_scene_split_components(session->scene, job->layer, job->connectivity,
                                      job->most_layers, &job->split, context, error);
}

static int split_components(const oct_call *call) {
    const oct_scene *scene = call->session->scene;
    splitting job = {.connectivity = oct_read_connectivity(call)};
    if (oct_arg_is_given(call, "max_layers"))
        job.most_layers = (int)oct_arg_integer(call, "max_layers", 2, OCT_MAX_LAYERS);
    job.layer = oct_read_layer(call, scene->active_layer);
    oct_make_change(call, split_in_scene, &job);
    lua_createtable(call->lua, job.split.layers, 0);
    for (int i = 0; i < job.split.layers; i++) {
        lua_pushstring(call->lua, scene->layers[job.layer + i].name);
        lua_rawseti(call->lua, -2, i + 1);
    }
    lua_pushinteger(call->lua, (lua_Integer)job.split.components);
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
