#include "scene/property.h"

#include "base/color.h"

#include <string.h>

const oct_property *oct_property_find(const oct_property_table *table, const char *name) {
    for (int i = 0; i < table->count; i++)
        if (strcmp(table->rows[i].name, name) == 0)
            return &table->rows[i];
    return NULL;
}

int oct_property_components(const oct_property *property) {
    return property->type == OCT_PROPERTY_COLOR || property->type == OCT_PROPERTY_POINT ? 3 : 1;
}

const char *oct_property_noun(const oct_property *property) {
    return property->noun ? property->noun : property->name;
}

bool oct_property_applies(const oct_property *property, const void *owner) {
    return !property->applies || property->applies(owner);
}

// An enum with no negative value is an unsigned int, which may be accessed as an int.
_Static_assert(sizeof(oct_property_type) == sizeof(int32_t), "choices are accessed as int32_t");

oct_property_value oct_property_get(const oct_property *property, const void *owner) {
    const void *field = (const char *)owner + property->offset;
    const void *given = (const char *)owner + property->given_offset;
    oct_property_value value = {.is_given = !property->is_optional || *(const bool *)given};
    for (int i = 0; value.is_given && i < oct_property_components(property); i++) {
        if (property->type == OCT_PROPERTY_FLOAT || property->type == OCT_PROPERTY_COLOR)
            value.at[i] = ((const float *)field)[i];
        else if (property->type == OCT_PROPERTY_DOUBLE || property->type == OCT_PROPERTY_POINT)
            value.at[i] = ((const double *)field)[i];
        else if (property->type == OCT_PROPERTY_FLAG)
            value.at[i] = *(const bool *)field;
        else
            value.at[i] = *(const int32_t *)field;
    }
    return value;
}

void oct_property_set(const oct_property *property, void *owner, oct_property_value value) {
    void *field = (char *)owner + property->offset;
    if (property->is_optional)
        *(bool *)((char *)owner + property->given_offset) = value.is_given;
    for (int i = 0; i < oct_property_components(property); i++) {
        if (property->type == OCT_PROPERTY_FLOAT || property->type == OCT_PROPERTY_COLOR)
            ((float *)field)[i] = (float)value.at[i];
        else if (property->type == OCT_PROPERTY_DOUBLE || property->type == OCT_PROPERTY_POINT)
            ((double *)field)[i] = value.at[i];
        else if (property->type == OCT_PROPERTY_FLAG)
            *(bool *)field = value.at[i] != 0;
        else
            *(int32_t *)field = (int32_t)value.at[i];
    }
}

oct_property_value oct_property_color(uint32_t color) {
    float linear[3];
    oct_color_to_linear(color, linear);
    return (oct_property_value){true, {linear[0], linear[1], linear[2]}};
}

oct_property_value oct_property_default(const oct_property *property) {
    const double *initial = property->initial;
    return (oct_property_value){!property->is_optional, {initial[0], initial[1], initial[2]}};
}

bool oct_property_is_default(const oct_property *property, const void *owner) {
    const oct_property_value value = oct_property_get(property, owner);
    const bool is_float =
        property->type == OCT_PROPERTY_FLOAT || property->type == OCT_PROPERTY_COLOR;
    bool is_default = !(property->is_optional && value.is_given);
    for (int i = 0; i < 3; i++)
        is_default &=
            value.at[i] == (is_float ? (float)property->initial[i] : property->initial[i]);
    return is_default;
}

void oct_properties_reset(const oct_property_table *table, void *owner) {
    for (int i = 0; i < table->count; i++)
        oct_property_set(&table->rows[i], owner, oct_property_default(&table->rows[i]));
}

bool oct_properties_check(const oct_property_table *table, const void *owner, oct_error *error) {
    for (const oct_property *row = table->rows; row < table->rows + table->count; row++) {
        const oct_property_value value = oct_property_get(row, owner);
        for (int i = 0; value.is_given && i < oct_property_components(row); i++)
            if (!(value.at[i] >= row->min && value.at[i] <= row->max)) // NaN is in no range
                return oct_fail(error, OCTRAY_BAD_ARGUMENT,
                                "the %s%s must be from %g to %g, not %g", oct_property_noun(row),
                                row->type == OCT_PROPERTY_POINT ? "'s coordinates" : "", row->min,
                                row->max, value.at[i]);
    }
    return true;
}
