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

void oct_flush_voxels(const oct_call *call) {
    oct_session *session = call->session;
    if (!session->batch.tree)
        return;
    oct_call placing = *call;
    placing.function = &voxel_function;
    oct_work *work = oct_begin_work_unflushed(&placing);
    const bool ok = oct_scene_change(work->scene, session->batched_layer, take_batch, session,
                                     &work->context, &work->error);
    oct_tree_clear(&session->batched);
    session->batch.tree = NULL;
    oct_end_change(&placing, ok);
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

static void add_to_batch(const oct_call *call, int layer, oct_point voxel, oct_node leaf) {
    oct_session *session = call->session;
    if (layer != session->batched_layer)
        oct_flush_voxels(call);
    oct_work *work = oct_begin_work_unflushed(call);
    if (!session->batch.tree) {
        session->batched = oct_tree_copy(&work->scene->layers[layer].voxels);
        session->batched_layer = layer;
        session->batch.tree = &session->batched;
    }
    oct_end_work(call, oct_voxel_batch_set(&session->batch, voxel, leaf, &work->error));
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
        add_to_batch(call, layer, voxel,
                     brush.mode == OCT_ADD ? oct_solid(brush.value) : OCT_EMPTY);
        return 0;
    }
    const oct_shape shape = oct_voxel_shape(voxel);
    return oct_draw_shape(call, &shape);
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
     .positions = OCT_NAMES("x", "y", "z", "color", "material")},
    {"get_voxel", get_voxel, OCT_NAMES("at", "layer"), .positions = OCT_NAMES("x", "y", "z")},
    {"bounds", get_bounds, .keys = OCT_NAMES("layer")},
    {"voxel_count", count_voxels, .keys = OCT_NAMES("layer")},
    {0},
};
