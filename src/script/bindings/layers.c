// Adding, choosing, ordering and merging layers.
#include "script/bindings/bindings.h"

typedef struct layer_request {
    enum { ADD, DUPLICATE, USE, REMOVE, RENAME, SHOW, HIDE, MOVE, MERGE, MERGE_VISIBLE } kind;
    int layer, other;
    char name[OCT_MAX_NAME_BYTES];
} layer_request;

static bool apply_request(oct_scene *scene, const layer_request *request, oct_error *error) {
    const char *name = request->name[0] ? request->name : NULL;
    switch (request->kind) {
    case ADD:
        return oct_layer_add(scene, name, error);
    case DUPLICATE:
        return oct_layer_duplicate(scene, request->layer, name, error);
    case USE:
        scene->active_layer = request->layer;
        return true;
    case REMOVE:
        return oct_layer_remove(scene, request->layer, error);
    case RENAME:
        return oct_layer_rename(scene, request->layer, request->name, error);
    case SHOW:
    case HIDE:
        return oct_layer_show(scene, request->layer, request->kind == SHOW, error);
    case MOVE:
        return oct_layer_move(scene, request->layer, request->other, error);
    case MERGE:
        return oct_layer_merge(scene, request->layer, request->other, error);
    default:
        return oct_layer_merge_visible(scene, error);
    }
}

static bool change_layers(oct_session *session, void *user, const oct_context *context,
                          oct_error *error) {
    (void)context;
    return apply_request(session->scene, user, error);
}

// The layer is the active one unless another is given.
static int submit(const oct_call *call, layer_request request) {
    request.layer = oct_read_layer(call, call->session->scene->active_layer);
    if (request.kind == RENAME || oct_arg_is_given(call, "name"))
        oct_arg_text(call, "name", request.name, sizeof request.name);
    oct_make_change(call, change_layers, &request);
    if (request.kind != ADD && request.kind != DUPLICATE)
        return 0;
    const oct_scene *scene = call->session->scene;
    lua_pushstring(call->lua, scene->layers[scene->active_layer].name);
    return 1;
}

static int add_layer(const oct_call *call) {
    return submit(call, (layer_request){.kind = ADD});
}

static int duplicate_layer(const oct_call *call) {
    return submit(call, (layer_request){.kind = DUPLICATE});
}

static int use_layer(const oct_call *call) {
    oct_arg_layer(call, "layer");
    return submit(call, (layer_request){.kind = USE});
}

static int remove_layer(const oct_call *call) {
    return submit(call, (layer_request){.kind = REMOVE});
}

static int rename_layer(const oct_call *call) {
    return submit(call, (layer_request){.kind = RENAME});
}

static int show_layer(const oct_call *call) {
    return submit(call, (layer_request){.kind = SHOW});
}

static int hide_layer(const oct_call *call) {
    return submit(call, (layer_request){.kind = HIDE});
}

static int move_layer(const oct_call *call) {
    return submit(call, (layer_request){.kind = MOVE, .other = oct_arg_layer(call, "to")});
}

static int merge_layers(const oct_call *call) {
    if (!oct_arg_is_given(call, "layer") && !oct_arg_is_given(call, "into"))
        return submit(call, (layer_request){.kind = MERGE_VISIBLE});
    return submit(call, (layer_request){.kind = MERGE, .other = oct_arg_layer(call, "into")});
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
