// How a voxel treats light. Its colour is its own; the rest is one of the scene's materials.
#ifndef OCT_SCENE_MATERIAL_H
#define OCT_SCENE_MATERIAL_H

#include "scene/property.h"

enum { OCT_MAX_MATERIALS = 256 };

// X(field, default, the rest of its oct_property). A row makes the field, the Lua key, the slider,
// the field in files and the shaders' MATERIAL_FIELD constant. New rows go at the end.
// clang-format off
#define OCT_MATERIAL_PARAMETERS(X)                                                                 \
    X(metallic, 0, .max = 1, .noun = "metallic share",                                             \
      .control = {"Metallic", "A mirror, tinted by the voxel's colour.", "%.2f", .max = 1})        \
    X(gloss, 0, .max = 1,                                                                          \
      .control = {"Gloss", "A clear coat over the colour, as on plastic.", "%.2f", .max = 1})      \
    X(transparency, 0, .max = 1,                                                                   \
      .control = {"Glass", "The share of the surface that lets light through.", "%.2f", .max = 1}) \
    X(roughness, 0, .max = 1, .applies = has_specular,                                             \
      .control = {"Roughness", "Blurs metal, gloss and glass.", "%.2f", .max = 1})                 \
    X(ior, 1.5F, .min = 1, .max = 3, .noun = "refractive index", .applies = has_dielectric,        \
      .control = {"Refraction", "The index of gloss and glass: water has 1.33, and diamond 2.42.", \
                  "%.2f", .min = 1, .max = 3})                                                     \
    /* White light has the voxel's colour after 1 / density voxels of glass. */                    \
    X(density, 0, .max = OCT_MAX_AMOUNT, .applies = has_glass,                                     \
      .control = {"Density", "How quickly glass takes on the voxel's colour.", "%.2f / voxel",     \
                  .max = 10, .is_logarithmic = true})                                              \
    /* Radiance, as a multiple of the colour. */                                                   \
    X(emission, 0, .max = OCT_MAX_AMOUNT,                                                          \
      .control = {"Emission", "Light of the voxel's colour. A white sky has 1.", "%.1f ×",         \
                  .max = 1000, .is_logarithmic = true})
// clang-format on

#define OCT_MATERIAL_FIELD(field, ...) float field;
#define OCT_MATERIAL_DEFAULT(field, initial, ...) .field = (initial),

// Only floats: both back ends index an array of materials as one of floats.
typedef struct oct_material {
    OCT_MATERIAL_PARAMETERS(OCT_MATERIAL_FIELD)
} oct_material;

// An initializer of the defaults, then the given fields: OCT_MATERIAL_WITH(.metallic = 1). A file
// that gives any must turn off -Woverride-init.
#define OCT_MATERIAL_WITH(...)                                                                     \
    { OCT_MATERIAL_PARAMETERS(OCT_MATERIAL_DEFAULT) __VA_ARGS__ }

// Material 0 of a new scene.
#define OCT_DIFFUSE ((oct_material)OCT_MATERIAL_WITH())

extern const oct_property_table oct_material_properties;

bool oct_materials_equal(const oct_material *a, const oct_material *b);

static inline bool oct_material_is_plain(const oct_material *material) {
    return oct_materials_equal(material, &OCT_DIFFUSE);
}

static inline bool oct_material_is_glass(const oct_material *material) {
    return material->transparency > 0;
}

#endif
