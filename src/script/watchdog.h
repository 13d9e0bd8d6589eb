// The time limit, as a jump out of Lua that no script can catch.
//
// Lua's hooks do not run in finalizers, nor in its C functions, where one pattern match can take
// years. So a timer signals the thread. The first signal sets a hook, which notes the line and
// jumps; if that has not happened by the next, the handler jumps itself. Either way the Lua state
// is never used again. Code that must not be left half way, such as an edit or malloc, holds the
// jump off.
#ifndef OCT_SCRIPT_WATCHDOG_H
#define OCT_SCRIPT_WATCHDOG_H

#include "script/script.h"

#include <lua.h>
#include <setjmp.h>
#include <signal.h>
#include <stdatomic.h>
#include <time.h>

typedef struct oct_watchdog {
    sigjmp_buf *volatile landing; // NULL while the jump is held off
    atomic_bool has_expired;      // worker threads read it too
    lua_State *volatile lua;      // to hook, once there is one
    int line;                     // where time ran out, or 0 if that is not known
    double deadline;
    const oct_context *context;
    struct oct_watchdog *outer;
    timer_t timer;
    sigset_t signals_before;
} oct_watchdog;

// For the calling thread. It starts with the jump held off. One that starts while another is held
// ignores the options' `seconds` and cancel, and expires with that one.
bool oct_watchdog_start(oct_watchdog *watchdog, lua_State *lua, const oct_script_options *options,
                        oct_error *error);
void oct_watchdog_stop(oct_watchdog *watchdog);

// Lets `run` be left at any moment. False if time ran out: then Lua must not be touched.
bool oct_watchdog_run(oct_watchdog *watchdog, void (*run)(void *user), void *user);

// Between the two, raise no Lua error. Resuming jumps if time has run out.
sigjmp_buf *oct_watchdog_hold(oct_watchdog *watchdog);
void oct_watchdog_resume(oct_watchdog *watchdog, sigjmp_buf *held);

// The line of the innermost Lua function that is running, with its chunk's name. 0 if none is.
int oct_running_line(lua_State *lua, const char **chunk_name);

#endif
