// A sample's light: clearing the strip's sums before it, and adding them to the film after it.
#include "render/integrator/steps.h"

#include <string.h>

static bool is_used(const oct_render_scene *scene, int sum) {
    return sum == OCT_SUM_MAIN ||
           (sum == OCT_SUM_SKY ? scene->sky.map.pixels != NULL : scene->lamps.count > 0);
}

static void clear_sums(oct_strip *strip, int first) {
    for (int sum = 0; sum < OCT_SUM_COUNT; sum++)
        for (int channel = 0; channel < 3 && is_used(strip->scene, sum); channel++)
            memset(&strip->light[channel][first + sum * OCT_STRIP_PIXELS], 0,
                   (size_t)strip->pixel_count * sizeof(float));
}

void V_NAME(oct_clear_light)(oct_strip *strip) {
    clear_sums(strip, 0);
    if (shows_background_through_glass(strip))
        memset(strip->through, 0, sizeof strip->through);
    if (oct_film_is_split(strip->film)) {
        clear_sums(strip, OCT_INDIRECT_SLOTS);
        memset(strip->is_mirrored, 0, (size_t)strip->pixel_count * sizeof(float));
    }
}

V_INLINE vec total_light(const oct_strip *strip, int index) {
    vec light = vec_all(vf(0));
    for (int sum = 0; sum < OCT_SUM_COUNT; sum++)
        if (is_used(strip->scene, sum))
            V_EACH_OF_3 (channel)
                light.at[channel] +=
                    vf_load(&strip->light[channel][sum * OCT_STRIP_PIXELS + index]);
    return light;
}

void V_NAME(oct_reach_background)(oct_strip *strip, vmask lanes, vint pixels, const vec *throughput,
                                  vmask ground) {
    flush_deposits(strip);
    for (unsigned left = vm_bits(lanes); left; left &= left - 1) {
        const int lane = __builtin_ctz(left), pixel = (int)vi_lane(pixels, lane);
        const vec light = total_light(strip, pixel - pixel % V_LANES);
        V_EACH_OF_3 (channel) {
            strip->through[channel][pixel] = vf_lane(throughput->at[channel], lane);
            strip->before_background[channel][pixel] = vf_lane(light.at[channel], pixel % V_LANES);
        }
        strip->is_ground_behind[pixel] = (float)(vm_bits(ground) >> lane & 1);
    }
}

// Moves the background seen through glass out of the light and into CLEAR. Alpha has no colour, so
// it takes the smallest channel of the throughput, and the rest stays in the light as a tint.
// Shadows on the ground lower CLEAR. `first` is the part of the light that includes what the path
// gathered before the background; `later` is the other part.
V_INLINE void take_out_background(const oct_strip *strip, int index, vec *first, vec *later) {
    vec through, before, share;
    V_EACH_OF_3 (channel) {
        through.at[channel] = vf_load(&strip->through[channel][index]);
        before.at[channel] = vf_load(&strip->before_background[channel][index]);
    }
    const vfloat smallest = vf_min(through.x, vf_min(through.y, through.z));
    const vmask passes = vf_is_positive(smallest);
    V_EACH_OF_3 (channel)
        share.at[channel] = vf_where(passes, smallest / through.at[channel]);
    const vec from_first = vec_where(passes, vec_mul(vec_sub(*first, before), share));
    const vec from_later = vec_mul(*later, share);
    *first = vec_sub(*first, from_first);
    *later = vec_sub(*later, from_later);

    const vfloat lit = (vec_luminance(vec_add(from_first, from_later)) + 1e-9F) /
                       fmaxf(strip->scene->open_ground, 1e-9F);
    const vmask is_ground = vf_is_positive(vf_load(&strip->is_ground_behind[index]));
    add_to_film(strip, OCT_CHANNEL_CLEAR, index,
                vf_select(is_ground, vf_min(lit, smallest), smallest));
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
    const vfloat shadow = vf_where(is_catcher, taken / fmaxf(strip->scene->open_ground, 1e-9F));
    add_to_film(strip, OCT_CHANNEL_SHADOW, index, shadow);
    if (oct_film_is_split(strip->film))
        add_to_film(strip, OCT_CHANNEL_SHADOW_SQUARED, index,
                    vf_min(shadow * shadow, vf(MAX_LIGHT)));
    return is_catcher;
}

V_INLINE void add_pixels_to_film(const oct_strip *strip, int index) {
    const bool is_split = oct_film_is_split(strip->film);
    vec direct = is_split ? total_light(strip, index) : vec_all(vf(0));
    vec rest = total_light(strip, is_split ? OCT_INDIRECT_SLOTS + index : index);
    if (strip->film->transparent) {
        const vmask shows = vm_not(add_shadow_to_film(strip, index, vec_add(direct, rest)));
        direct = vec_where(shows, direct);
        rest = vec_where(shows, rest);
    }
    if (shows_background_through_glass(strip))
        take_out_background(strip, index, is_split ? &direct : &rest, is_split ? &rest : &direct);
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
