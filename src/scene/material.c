#include "scene/material.h"

static bool has_glass(const void *material) {
    return oct_material_is_glass(material);
}

static bool has_dielectric(const void *material) {
    return has_glass(material) || ((const oct_material *)material)->gloss > 0;
}

static bool has_specular(const void *material) {
    return has_dielectric(material) || ((const oct_material *)material)->metallic > 0;
}

#define ROW(field, default_value, ...)                                                             \
    {#field, .offset = offsetof(oct_material, field), .initial = {default_value}, __VA_ARGS__},

static const oct_property rows[] = {OCT_MATERIAL_PARAMETERS(ROW)};

const oct_property_table oct_material_properties = OCT_PROPERTY_TABLE(rows, 7);

#define AND_EQUAL(field, ...) &&a->field == b->field

bool oct_materials_equal(const oct_material *a, const oct_material *b) {
    return true OCT_MATERIAL_PARAMETERS(AND_EQUAL);
}
