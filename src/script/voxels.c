// voxel, get_voxel, bounds and voxel_count.
#include "script/vocabulary.h"

#include "edit/shapes.h"

static oct_edit_status flush(oct_session *session, void *user, oct_error *error) {
    (void)user;
    return oct_voxel_batch_flush(&session->batch, error) ? OCT_EDIT_DONE : OCT_EDIT_NO_MEMORY;
}

void oct_flush_voxels(const oct_call *call) {
    if (call->session->batch.count > 0)
        oct_make_change(call, flush, NULL);
}

int oct_finish_voxels(lua_State *lua) {
    static const oct_function function = {.name = "voxel"};
    const oct_call call = oct_call_begin(lua, &function);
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

typedef struct placement {
    oct_point voxel;
    oct_node leaf;
} placement;

static oct_edit_status place(oct_session *session, void *user, oct_error *error) {
    const placement *job = user;
    return oct_voxel_batch_set(&session->batch, job->voxel, job->leaf, error) ? OCT_EDIT_DONE
                                                                              : OCT_EDIT_NO_MEMORY;
}

static int set_voxel(const oct_call *call) {
    const oct_point voxel = read_voxel(call);
    const oct_edit edit = oct_read_edit(call);
    const bool is_in_range =
        oct_coord_in_range(voxel.x) && oct_coord_in_range(voxel.y) && oct_coord_in_range(voxel.z);
    if (is_in_range && (edit.mode == OCT_ADD || edit.mode == OCT_CARVE)) {
        placement job = {voxel, edit.mode == OCT_ADD ? oct_solid(edit.value) : OCT_EMPTY};
        oct_make_change(call, place, &job);
    } else {
        const oct_shape shape = oct_voxel_shape(voxel);
        oct_draw_shape(call, &shape);
    }
    return 0;
}

static const oct_tree *current_voxels(const oct_call *call) {
    oct_flush_voxels(call);
    return &call->session->scene->voxels;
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

static void push_point(lua_State *lua, oct_point point) {
    lua_createtable(lua, 3, 0);
    for (int axis = 0; axis < 3; axis++) {
        lua_pushinteger(lua, point.axis[axis]);
        lua_rawseti(lua, -2, axis + 1);
    }
}

static int get_bounds(const oct_call *call) {
    const oct_box bounds = oct_tree_bounds(current_voxels(call));
    if (oct_box_is_empty(bounds)) {
        lua_pushnil(call->lua);
        return 1;
    }
    push_point(call->lua, bounds.min);
    push_point(call->lua, bounds.max);
    return 2;
}

static int count_voxels(const oct_call *call) {
    lua_pushinteger(call->lua, (lua_Integer)oct_tree_voxel_count(current_voxels(call)));
    return 1;
}

const oct_function oct_voxel_functions[] = {
    {"voxel", set_voxel, OCT_NAMES("at", OCT_EDIT_KEYS),
     OCT_NAMES("x", "y", "z", "color", "material")},
    {"get_voxel", get_voxel, OCT_NAMES("at"), OCT_NAMES("x", "y", "z")},
    {.name = "bounds", .run = get_bounds},
    {.name = "voxel_count", .run = count_voxels},
    {0},
};
