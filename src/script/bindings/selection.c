// Selecting, and the clipboard.
#include "script/bindings/bindings.h"

#include "scene/selection.h"

static oct_select_mode read_mode(const oct_call *call) {
    static const char *const modes[] = {[OCT_SELECT_REPLACE] = "replace",
                                        [OCT_SELECT_ADD] = "add",
                                        [OCT_SELECT_SUBTRACT] = "subtract",
                                        [OCT_SELECT_INTERSECT] = "intersect",
                                        NULL};
    return (oct_select_mode)oct_arg_choice_or(call, "mode", modes, OCT_SELECT_REPLACE);
}

int oct_select_voxels(const oct_call *call, oct_tree_change *filter, void *user) {
    const oct_select_mode mode = read_mode(call);
    const int layer = oct_read_layer(call, OCT_WHOLE_SCENE);
    oct_work *work = oct_begin_work(call);
    oct_tree found = oct_tree_copy(oct_scene_voxels(work->scene, layer));
    const bool ok = (!filter || filter(&found, user, &work->context, &work->error)) &&
                    oct_select(work->scene, mode, &found, &work->context, &work->error);
    oct_tree_clear(&found);
    return oct_end_change(call, ok);
}

static int select_box(const oct_call *call) {
    const oct_box box = oct_read_box(call);
    const oct_select_mode mode = read_mode(call);
    oct_work *work = oct_begin_work(call);
    return oct_end_change(call,
                          oct_select_box(work->scene, mode, box, &work->context, &work->error));
}

static int select_all(const oct_call *call) {
    return oct_select_voxels(call, NULL, NULL);
}

static int invert_selection(const oct_call *call) {
    oct_work *work = oct_begin_work(call);
    return oct_end_change(call, oct_invert_selection(work->scene, &work->context, &work->error));
}

static int deselect(const oct_call *call) {
    oct_deselect(oct_begin_work(call)->scene);
    return oct_end_change(call, true);
}

oct_selected oct_measure_selected(const oct_call *call) {
    const int layer = oct_read_layer(call, OCT_WHOLE_SCENE);
    oct_work *work = oct_begin_work(call);
    const oct_scene *scene = work->scene;
    oct_tree voxels = oct_tree_copy(oct_scene_voxels(scene, layer));
    const bool ok =
        !scene->has_selection ||
        oct_combine_as(OCT_INTERSECT, &voxels, &scene->selection, &work->context, &work->error);
    const oct_selected result = {oct_tree_voxel_count(&voxels), oct_tree_bounds(&voxels)};
    oct_tree_clear(&voxels);
    oct_end_work(call, ok);
    return result;
}

static int describe_selection(const oct_call *call) {
    if (!call->session->scene->has_selection) {
        lua_pushnil(call->lua);
        return 1;
    }
    const oct_selected selected = oct_measure_selected(call);
    lua_pushinteger(call->lua, (lua_Integer)selected.count);
    return 1 + oct_push_bounds(call->lua, selected.bounds);
}

// ---- The clipboard

static int erase(const oct_call *call) {
    const int layer = oct_read_layer(call, OCT_WHOLE_SCENE);
    oct_work *work = oct_begin_work(call);
    return oct_end_change(call, oct_erase(work->scene, layer, &work->context, &work->error));
}

static int cut(const oct_call *call) {
    const int layer = oct_read_layer(call, OCT_WHOLE_SCENE);
    oct_work *work = oct_begin_work(call);
    return oct_end_change(
        call, oct_cut(call->session->clipboard, work->scene, layer, &work->context, &work->error));
}

// It does not change the scene, so it records no undo step.
static int copy(const oct_call *call) {
    const int layer = oct_read_layer(call, OCT_WHOLE_SCENE);
    oct_work *work = oct_begin_work(call);
    oct_end_work(
        call, oct_copy(call->session->clipboard, work->scene, layer, &work->context, &work->error));
    return 0;
}

static int paste(const oct_call *call) {
    const oct_scene *clipboard = call->session->clipboard;
    const oct_brush brush = {.mode = oct_read_mode(call)};
    const oct_point at = oct_read_offset(call);
    const int layer = oct_read_layer_for(call, brush.mode);
    if (oct_tree_voxel_count(&clipboard->voxels) == 0)
        oct_call_fail(call, "the clipboard is empty: copy or cut some voxels first");
    oct_work *work = oct_begin_work(call);
    return oct_end_change(
        call, oct_paste(work->scene, layer, clipboard, at, brush, &work->context, &work->error));
}

const oct_function oct_selection_functions[] = {
    {"select_box", select_box, .keys = OCT_NAMES("from", "to", "mode")},
    {"select_all", select_all, .keys = OCT_NAMES(OCT_SELECT_KEYS)},
    {.name = "invert_selection", .run = invert_selection},
    {.name = "deselect", .run = deselect},
    {"selection", describe_selection, .keys = OCT_NAMES("layer")},
    {"erase", erase, .keys = OCT_NAMES("layer")},
    {"cut", cut, .keys = OCT_NAMES("layer")},
    {"copy", copy, .keys = OCT_NAMES("layer")},
    {"paste", paste, .keys = OCT_NAMES("at", "mode", "layer")},
    {0},
};
