#include "io/vox/content.h"

#include "base/bytes.h"
#include "io/vox/file.h"

#include <assert.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void oct_vox_add_ints(oct_vox_content *content, int count, const int32_t *numbers) {
    assert(content->size + 4 * (size_t)count <= sizeof content->bytes);
    for (int i = 0; i < count; i++, content->size += 4)
        oct_store_le(content->bytes + content->size, 4, (uint32_t)numbers[i]);
}

void oct_vox_begin_dict(oct_vox_content *content) {
    content->dict = content->size;
    oct_vox_add_ints(content, 1, (int32_t[]){0});
}

static void add_string(oct_vox_content *content, const char *text) {
    const size_t length = strlen(text);
    oct_vox_add_ints(content, 1, (int32_t[]){(int32_t)length});
    assert(content->size + length <= sizeof content->bytes);
    for (size_t i = 0; i < length; i++)
        content->bytes[content->size++] = (uint8_t)text[i];
}

void oct_vox_add_entry(oct_vox_content *content, const char *key, const char *format, ...) {
    char text[OCT_MAX_NAME_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    add_string(content, key);
    add_string(content, text);
    content->bytes[content->dict]++;
}

// ---- Materials: the inverse of vox_material.c

static void add_slider(oct_vox_content *content, const char *key, float value) {
    oct_vox_add_entry(content, key, "%.7g", fminf(fmaxf(value, 0), 1));
}

// Older versions of MagicaVoxel know a type's amount only as its weight.
static void add_type(oct_vox_content *content, const char *type, const char *key, float amount) {
    oct_vox_add_entry(content, "_type", "%s", type);
    add_slider(content, key, amount);
    add_slider(content, "_weight", amount);
}

static void add_lamp(oct_vox_content *content, float emission) {
    int flux = 0;
    float amount = emission / 2;
    for (; amount > 1 && flux < OCT_VOX_MAX_FLUX; flux++)
        amount /= 4;
    add_type(content, "_emit", "_emit", amount);
    oct_vox_add_entry(content, "_flux", "%d", flux);
    add_slider(content, "_ldr", emission - 2 * powf(4, OCT_VOX_MAX_FLUX));
}

static void add_shiny(oct_vox_content *content, const oct_material *material) {
    if (!oct_material_is_glass(material)) {
        add_type(content, "_metal", "_metal", material->metallic);
    } else {
        add_type(content, material->metallic > 0 ? "_blend" : "_glass", "_trans",
                 material->transparency);
        add_slider(content, "_alpha", material->transparency);
        add_slider(content, "_metal", material->metallic);
        add_slider(content, "_att", material->density - OCT_VOX_GLASS_DENSITY);
    }
    add_slider(content, "_rough", material->roughness);
    oct_vox_add_entry(content, "_ri", "%.7g", material->ior);
    oct_vox_add_entry(content, "_ior", "%.7g", material->ior - 1);
}

// With the settings that have no effect put to 0.
static oct_material in_effect(oct_material material) {
    if (material.metallic == 1 || material.transparency == 1)
        material.gloss = 0;
    if (material.transparency == 0)
        material.density = 0;
    if (material.transparency == 0 && material.gloss == 0)
        material.ior = 0;
    if (material.ior == 0 && material.metallic == 0)
        material.roughness = 0;
    return material;
}

static float parameter(const oct_material *material, int index) {
    return (float)oct_property_get(&oct_material_properties.rows[index], material).at[0];
}

static bool look_alike(oct_material a, oct_material b) {
    for (int i = 0; i < oct_material_properties.count; i++)
        if (fabsf(parameter(&a, i) - parameter(&b, i)) > 1e-5F * fmaxf(parameter(&a, i), 1))
            return false;
    return true;
}

bool oct_vox_add_material(oct_vox_content *content, const oct_material *material) {
    oct_vox_begin_dict(content);
    if (material->emission > 0) {
        add_lamp(content, material->emission);
    } else if (material->transparency == 1 && material->ior == 1 &&
               material->density < OCT_VOX_GLASS_DENSITY) {
        oct_vox_add_entry(content, "_type", "_media");
        add_slider(content, "_d", material->density);
    } else if (material->metallic > 0 || material->gloss > 0 || material->transparency > 0) {
        add_shiny(content, material);
    } else {
        oct_vox_add_entry(content, "_type", "_diffuse");
    }
    const oct_vox_file file = {.materials[1].content = {content->bytes + content->dict,
                                                        content->size - content->dict, false}};
    const oct_material near = oct_vox_material(&file, 1);
    for (int i = 0; i < oct_material_properties.count; i++) {
        char key[64];
        snprintf(key, sizeof key, OCT_VOX_OWN_KEY, oct_material_properties.rows[i].name);
        if (parameter(material, i) != parameter(&near, i))
            oct_vox_add_entry(content, key, "%.9g", parameter(material, i));
    }
    return look_alike(in_effect(*material), in_effect(near));
}
