// The colours and materials of a .vox file. MagicaVoxel publishes no units for light or density,
// so those scales are our own.
#include "io/vox/file.h"

#include "io/text.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#pragma GCC diagnostic ignored "-Woverride-init"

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

typedef struct source {
    const oct_context *context;
    int index;
    oct_vox_bytes dict;
} source;

static float number(const source *from, const char *key, float otherwise) {
    const oct_vox_text text = oct_vox_look_up(from->dict, key);
    double value = otherwise;
    if (text.is_given && !oct_parse_number(text.text, &value))
        oct_warn(from->context, "material %d: %s was left out, as \"%s\" is not a number",
                 from->index, key, text.text);
    return (float)value;
}

static sliders read_matl(const source *from) {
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
        .flux = OCT_VOX_MAX_FLUX * values[POWER],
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
                          .density = transparency > 0
                                         ? OCT_VOX_GLASS_DENSITY + clamp(set->attenuation, 0, 1)
                                         : 0);
}

// At power 0 a lamp glows, brighter than a sunlit wall. Each step quadruples it, so that at the
// last a few voxels light a room.
static oct_material lamp_material(const sliders *set) {
    oct_material lamp = OCT_DIFFUSE;
    lamp.emission = 2 * clamp(set->emit, 0, 1) * powf(4, clamp(set->flux, 0, OCT_VOX_MAX_FLUX)) +
                    clamp(set->glow, 0, 1);
    return lamp;
}

static oct_material material_of(const sliders *set, const source *from) {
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

oct_material oct_vox_material(const oct_vox_file *file, int index) {
    oct_vox_bytes content = file->materials[index].content;
    const bool is_old = file->materials[index].is_old;
    const source from = {file->context, index,
                         is_old ? (oct_vox_bytes){0} : oct_vox_take_dict(&content)};
    const sliders set = is_old ? read_matt(content) : read_matl(&from);
    oct_material material = material_of(&set, &from);
    for (int i = 0; i < oct_material_properties.count; i++) {
        const oct_property *property = &oct_material_properties.rows[i];
        char key[64];
        snprintf(key, sizeof key, OCT_VOX_OWN_KEY, property->name);
        oct_property_value value = oct_property_get(property, &material);
        value.at[0] = clamp(number(&from, key, (float)value.at[0]), (float)property->min,
                            (float)property->max);
        oct_property_set(property, &material, value);
    }
    return material;
}

// A cube of six steps a side without black, then ramps of red, green, blue and grey.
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
    const oct_material material = oct_vox_material(file, index);
    uint32_t slot = 0;
    if (!oct_scene_add_material(scene, &material, &slot, error))
        return false;
    *value = oct_value_of(color_of(file, index), slot);
    return true;
}
