// voxel, get_voxel, bounds and voxel_count.
#include "script/bindings/bindings.h"

#include "edit/shapes/shapes.h"

static const oct_function voxel_function = {.name = "voxel"};

static bool take_batch(oct_tree *layer, void *user, const oct_context *context, oct_error *error) {
    (void)context;
    oct_session *session = user;
    if (!oct_voxel_batch_flush(&session->batch, error))
        return false;
    oct_tree_clear(layer);
    *layer = oct_tree_copy(&session->batched);
    return true;
}

static bool flush(oct_session *session, void *user, const oct_context *context, oct_error *error) {
    (void)user;
    const bool ok = oct_scene_change(session->scene, session->batched_layer, take_batch, session,
                                     context, error);
    oct_tree_clear(&session->batched);
    session->batch.tree = NULL;
    return ok;
}

void oct_flush_voxels(const oct_call *call) {
    if (!call->session->batch.tree)
        return;
    oct_call placing = *call;
    placing.function = &voxel_function;
    oct_run_guarded(&placing, flush, NULL);
    oct_record_step(&placing);
}

int oct_finish_voxels(lua_State *lua) {
    const oct_call call = oct_call_begin(lua, &voxel_function);
    oct_flush_voxels(&call);
    return 0;
}

static oct_point read_voxel(const oct_call *call) {
    static const char *const axes[3] = {"x", "y", "z"};
    const int64_t limit = (int64_t)OCT_SHAPE_LIMIT;
    oct_point voxel;
    if (call->has_table && (lua_rawlen(call->lua, 1) == 0 || oct_arg_is_given(call, "at"))) {
        oct_arg_exclude(call, "at", "x");
        oct_arg_integers(call, "at", 3, voxel.axis);
        return voxel;
    }
    for (int axis = 0; axis < 3; axis++)
        voxel.axis[axis] = (int32_t)oct_arg_integer(call, axes[axis], -limit, limit);
    return voxel;
}

typedef struct voxel_request {
    int layer;
    oct_point voxel;
    oct_node leaf;
} voxel_request;

static bool place(oct_session *session, void *user, const oct_context *context, oct_error *error) {
    (void)context;
    const voxel_request *request = user;
    if (!session->batch.tree) {
        session->batched = oct_tree_copy(&session->scene->layers[request->layer].voxels);
        session->batched_layer = request->layer;
        session->batch.tree = &session->batched;
    }
    return oct_voxel_batch_set(&session->batch, request->voxel, request->leaf, error);
}

static int set_voxel(const oct_call *call) {
    const oct_scene *scene = call->session->scene;
    const oct_point voxel = read_voxel(call);
    const oct_brush brush = oct_read_brush(call);
    const bool is_plain = scene->layer_count == 1 && !scene->layers[0].is_hidden;
    const int layer = oct_read_layer(call, is_plain ? 0 : oct_default_layer(scene, brush.mode));
    const bool is_in_range =
        oct_coord_in_range(voxel.x) && oct_coord_in_range(voxel.y) && oct_coord_in_range(voxel.z);
    if (is_in_range && layer != OCT_WHOLE_SCENE &&
        (brush.mode == OCT_ADD || brush.mode == OCT_CARVE)) {
        if (layer != call->session->batched_layer)
            oct_flush_voxels(call);
        voxel_request request = {layer, voxel,
                                 brush.mode == OCT_ADD ? oct_solid(brush.value) : OCT_EMPTY};
        oct_run_guarded(call, place, &request);
    } else {
        const oct_shape shape = oct_voxel_shape(voxel);
        oct_draw_shape(call, &shape);
    }
    return 0;
}

static const oct_tree *current_voxels(const oct_call *call) {
    oct_flush_voxels(call);
    return oct_scene_voxels(call->session->scene, oct_read_layer(call, OCT_WHOLE_SCENE));
}

static int get_voxel(const oct_call *call) {
    const oct_point voxel = read_voxel(call);
    oct_value value = 0;
    if (!oct_tree_get(current_voxels(call), voxel, &value)) {
        lua_pushnil(call->lua);
        return 1;
    }
    oct_push_color(call->lua, oct_value_color(value));
    oct_push_material(call->lua, &call->session->scene->materials[oct_value_material(value)]);
    return 2;
}

void oct_push_point(lua_State *lua, oct_point point) {
    lua_createtable(lua, 3, 0);
    for (int axis = 0; axis < 3; axis++) {
        lua_pushinteger(lua, point.axis[axis]);
        lua_rawseti(lua, -2, axis + 1);
    }
}

int oct_push_bounds(lua_State *lua, oct_box bounds) {
    if (oct_box_is_empty(bounds)) {
        lua_pushnil(lua);
        return 1;
    }
    oct_push_point(lua, bounds.min);
    oct_push_point(lua, bounds.max);
    return 2;
}

static int get_bounds(const oct_call *call) {
    return oct_push_bounds(call->lua, oct_tree_bounds(current_voxels(call)));
}

static int count_voxels(const oct_call *call) {
    lua_pushinteger(call->lua, (lua_Integer)oct_tree_voxel_count(current_voxels(call)));
    return 1;
}

const oct_function oct_voxel_functions[] = {
    {"voxel", set_voxel, OCT_NAMES("at", OCT_BRUSH_KEYS),
     OCT_NAMES("x", "y", "z", "color", "material")},
    {"get_voxel", get_voxel, OCT_NAMES("at", "layer"), OCT_NAMES("x", "y", "z")},
    {"bounds", get_bounds, .keys = OCT_NAMES("layer")},
    {"voxel_count", count_voxels, .keys = OCT_NAMES("layer")},
    {0},
};
