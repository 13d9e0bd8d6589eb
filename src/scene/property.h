// Property tables: the one description of each setting of a material, the light, a camera or the
// film. Command-line options, Lua keys, panels and file records are all loops over them.
#ifndef OCT_SCENE_PROPERTY_H
#define OCT_SCENE_PROPERTY_H

#include "base/error.h"

enum { OCT_MAX_PROPERTIES = 24 }; // in one table

// The limits of what has no natural one.
#define OCT_MAX_DEGREES 1e6
#define OCT_MAX_AMOUNT 1e6

typedef enum oct_property_type {
    OCT_PROPERTY_FLOAT,  // float
    OCT_PROPERTY_DOUBLE, // double
    OCT_PROPERTY_INT,    // int32_t
    OCT_PROPERTY_FLAG,   // bool
    OCT_PROPERTY_CHOICE, // an enum
    OCT_PROPERTY_COLOR,  // float[3] of linear light
    OCT_PROPERTY_POINT,  // double[3]
} oct_property_type;

// A property's command-line option. It has none if `name` is NULL.
typedef struct oct_property_option {
    const char *name, *value_name, *help;
    const char *before; // an earlier option that the help lists it before, or NULL
} oct_property_option;

// A property's row in its panel. It has none if `label` is NULL.
typedef struct oct_property_control {
    const char *label, *tip;
    const char *format; // for printf, with the unit
    float min, max;     // the slider's range, within the property's
    bool is_logarithmic;
    bool wraps;       // an angle, shown from -180 to 180
    bool comes_last;  // after the rows that do not
    const char *step; // the undo step's name, if it is not the label
} oct_property_control;

// One field of a struct, which is called its owner.
typedef struct oct_property {
    const char *name; // as a Lua key
    const char *noun; // what error messages call it, if it is not the name
    oct_property_type type;
    size_t offset;
    bool is_optional;    // a bool at `given_offset` says whether it has a value
    size_t given_offset; // an optional property has no value by default
    double min, max;     // of each component, inclusive. Files rely on them: never narrow them
    double initial[3];   // the default
    const char *const *choices;         // the names of an enum's values, ending in NULL
    int first_choice;                   // the value that the first of those names
    bool (*applies)(const void *owner); // whether it has any effect now; NULL if it always has
    const char *setting;                // its key in the user's settings.ini, if it is kept there
    oct_property_option option;
    oct_property_control control;
} oct_property;

// Rows are in the order of the .octray record, so new ones go at the end.
typedef struct oct_property_table {
    const oct_property *rows;
    int count;
    int required_count; // the rows that every record has. A record may end before the later ones
} oct_property_table;

#define OCT_PROPERTY_TABLE(rows, required_count)                                                   \
    { rows, sizeof(rows) / sizeof *(rows), required_count }

// A value of any type, held exactly.
typedef struct oct_property_value {
    bool is_given;
    double at[3];
} oct_property_value;

// NULL if there is none of that name.
const oct_property *oct_property_find(const oct_property_table *table, const char *name);
// 3 for a colour or a point, and otherwise 1.
int oct_property_components(const oct_property *property);
const char *oct_property_noun(const oct_property *property);
bool oct_property_applies(const oct_property *property, const void *owner);

oct_property_value oct_property_get(const oct_property *property, const void *owner);
// The caller has checked the range.
void oct_property_set(const oct_property *property, void *owner, oct_property_value value);
// From an sRGB colour, 0xRRGGBB.
oct_property_value oct_property_color(uint32_t color);
oct_property_value oct_property_default(const oct_property *property);
bool oct_property_is_default(const oct_property *property, const void *owner);

// Sets each property to its default.
void oct_properties_reset(const oct_property_table *table, void *owner);
// Fails with OCTRAY_BAD_ARGUMENT, naming the first value that is out of its range.
bool oct_properties_check(const oct_property_table *table, const void *owner, oct_error *error);

#endif
