// Reads the arguments of a call from Lua. A bad one raises a Lua error that names the file, the
// line, the function and the argument.
#ifndef OCT_SCRIPT_ARGUMENTS_H
#define OCT_SCRIPT_ARGUMENTS_H

#include "script/session.h"

typedef struct oct_call oct_call;

#define OCT_NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})
// Both `keys` and `positions`, for a function that takes f(a, b) and f{ b = ... } alike.
#define OCT_KEYS_IN_ORDER(...) .keys = OCT_NAMES(__VA_ARGS__), .positions = OCT_NAMES(__VA_ARGS__)

typedef struct oct_function {
    const char *name;
    int (*run)(const oct_call *call); // returns how many results it pushed
    // If it takes one table, f{ key = value }, the keys that the table may have.
    const char *const *keys;
    // Names for the arguments given by position, as f(a, b), or in the table, as f{ a, b }.
    const char *const *positions;
    const oct_property_table *properties; // if not NULL, their names are further keys
} oct_function;

struct oct_call {
    lua_State *lua;
    oct_session *session;
    const oct_function *function;
    bool has_table;
    int count;       // of Lua arguments
    int layer_count; // the scene's, as the call began
};

// Refuses unknown keys and surplus arguments.
oct_call oct_call_begin(lua_State *lua, const oct_function *function);
// These raise a Lua error. If the script does not catch it, its code is the chunk's.
_Noreturn void oct_call_raise(const oct_call *call, const oct_error *cause);
// The same, with the key of the argument that caused it.
_Noreturn void oct_call_raise_for(const oct_call *call, const char *key, oct_error *cause);
OCT_PRINTF(2) _Noreturn void oct_call_fail(const oct_call *call, const char *format, ...);
// Adds advice on how to get more.
_Noreturn void oct_call_fail_for_memory(const oct_call *call, const char *cause);
// Says that `what`, the value on top of the stack, is not as `expected`.
_Noreturn void oct_call_reject(const oct_call *call, const char *what, const char *expected);

// Pushes the argument, or nil, and returns its type.
int oct_arg_push(const oct_call *call, const char *key);
bool oct_arg_is_given(const oct_call *call, const char *key);
// Refuses a call that has both.
void oct_arg_exclude(const oct_call *call, const char *key, const char *other);

// Each of these requires its argument, and leaves the stack as it was. Ranges are inclusive.
double oct_arg_number(const oct_call *call, const char *key, double low, double high);
int64_t oct_arg_integer(const oct_call *call, const char *key, int64_t low, int64_t high);
bool oct_arg_boolean(const oct_call *call, const char *key);
// The index of one of `names`, which ends with NULL.
int oct_arg_choice(const oct_call *call, const char *key, const char *const *names);
// Refuses text that is empty, or too long for `size` bytes.
void oct_arg_text(const oct_call *call, const char *key, char *text, size_t size);
uint32_t oct_arg_color(const oct_call *call, const char *key);
// A list of `count` numbers within OCT_SHAPE_LIMIT.
void oct_arg_numbers(const oct_call *call, const char *key, int count, double *numbers);
void oct_arg_integers(const oct_call *call, const char *key, int count, int32_t *integers);

// For optional arguments. oct_arg_update_number leaves the number as it is if none is given.
int64_t oct_arg_integer_or(const oct_call *call, const char *key, int64_t low, int64_t high,
                           int64_t fallback);
int oct_arg_choice_or(const oct_call *call, const char *key, const char *const *names,
                      int fallback);
void oct_arg_update_number(const oct_call *call, const char *key, double low, double high,
                           double *number);

// Whether the value on top of the stack is a number in the range. It raises no error.
bool oct_to_number(lua_State *lua, double low, double high, double *number);
// The same for a colour: "#rrggbb", "#rgb" or 0xRRGGBB.
bool oct_to_color(lua_State *lua, uint32_t *color);
// Pushes "#rrggbb".
void oct_push_color(lua_State *lua, uint32_t color);
#define OCT_A_COLOR "a colour such as \"#c04020\""

#endif
