// The time limit, as a jump out of Lua that no script can catch.
//
// Lua's hooks do not run in finalizers, nor in its C functions, where one pattern match can take
// years. So an alarm interrupts the thread. The first alarm sets a hook, which notes the line and
// jumps; if that has not happened by the next, the handler jumps itself. Either way the Lua state
// is never used again. Code that must not be left half way, such as an edit or malloc, holds the
// jump off.
#ifndef OCT_SCRIPT_WATCHDOG_H
#define OCT_SCRIPT_WATCHDOG_H

#include "os/alarm.h"
#include "script/script.h"

#include <lua.h>
#include <stdatomic.h>

typedef struct oct_watchdog {
    oct_jump_target *volatile target; // NULL while the jump is held off
    atomic_bool has_expired;          // worker threads read it too
    lua_State *volatile lua;          // to hook, once there is one
    int line;                         // where time ran out, or 0 if that is not known
    double deadline;
    const oct_context *context;
    struct oct_watchdog *outer;
} oct_watchdog;

// For the calling thread. It starts with the jump held off. A nested one, which may start only
// while the outer is held, ignores the options' `seconds` and cancel, and expires with the outer.
bool oct_watchdog_start(oct_watchdog *watchdog, lua_State *lua, const oct_open_options *options,
                        oct_error *error);
void oct_watchdog_stop(oct_watchdog *watchdog);

// Calls `run`, which the jump may leave at any moment. False if time ran out: then Lua must not be
// touched.
bool oct_watchdog_run(oct_watchdog *watchdog, void (*run)(void *user), void *user);

// Between the two, raise no Lua error. Resuming jumps if time has run out.
oct_jump_target *oct_watchdog_hold(oct_watchdog *watchdog);
void oct_watchdog_resume(oct_watchdog *watchdog, oct_jump_target *held);

// The line of the innermost Lua function that is running, with its chunk's name. 0 if none is.
int oct_running_line(lua_State *lua, const char **chunk_name);

#endif
