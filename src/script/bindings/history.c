// undo, redo and step.
#include "script/bindings/bindings.h"

static bool move_in_history(oct_session *session, void *user, const oct_context *context,
                            oct_error *error) {
    (void)context;
    const int distance = *(const int *)user, position = oct_history_position(session->history);
    if (oct_history_go_to(session->history, session->scene, position + distance))
        return true;
    return oct_fail(error, OCTRAY_SCRIPT_FAILED, "too few steps: %d can be undone and %d redone",
                    position, oct_history_step_count(session->history) - position);
}

static int undo_or_redo(const oct_call *call, int direction) {
    int distance = direction * (int)oct_arg_integer_or(call, "steps", 1, OCT_MAX_UNDO_STEPS, 1);
    oct_flush_voxels(call);
    oct_run_guarded(call, move_in_history, &distance);
    return 0;
}

static int undo(const oct_call *call) {
    return undo_or_redo(call, -1);
}

static int redo(const oct_call *call) {
    return undo_or_redo(call, 1);
}

// With no name it ends the group.
static bool mark_group(oct_session *session, void *name, const oct_context *context,
                       oct_error *error) {
    (void)context;
    (void)error;
    if (name)
        oct_history_begin_group(session->history, name);
    else
        oct_history_end_group(session->history);
    return true;
}

static int run_as_step(const oct_call *call) {
    lua_State *lua = call->lua;
    char name[OCT_MAX_NAME_BYTES];
    oct_arg_text(call, "name", name, sizeof name);
    if (oct_arg_push(call, "run") != LUA_TFUNCTION)
        oct_call_reject(call, "'run'", "a function");
    oct_flush_voxels(call);
    oct_run_guarded(call, mark_group, name);
    const int status = lua_pcall(lua, 0, 0, 0);
    oct_call after = *call;
    after.layer_count = call->session->scene->layer_count;
    oct_flush_voxels(&after);
    oct_run_guarded(&after, mark_group, NULL);
    return status == LUA_OK ? 0 : lua_error(lua);
}

const oct_function oct_history_functions[] = {
    {"undo", undo, OCT_KEYS_IN_ORDER("steps")},
    {"redo", redo, OCT_KEYS_IN_ORDER("steps")},
    {"step", run_as_step, OCT_KEYS_IN_ORDER("name", "run")},
    {0},
};
