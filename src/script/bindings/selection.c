// Selecting, and the clipboard.
#include "script/bindings/bindings.h"

#include "scene/selection.h"

typedef struct selection_request {
    enum { BOX, FOUND, INVERT, DESELECT, ERASE, COPY, CUT, PASTE } kind;
    int layer;
    oct_select_mode mode;
    oct_box box;
    oct_tree_change *filter;
    void *user;
    oct_point at;
    oct_brush brush;
} selection_request;

static bool select_found(oct_scene *scene, const selection_request *request,
                         const oct_context *context, oct_error *error) {
    oct_tree found = oct_tree_copy(oct_scene_voxels(scene, request->layer));
    const bool ok = (!request->filter || request->filter(&found, request->user, context, error)) &&
                    oct_select(scene, request->mode, &found, context, error);
    oct_tree_clear(&found);
    return ok;
}

static bool apply_request(oct_session *session, void *user, const oct_context *context,
                          oct_error *error) {
    const selection_request *request = user;
    oct_scene *scene = session->scene;
    switch (request->kind) {
    case BOX:
        return oct_select_box(scene, request->mode, request->box, context, error);
    case FOUND:
        return select_found(scene, request, context, error);
    case INVERT:
        return oct_invert_selection(scene, context, error);
    case DESELECT:
        oct_deselect(scene);
        return true;
    case ERASE:
        return oct_erase(scene, request->layer, context, error);
    case COPY:
        return oct_copy(session->clipboard, scene, request->layer, context, error);
    case CUT:
        return oct_cut(session->clipboard, scene, request->layer, context, error);
    default:
        return oct_paste(scene, request->layer, session->clipboard, request->at, request->brush,
                         context, error);
    }
}

static int submit(const oct_call *call, selection_request request) {
    request.layer = oct_read_layer(call, OCT_WHOLE_SCENE);
    oct_make_change(call, apply_request, &request);
    return 0;
}

static oct_select_mode read_mode(const oct_call *call) {
    static const char *const modes[] = {[OCT_SELECT_REPLACE] = "replace",
                                        [OCT_SELECT_ADD] = "add",
                                        [OCT_SELECT_SUBTRACT] = "subtract",
                                        [OCT_SELECT_INTERSECT] = "intersect",
                                        NULL};
    return (oct_select_mode)oct_arg_choice_or(call, "mode", modes, OCT_SELECT_REPLACE);
}

void oct_select_voxels(const oct_call *call, oct_tree_change *filter, void *user) {
    submit(call, (selection_request){
                     .kind = FOUND, .mode = read_mode(call), .filter = filter, .user = user});
}

static int select_box(const oct_call *call) {
    selection_request request = {.kind = BOX, .box = oct_read_box(call)};
    request.mode = read_mode(call);
    return submit(call, request);
}

static int select_all(const oct_call *call) {
    oct_select_voxels(call, NULL, NULL);
    return 0;
}

static int invert_selection(const oct_call *call) {
    return submit(call, (selection_request){.kind = INVERT});
}

static int deselect(const oct_call *call) {
    return submit(call, (selection_request){.kind = DESELECT});
}

static bool measure(oct_session *session, void *user, const oct_context *context,
                    oct_error *error) {
    oct_selected *result = user;
    const oct_scene *scene = session->scene;
    oct_tree voxels = oct_tree_copy(oct_scene_voxels(scene, result->layer));
    const bool ok = !scene->has_selection ||
                    oct_combine_as(OCT_INTERSECT, &voxels, &scene->selection, context, error);
    result->count = oct_tree_voxel_count(&voxels);
    result->bounds = oct_tree_bounds(&voxels);
    oct_tree_clear(&voxels);
    return ok;
}

oct_selected oct_measure_selected(const oct_call *call) {
    oct_selected result = {.layer = oct_read_layer(call, OCT_WHOLE_SCENE)};
    oct_flush_voxels(call);
    oct_run_guarded(call, measure, &result);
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
    return submit(call, (selection_request){.kind = ERASE});
}

static int cut(const oct_call *call) {
    return submit(call, (selection_request){.kind = CUT});
}

// It does not change the scene, so it records no undo step.
static int copy(const oct_call *call) {
    selection_request request = {.kind = COPY, .layer = oct_read_layer(call, OCT_WHOLE_SCENE)};
    oct_flush_voxels(call);
    oct_run_guarded(call, apply_request, &request);
    return 0;
}

static int paste(const oct_call *call) {
    selection_request request = {.kind = PASTE, .brush.mode = oct_read_mode(call)};
    request.at = oct_read_offset(call);
    request.layer =
        oct_read_layer(call, oct_default_layer(call->session->scene, request.brush.mode));
    if (oct_tree_voxel_count(&call->session->clipboard->voxels) == 0)
        oct_call_fail(call, "the clipboard is empty: copy or cut some voxels first");
    oct_make_change(call, apply_request, &request);
    return 0;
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
