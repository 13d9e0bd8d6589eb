// undo, redo and step.
#include "script/bindings/bindings.h"

static int undo_or_redo(const oct_call *call, int direction) {
    const int steps = (int)oct_arg_integer_or(call, "steps", 1, OCT_MAX_UNDO_STEPS, 1);
    oct_work *work = oct_begin_work(call);
    oct_history *history = call->session->history;
    const int position = oct_history_position(history);
    const bool ok = oct_history_go_to(history, work->scene, position + direction * steps) ||
                    oct_fail(&work->error, OCTRAY_SCRIPT_FAILED,
                             "too few steps: %d can be undone and %d redone", position,
                             oct_history_step_count(history) - position);
    oct_end_work(call, ok);
    return 0;
}

static int undo(const oct_call *call) {
    return undo_or_redo(call, -1);
}

static int redo(const oct_call *call) {
    return undo_or_redo(call, 1);
}

static int run_as_step(const oct_call *call) {
    lua_State *lua = call->lua;
    char name[OCT_MAX_NAME_BYTES];
    oct_arg_text(call, "name", name, sizeof name);
    if (oct_arg_push(call, "run") != LUA_TFUNCTION)
        oct_call_reject(call, "'run'", "a function");
    oct_begin_work(call);
    oct_history_begin_group(call->session->history, name);
    oct_end_work(call, true);
    const int status = lua_pcall(lua, 0, 0, 0);
    oct_call after = *call;
    after.layer_count = call->session->scene->layer_count;
    oct_begin_work(&after);
    oct_history_end_group(call->session->history);
    oct_end_work(call, true);
    return status == LUA_OK ? 0 : lua_error(lua);
}

const oct_function oct_history_functions[] = {
    {"undo", undo, OCT_KEYS_IN_ORDER("steps")},
    {"redo", redo, OCT_KEYS_IN_ORDER("steps")},
    {"step", run_as_step, OCT_KEYS_IN_ORDER("name", "run")},
    {0},
};
