// Lua functions whose keys are the properties of a table.
#ifndef OCT_SCRIPT_BINDINGS_PROPERTIES_H
#define OCT_SCRIPT_BINDINGS_PROPERTIES_H

#include "script/arguments.h"

typedef struct oct_property_function {
    const oct_property_table *properties;
    oct_function function; // it takes the properties' names after its own keys, if it has any
} oct_property_function;

// Each ends with a zeroed row.
extern const oct_property_function oct_camera_functions[], oct_lighting_functions[],
    oct_material_functions[];

// Makes all of those global.
void oct_open_property_functions(lua_State *lua);
// Sets the properties that the call gives, and leaves the others.
void oct_read_properties(const oct_call *call, const oct_property_table *table, void *owner);

#endif
