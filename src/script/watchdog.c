#include "script/watchdog.h"

#include "os/clock.h"

#include <assert.h>
#include <errno.h>
#include <math.h>
#include <pthread.h>
#include <string.h>
#include <unistd.h>

#define MAX_SECONDS 1e9

enum { GRACE_NANOSECONDS = 50000000 };

// The usual model of a shared library may allocate on access, which a signal handler must not.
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

static void leave_from_hook(lua_State *lua, lua_Debug *event) {
    (void)event;
    active->line = oct_running_line(lua, NULL);
    siglongjmp(*active->landing, 1);
}

// If it can be cancelled, the timer ticks all along. Otherwise its first signal is at the deadline.
static bool is_due(const oct_watchdog *watchdog) {
    while (watchdog->outer)
        watchdog = watchdog->outer;
    return !watchdog->context->cancel.is_requested || oct_is_cancelled(watchdog->context) ||
           oct_seconds() >= watchdog->deadline;
}

static void on_timer(int signal_number) {
    (void)signal_number;
    oct_watchdog *watchdog = active;
    if (!watchdog || !is_due(watchdog))
        return;
    if (watchdog->has_expired && watchdog->landing)
        siglongjmp(*watchdog->landing, 1);
    // Lua allows this in a signal handler.
    if (!watchdog->has_expired && watchdog->lua)
        lua_sethook(watchdog->lua, leave_from_hook, LUA_MASKCOUNT, 1);
    watchdog->has_expired = true;
}

// A program that uses the library keeps its own handlers. 0 if it has one for every signal.
static int timer_signal(void) {
    for (int number = SIGRTMIN + 3; number <= SIGRTMAX; number++) {
        struct sigaction action;
        if (sigaction(number, NULL, &action) == 0 &&
            (action.sa_handler == on_timer || action.sa_handler == SIG_DFL))
            return number;
    }
    return 0;
}

bool oct_watchdog_start(oct_watchdog *watchdog, lua_State *lua, const oct_script_options *options,
                        oct_error *error) {
    assert(options->seconds > 0 && !(active && active->landing));
    *watchdog = (oct_watchdog){.lua = lua,
                               .deadline = oct_seconds() + options->seconds,
                               .context = &options->context,
                               .outer = active};
    if (active) {
        // The timer repeats, so a signal that comes during a handover is not lost.
        watchdog->has_expired = atomic_load(&active->has_expired);
        active = watchdog;
        return true;
    }
    const int number = timer_signal();
    if (number == 0)
        return oct_fail(error, OCTRAY_SYSTEM_FAILED,
                        "cannot start the script's timer: no real-time signal is free");
    // With SA_NODEFER, a jump from the handler has no signal mask to restore.
    const struct sigaction action = {.sa_handler = on_timer, .sa_flags = SA_RESTART | SA_NODEFER};
    struct sigevent event = {.sigev_notify = SIGEV_THREAD_ID, .sigev_signo = number};
    event._sigev_un._tid = gettid();
    if (sigaction(number, &action, NULL) != 0 ||
        timer_create(CLOCK_MONOTONIC, &event, &watchdog->timer) != 0)
        return oct_fail(error, OCTRAY_SYSTEM_FAILED, "cannot start the script's timer: %s",
                        strerror(errno));
    active = watchdog;

    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, number);
    pthread_sigmask(SIG_UNBLOCK, &signals, &watchdog->signals_before);

    const double seconds =
        options->context.cancel.is_requested ? GRACE_NANOSECONDS / 1e9 : options->seconds;
    double whole = 0;
    const double fraction = modf(fmin(fmax(seconds, 1e-6), MAX_SECONDS), &whole);
    const struct itimerspec times = {.it_value = {(time_t)whole, (long)(fraction * 1e9)},
                                     .it_interval = {0, GRACE_NANOSECONDS}};
    timer_settime(watchdog->timer, 0, &times, NULL);
    return true;
}

void oct_watchdog_stop(oct_watchdog *watchdog) {
    active = watchdog->outer;
    if (watchdog->outer) {
        if (watchdog->has_expired)
            watchdog->outer->has_expired = true;
        return;
    }
    timer_delete(watchdog->timer);
    pthread_sigmask(SIG_SETMASK, &watchdog->signals_before, NULL);
}

bool oct_watchdog_run(oct_watchdog *watchdog, void (*run)(void *user), void *user) {
    assert(!watchdog->landing);
    sigjmp_buf landing;
    if (sigsetjmp(landing, 0) == 0) {
        oct_watchdog_resume(watchdog, &landing);
        run(user);
    }
    watchdog->landing = NULL;
    return !watchdog->has_expired;
}

sigjmp_buf *oct_watchdog_hold(oct_watchdog *watchdog) {
    sigjmp_buf *held = watchdog->landing;
    watchdog->landing = NULL;
    return held;
}

void oct_watchdog_resume(oct_watchdog *watchdog, sigjmp_buf *held) {
    watchdog->landing = held;
    if (watchdog->has_expired && held)
        siglongjmp(*held, 1);
}
