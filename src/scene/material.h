// How a voxel treats light. Its colour is its own; the rest is one of the scene's materials.
#ifndef OCT_SCENE_MATERIAL_H
#define OCT_SCENE_MATERIAL_H

#include <stdbool.h>

enum { OCT_MAX_MATERIALS = 256 };

typedef struct oct_material {
    float metallic;     // 0 to 1: a mirror tinted by the voxel's colour
    float gloss;        // 0 to 1: a clear coat over the diffuse colour, as on plastic
    float transparency; // 0 to 1: the share of the surface that is glass; above 0, light gets in
    float roughness;    // 0 to 1, of metal, coat and glass
    float ior;          // the refractive index of coat and glass, 1 to 3
    float density;      // of glass: white light has the voxel's colour after 1 / density voxels
    float emission;     // radiance as a multiple of the colour; a white sky of strength 1 has 1
} oct_material;

// Material 0 of a new scene.
#define OCT_DIFFUSE ((oct_material){.ior = 1.5F})

static inline bool oct_materials_equal(const oct_material *a, const oct_material *b) {
    return a->metallic == b->metallic && a->gloss == b->gloss &&
           a->transparency == b->transparency && a->roughness == b->roughness && a->ior == b->ior &&
           a->density == b->density && a->emission == b->emission;
}

static inline bool oct_material_is_plain(const oct_material *material) {
    return oct_materials_equal(material, &OCT_DIFFUSE);
}

static inline bool oct_material_is_glass(const oct_material *material) {
    return material->transparency > 0;
}

#endif
