// Terrain: columns on a flat base, with a skin of their own values over a core of one value.
#ifndef OCT_EDIT_SHAPES_HEIGHT_FIELD_H
#define OCT_EDIT_SHAPES_HEIGHT_FIELD_H

#include "edit/shapes/shape.h"

// The arrays are borrowed. They hold `depth` rows of `width` columns, with x along a row.
typedef struct oct_columns {
    oct_point corner; // the first column's lowest voxel
    int32_t width, depth;
    const int32_t *tops; // the z above each column's highest voxel
    // For a column's highest `skin` voxels, and for those that stand above a neighboring column.
    // The rest take the brush's value, and so merge into large leaves. May be NULL.
    const oct_value *values;
    int32_t skin;
} oct_columns;

typedef struct oct_height_field {
    oct_shape shape;
    oct_columns columns;
    struct oct_height_range *ranges[OCT_WORLD_LEVEL / 2 + 1]; // over the cells of each even level
} oct_height_field;

// Fails only for lack of memory. Free the field either way.
bool oct_height_field_init(oct_height_field *field, const oct_columns *columns, oct_error *error);
void oct_height_field_free(oct_height_field *field);

#endif
