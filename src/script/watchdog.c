#include "script/watchdog.h"

#include "os/clock.h"

#include <assert.h>

// Between alarms: the time that the hook gets to act, and the delay of a request to cancel.
#define ALARM_PERIOD 0.05

// The default TLS model of a shared library may allocate on access, which a signal handler must
// not.
static _Thread_local oct_watchdog *volatile active __attribute__((tls_model("initial-exec")));

int oct_running_line(lua_State *lua, const char **chunk_name) {
    lua_Debug frame;
    for (int level = 0; lua_getstack(lua, level, &frame); level++) {
        if (lua_getinfo(lua, "Sl", &frame) && frame.currentline > 0) {
            if (chunk_name)
                *chunk_name = frame.source[0] == '@' ? frame.source + 1 : "(loaded text)";
            return frame.currentline;
        }
    }
    return 0;
}

// The target is cleared first, since it does not outlast the jump.
static _Noreturn void jump_out(oct_watchdog *watchdog) {
    oct_jump(oct_watchdog_hold(watchdog));
}

static void leave_from_hook(lua_State *lua, lua_Debug *event) {
    (void)event;
    active->line = oct_running_line(lua, NULL);
    jump_out(active);
}

// If it can be cancelled, alarms come from the start. Otherwise the first is at the deadline.
static bool is_due(const oct_watchdog *watchdog) {
    while (watchdog->outer)
        watchdog = watchdog->outer;
    return !watchdog->context->cancel.is_requested || oct_is_cancelled(watchdog->context) ||
           oct_seconds() >= watchdog->deadline;
}

static void on_alarm(void) {
    oct_watchdog *watchdog = active;
    if (!watchdog || !is_due(watchdog))
        return;
    if (watchdog->has_expired && watchdog->target)
        jump_out(watchdog);
    // Lua allows this in a signal handler.
    if (!watchdog->has_expired && watchdog->lua)
        lua_sethook(watchdog->lua, leave_from_hook, LUA_MASKCOUNT, 1);
    watchdog->has_expired = true;
}

bool oct_watchdog_start(oct_watchdog *watchdog, lua_State *lua, const oct_open_options *options,
                        oct_error *error) {
    assert(options->seconds > 0 && !(active && active->target));
    *watchdog = (oct_watchdog){.lua = lua,
                               .deadline = oct_seconds() + options->seconds,
                               .context = &options->context,
                               .outer = active};
    if (active) {
        // The alarm repeats, so one that comes during a handover is not lost.
        watchdog->has_expired = atomic_load(&active->has_expired);
        active = watchdog;
        return true;
    }
    active = watchdog;
    const double seconds = options->context.cancel.is_requested ? ALARM_PERIOD : options->seconds;
    if (oct_alarm_start(seconds, ALARM_PERIOD, on_alarm, error))
        return true;
    active = NULL;
    return oct_fail_in(error, "cannot start the script's timer");
}

void oct_watchdog_stop(oct_watchdog *watchdog) {
    active = watchdog->outer;
    if (!watchdog->outer)
        oct_alarm_stop();
    else if (watchdog->has_expired)
        watchdog->outer->has_expired = true;
}

typedef struct watched_call {
    oct_watchdog *watchdog;
    void (*run)(void *user);
    void *user;
} watched_call;

static void run_watched(void *user, oct_jump_target *target) {
    const watched_call *call = user;
    oct_watchdog_resume(call->watchdog, target);
    call->run(call->user);
    oct_watchdog_hold(call->watchdog);
}

bool oct_watchdog_run(oct_watchdog *watchdog, void (*run)(void *user), void *user) {
    assert(!watchdog->target);
    oct_run_with_jump_target(run_watched, &(watched_call){watchdog, run, user});
    return !watchdog->has_expired;
}

oct_jump_target *oct_watchdog_hold(oct_watchdog *watchdog) {
    oct_jump_target *held = watchdog->target;
    watchdog->target = NULL;
    return held;
}

void oct_watchdog_resume(oct_watchdog *watchdog, oct_jump_target *held) {
    watchdog->target = held;
    if (watchdog->has_expired && held)
        jump_out(watchdog);
}
