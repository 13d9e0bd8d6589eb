// Lua functions whose keys are the properties of a table.
#include "script/bindings/bindings.h"

#include <string.h>

enum { MAX_OWN_KEYS = 8 };

// A function with its whole list of keys.
typedef struct keyed_function {
    oct_function function;
    const char *keys[MAX_OWN_KEYS + OCT_MAX_PROPERTIES + 1];
} keyed_function;

static void add_key(keyed_function *keyed, const char *key) {
    const char **slot = keyed->keys;
    while (*slot && strcmp(*slot, key) != 0)
        slot++;
    *slot = key;
}

void oct_push_property_function(lua_State *lua, const oct_function *function) {
    // It becomes the closure's upvalue, and so lives as long as the function.
    keyed_function *keyed = lua_newuserdatauv(lua, sizeof *keyed, 0);
    *keyed = (keyed_function){.function = *function};
    for (const char *const *key = function->keys; key && *key; key++)
        add_key(keyed, *key);
    for (int i = 0; i < function->properties->count; i++)
        add_key(keyed, function->properties->rows[i].name);
    keyed->function.keys = keyed->keys;
    oct_push_function(lua, &keyed->function);
}

static oct_property_value read_value(const oct_call *call, const oct_property *property) {
    const char *key = property->name;
    oct_property_value value = {.is_given = true};
    switch (property->type) {
    case OCT_PROPERTY_FLOAT:
    case OCT_PROPERTY_DOUBLE:
        value.at[0] = oct_arg_number(call, key, property->min, property->max);
        break;
    case OCT_PROPERTY_INT:
        value.at[0] =
            (double)oct_arg_integer(call, key, (int64_t)property->min, (int64_t)property->max);
        break;
    case OCT_PROPERTY_FLAG:
        value.at[0] = oct_arg_boolean(call, key);
        break;
    case OCT_PROPERTY_CHOICE:
        value.at[0] = property->first_choice + oct_arg_choice(call, key, property->choices);
        break;
    case OCT_PROPERTY_COLOR:
        return oct_property_color(oct_arg_color(call, key));
    case OCT_PROPERTY_POINT:
        oct_arg_numbers(call, key, 3, value.at);
        break;
    }
    return value;
}

void oct_read_properties(const oct_call *call, void *owner) {
    const oct_property_table *table = call->function->properties;
    for (const oct_property *row = table->rows; row < table->rows + table->count; row++)
        if (oct_arg_is_given(call, row->name))
            oct_property_set(row, owner, read_value(call, row));
}
