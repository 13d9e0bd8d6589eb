#include "render/wide/steps.h"

#include <string.h>

static bool is_used(const oct_stage *stage, int sum) {
    return sum == OCT_SUM_MAIN ||
           (sum == OCT_SUM_SKY ? stage->sky.map.pixels != NULL : stage->lamps.count > 0);
}

static void clear_sums(oct_strip *strip, int first) {
    for (int sum = 0; sum < OCT_SUM_COUNT; sum++)
        for (int channel = 0; channel < 3 && is_used(strip->stage, sum); channel++)
            memset(&strip->light[channel][first + sum * OCT_STRIP_PIXELS], 0,
                   (size_t)strip->pixel_count * sizeof(float));
}

void V_NAME(oct_clear_light)(oct_strip *strip) {
    clear_sums(strip, 0);
    if (oct_film_is_split(strip->film)) {
        clear_sums(strip, OCT_INDIRECT_PLACES);
        memset(strip->is_mirrored, 0, (size_t)strip->pixel_count * sizeof(float));
    }
}

V_INLINE vec total_light(const oct_strip *strip, int index) {
    vec light = vec_all(vf(0));
    for (int sum = 0; sum < OCT_SUM_COUNT; sum++)
        if (is_used(strip->stage, sum))
            V_EACH_OF_3 (channel)
                light.at[channel] +=
                    vf_load(&strip->light[channel][sum * OCT_STRIP_PIXELS + index]);
    return light;
}

V_INLINE void add_square_to_film(const oct_strip *strip, int channel, int index, vec color) {
    const vfloat luminance = vec_luminance(color);
    add_to_film(strip, channel, index, luminance * luminance);
}

// Returns the lanes where the ground catches shadows.
V_INLINE vmask add_shadow_to_film(const oct_strip *strip, int index, vec light) {
    const vmask is_catcher = vf_is_positive(vf_load(&strip->is_catcher[index]));
    const vfloat taken = vf_load(&strip->unshaded[index]) - vec_luminance(light);
    add_to_film(strip, OCT_CHANNEL_CATCHER, index, vf_where(is_catcher, vf(1)));
    const vfloat shadow = vf_where(is_catcher, taken / fmaxf(strip->stage->open_ground, 1e-9F));
    add_to_film(strip, OCT_CHANNEL_SHADOW, index, shadow);
    if (oct_film_is_split(strip->film))
        add_to_film(strip, OCT_CHANNEL_SHADOW_SQUARED, index,
                    vf_min(shadow * shadow, vf(MAX_LIGHT)));
    return is_catcher;
}

V_INLINE void add_pixels_to_film(const oct_strip *strip, int index) {
    const bool is_split = oct_film_is_split(strip->film);
    vec direct = is_split ? total_light(strip, index) : vec_all(vf(0));
    vec rest = total_light(strip, is_split ? OCT_INDIRECT_PLACES + index : index);
    if (strip->film->transparent) {
        const vmask shows = vm_not(add_shadow_to_film(strip, index, vec_add(direct, rest)));
        direct = vec_where(shows, direct);
        rest = vec_where(shows, rest);
    }
    vec albedo;
    V_EACH_OF_3 (channel)
        albedo.at[channel] = vf_load(&strip->albedo[channel][index]);
    add_vec_to_film(strip, OCT_CHANNEL_LIGHT, index, vec_add(direct, rest));
    add_square_to_film(strip, OCT_CHANNEL_LIGHT_SQUARED, index, rest);
    add_vec_to_film(strip, OCT_CHANNEL_ALBEDO, index, albedo);
    if (is_split) {
        add_vec_to_film(strip, OCT_CHANNEL_DIRECT, index, direct);
        add_square_to_film(strip, OCT_CHANNEL_DIRECT_SQUARED, index, direct);
        add_square_to_film(strip, OCT_CHANNEL_ALBEDO_SQUARED, index, albedo);
        add_to_film(strip, OCT_CHANNEL_MIRRORED, index, vf_load(&strip->is_mirrored[index]));
    }
}

void V_NAME(oct_add_light_to_film)(oct_strip *strip) {
    flush_deposits(strip);
    for (int index = 0; index < strip->pixel_count; index += V_LANES)
        add_pixels_to_film(strip, index);
}
