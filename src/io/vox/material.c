// The colours and materials of a .vox file. MagicaVoxel publishes no units for light or density,
// so those scales are our own.
#include "io/vox/file.h"

#include "io/text.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#pragma GCC diagnostic ignored "-Woverride-init"

// For printf, with a property's name: our own key in a MATL chunk, for what MagicaVoxel's sliders
// cannot express. Other readers ignore it.
#define OWN_KEY "_octray_%s"

// The absorption of glass whose attenuation is 0: a pane is tinted, and a block is not dark.
#define GLASS_DENSITY 0.25F

enum { MAX_FLUX = 4 };

typedef enum material_type { DIFFUSE, METAL, GLASS, EMIT, BLEND, MEDIA, TYPE_COUNT } material_type;

// In the order of a MATT chunk's numbers.
static const char *const type_names[TYPE_COUNT] = {"_diffuse", "_metal", "_glass",
                                                   "_emit",    "_blend", "_media"};

// MagicaVoxel's sliders. Those that the type does not show may hold stale values.
typedef struct sliders {
    int type;
    float metal, transparency, emit, flux, glow, plastic, roughness, ior, attenuation, density;
} sliders;

// NaN gives `low`.
static float clamp(float value, float low, float high) {
    return fminf(fmaxf(value, low), high);
}

typedef struct material_source {
    const oct_context *context;
    int index;
    oct_vox_bytes dict;
} material_source;

static float number(const material_source *from, const char *key, float otherwise) {
    const oct_vox_text text = oct_vox_look_up(from->dict, key);
    double value = otherwise;
    if (text.is_given && !oct_parse_number(text.text, &value))
        oct_warn(from->context, "material %d: %s was left out, as \"%s\" is not a number",
                 from->index, key, text.text);
    return (float)value;
}

static sliders read_matl(const material_source *from) {
    const oct_vox_text name = oct_vox_look_up(from->dict, "_type");
    int type = DIFFUSE;
    while (name.is_given && type < TYPE_COUNT && strcmp(name.text, type_names[type]) != 0)
        type++;
    if (type == DIFFUSE)
        return (sliders){.type = DIFFUSE};
    const float weight = type == BLEND ? 0 : number(from, "_weight", 0);
    return (sliders){
        .type = type,
        .metal = number(from, "_metal", weight),
        .transparency = number(from, "_trans", type == BLEND ? 0 : number(from, "_alpha", weight)),
        .emit = number(from, "_emit", weight),
        .flux = number(from, "_flux", 0),
        .glow = number(from, "_ldr", 0),
        .plastic = number(from, "_plastic", 0),
        .roughness = number(from, "_rough", 0),
        .ior = number(from, "_ri", 1 + number(from, "_ior", 0.3F)),
        .attenuation = number(from, "_att", 0),
        .density = number(from, "_d", 0.05F),
    };
}

static sliders read_matt(oct_vox_bytes content) {
    enum { PLASTIC, ROUGHNESS, SPECULAR, IOR, ATTENUATION, POWER, GLOW, PROPERTY_COUNT };
    const int32_t type = oct_vox_take_int(&content);
    const float weight = oct_vox_take_float(&content);
    const uint32_t mask = (uint32_t)oct_vox_take_int(&content);
    float values[PROPERTY_COUNT] = {[IOR] = 0.3F};
    for (int bit = 0; bit < PROPERTY_COUNT; bit++)
        if (mask >> bit & 1)
            values[bit] = oct_vox_take_float(&content);
    return (sliders){
        .type = type >= DIFFUSE && type <= EMIT ? type : TYPE_COUNT,
        .metal = weight,
        .transparency = weight,
        .emit = weight,
        .flux = MAX_FLUX * values[POWER],
        .plastic = values[PLASTIC],
        .roughness = values[ROUGHNESS],
        .ior = 1 + values[IOR],
        .attenuation = values[ATTENUATION],
    };
}

// What is neither metal nor glass still has a highlight.
static oct_material shiny_material(const sliders *set) {
    const bool is_metal = set->type != GLASS && !(set->type == METAL && set->plastic > 0);
    const float metallic = is_metal ? clamp(set->metal, 0, 1) : 0;
    const float transparency = set->type != METAL ? clamp(set->transparency, 0, 1) : 0;
    return (oct_material)
        OCT_MATERIAL_WITH(.metallic = metallic, .gloss = metallic < 1 && transparency < 1 ? 1 : 0,
                          .transparency = transparency, .roughness = clamp(set->roughness, 0, 1),
                          .ior = clamp(set->ior, 1, 3),
                          .density =
                              transparency > 0 ? GLASS_DENSITY + clamp(set->attenuation, 0, 1) : 0);
}

// At power 0 a lamp glows, brighter than a sunlit wall. Each step quadruples it, so that at the
// last a few voxels light a room.
static oct_material lamp_material(const sliders *set) {
    oct_material lamp = OCT_DIFFUSE;
    lamp.emission = 2 * clamp(set->emit, 0, 1) * powf(4, clamp(set->flux, 0, MAX_FLUX)) +
                    clamp(set->glow, 0, 1);
    return lamp;
}

static oct_material material_of(const sliders *set, const material_source *from) {
    switch (set->type) {
    case DIFFUSE:
        return OCT_DIFFUSE;
    case METAL:
    case GLASS:
    case BLEND:
        return shiny_material(set);
    case EMIT:
        return lamp_material(set);
    case MEDIA:
        oct_warn(from->context, "material %d: a cloud was read as a tint that scatters no light",
                 from->index);
        return (oct_material)OCT_MATERIAL_WITH(.transparency = 1, .ior = 1,
                                               .density = clamp(set->density, 0, 1));
    default:
        oct_warn(from->context, "material %d: its type is unknown, so it is diffuse", from->index);
        return OCT_DIFFUSE;
    }
}

static oct_material read_material(oct_vox_bytes content, bool is_old, int index,
                                  const oct_context *context) {
    const material_source from = {context, index,
                                  is_old ? (oct_vox_bytes){0} : oct_vox_take_dict(&content)};
    const sliders set = is_old ? read_matt(content) : read_matl(&from);
    oct_material material = material_of(&set, &from);
    for (int i = 0; i < oct_material_properties.count; i++) {
        const oct_property *property = &oct_material_properties.rows[i];
        char key[64];
        snprintf(key, sizeof key, OWN_KEY, property->name);
        oct_property_value value = oct_property_get(property, &material);
        value.at[0] = clamp(number(&from, key, (float)value.at[0]), (float)property->min,
                            (float)property->max);
        oct_property_set(property, &material, value);
    }
    return material;
}

// MagicaVoxel's default palette: a colour cube of six steps a side without black, then ramps of
// red, green, blue and grey.
static uint32_t default_color(uint32_t index) {
    enum { CUBE_COLORS = 215, RAMP_COLORS = 10 };
    static const uint32_t ramp[RAMP_COLORS] = {14, 13, 11, 10, 8, 7, 5, 4, 2, 1};
    static const uint32_t ramp_units[] = {0x110000, 0x001100, 0x000011, 0x111111};
    const uint32_t n = index - 1;
    if (n < CUBE_COLORS)
        return 0xffffff - 51 * (n / 36 << 16 | n / 6 % 6 << 8 | n % 6);
    return ramp[(n - CUBE_COLORS) % RAMP_COLORS] * ramp_units[(n - CUBE_COLORS) / RAMP_COLORS];
}

static uint32_t color_of(const oct_vox_file *file, int index) {
    if (file->palette.size == 0)
        return default_color((uint32_t)index);
    const uint8_t *rgba = file->palette.data + (ptrdiff_t)4 * (index - 1);
    return (uint32_t)(rgba[0] << 16 | rgba[1] << 8 | rgba[2]);
}

bool oct_vox_value(const oct_vox_file *file, int index, oct_scene *scene, oct_value *value,
                   oct_error *error) {
    const oct_material material = read_material(
        file->materials[index].content, file->materials[index].is_old, index, file->context);
    uint32_t slot = 0;
    if (!oct_scene_add_material(scene, &material, &slot, error))
        return false;
    *value = oct_value_of(color_of(file, index), slot);
    return true;
}

// ---- Writing: the inverse of the above

static void add_slider(oct_vox_content *content, const char *key, float value) {
    oct_vox_add_entry(content, key, "%.7g", clamp(value, 0, 1));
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
    for (; amount > 1 && flux < MAX_FLUX; flux++)
        amount /= 4;
    add_type(content, "_emit", "_emit", amount);
    oct_vox_add_entry(content, "_flux", "%d", flux);
    add_slider(content, "_ldr", emission - 2 * powf(4, MAX_FLUX));
}

static void add_shiny(oct_vox_content *content, const oct_material *material) {
    if (!oct_material_is_glass(material)) {
        add_type(content, "_metal", "_metal", material->metallic);
    } else {
        add_type(content, material->metallic > 0 ? "_blend" : "_glass", "_trans",
                 material->transparency);
        add_slider(content, "_alpha", material->transparency);
        add_slider(content, "_metal", material->metallic);
        add_slider(content, "_att", material->density - GLASS_DENSITY);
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
               material->density < GLASS_DENSITY) {
        oct_vox_add_entry(content, "_type", "_media");
        add_slider(content, "_d", material->density);
    } else if (material->metallic > 0 || material->gloss > 0 || material->transparency > 0) {
        add_shiny(content, material);
    } else {
        oct_vox_add_entry(content, "_type", "_diffuse");
    }
    const oct_vox_bytes dict = {content->bytes + content->dict, content->size - content->dict,
                                false};
    const oct_material near = read_material(dict, false, 0, NULL);
    for (int i = 0; i < oct_material_properties.count; i++) {
        char key[64];
        snprintf(key, sizeof key, OWN_KEY, oct_material_properties.rows[i].name);
        if (parameter(material, i) != parameter(&near, i))
            oct_vox_add_entry(content, key, "%.9g", parameter(material, i));
    }
    return look_alike(in_effect(*material), in_effect(near));
}
