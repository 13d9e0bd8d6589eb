// Adding, choosing, ordering and merging layers.
#include "script/bindings/bindings.h"

static int read_layer_or_active(const oct_call *call) {
    return oct_read_layer(call, call->session->scene->active_layer);
}

// NULL if the call gives none.
static const char *read_optional_name(const oct_call *call, char name[OCT_MAX_NAME_BYTES]) {
    if (!oct_arg_is_given(call, "name"))
        return NULL;
    oct_arg_text(call, "name", name, OCT_MAX_NAME_BYTES);
    return name;
}

static int return_active_name(const oct_call *call) {
    const oct_scene *scene = call->session->scene;
    lua_pushstring(call->lua, scene->layers[scene->active_layer].name);
    return 1;
}

static int add_layer(const oct_call *call) {
    char buffer[OCT_MAX_NAME_BYTES];
    const char *name = read_optional_name(call, buffer);
    oct_work *work = oct_begin_work(call);
    oct_end_change(call, oct_layer_add(work->scene, name, &work->error));
    return return_active_name(call);
}

static int duplicate_layer(const oct_call *call) {
    const int layer = read_layer_or_active(call);
    char buffer[OCT_MAX_NAME_BYTES];
    const char *name = read_optional_name(call, buffer);
    oct_work *work = oct_begin_work(call);
    oct_end_change(call, oct_layer_duplicate(work->scene, layer, name, &work->error));
    return return_active_name(call);
}

static int use_layer(const oct_call *call) {
    const int layer = oct_arg_layer(call, "layer");
    oct_begin_work(call)->scene->active_layer = layer;
    return oct_end_change(call, true);
}

static int remove_layer(const oct_call *call) {
    const int layer = read_layer_or_active(call);
    oct_work *work = oct_begin_work(call);
    return oct_end_change(call, oct_layer_remove(work->scene, layer, &work->error));
}

static int rename_layer(const oct_call *call) {
    const int layer = read_layer_or_active(call);
    char name[OCT_MAX_NAME_BYTES];
    oct_arg_text(call, "name", name, sizeof name);
    oct_work *work = oct_begin_work(call);
    return oct_end_change(call, oct_layer_rename(work->scene, layer, name, &work->error));
}

static int set_visible(const oct_call *call, bool is_visible) {
    const int layer = read_layer_or_active(call);
    oct_work *work = oct_begin_work(call);
    return oct_end_change(call, oct_layer_show(work->scene, layer, is_visible, &work->error));
}

static int show_layer(const oct_call *call) {
    return set_visible(call, true);
}

static int hide_layer(const oct_call *call) {
    return set_visible(call, false);
}

static int move_layer(const oct_call *call) {
    const int place = oct_arg_layer(call, "to"), layer = read_layer_or_active(call);
    oct_work *work = oct_begin_work(call);
    return oct_end_change(call, oct_layer_move(work->scene, layer, place, &work->error));
}

static int merge_layers(const oct_call *call) {
    if (!oct_arg_is_given(call, "layer") && !oct_arg_is_given(call, "into")) {
        oct_work *work = oct_begin_work(call);
        return oct_end_change(call, oct_layer_merge_visible(work->scene, &work->error));
    }
    const int into = oct_arg_layer(call, "into"), layer = read_layer_or_active(call);
    oct_work *work = oct_begin_work(call);
    return oct_end_change(call, oct_layer_merge(work->scene, layer, into, &work->error));
}

static int list_layers(const oct_call *call) {
    lua_State *lua = call->lua;
    const oct_scene *scene = call->session->scene;
    lua_newtable(lua);
    for (int i = 0; i < scene->layer_count; i++) {
        lua_newtable(lua);
        lua_pushstring(lua, scene->layers[i].name);
        lua_setfield(lua, -2, "name");
        lua_pushboolean(lua, !scene->layers[i].is_hidden);
        lua_setfield(lua, -2, "visible");
        lua_pushboolean(lua, i == scene->active_layer);
        lua_setfield(lua, -2, "active");
        lua_rawseti(lua, -2, i + 1);
    }
    return 1;
}

const oct_function oct_layer_functions[] = {
    {"add_layer", add_layer, OCT_KEYS_IN_ORDER("name")},
    {"duplicate_layer", duplicate_layer, OCT_KEYS_IN_ORDER("layer", "name")},
    {"use_layer", use_layer, OCT_KEYS_IN_ORDER("layer")},
    {"remove_layer", remove_layer, OCT_KEYS_IN_ORDER("layer")},
    {"rename_layer", rename_layer, OCT_KEYS_IN_ORDER("layer", "name")},
    {"show_layer", show_layer, OCT_KEYS_IN_ORDER("layer")},
    {"hide_layer", hide_layer, OCT_KEYS_IN_ORDER("layer")},
    {"move_layer", move_layer, OCT_KEYS_IN_ORDER("layer", "to")},
    {"merge_layers", merge_layers, OCT_KEYS_IN_ORDER("layer", "into")},
    {.name = "layers", .run = list_layers},
    {0},
};
