#include "render/wide/steps.h"

#include <string.h>

static bool is_used(const oct_stage *stage, int sum) {
    return sum == OCT_SUM_MAIN ||
           (sum == OCT_SUM_SKY ? stage->sky.map.pixels != NULL : stage->lamps.count > 0);
}

void V_NAME(oct_clear_light)(oct_strip *strip) {
    for (int sum = 0; sum < OCT_SUM_COUNT; sum++)
        for (int channel = 0; channel < 3 && is_used(strip->stage, sum); channel++)
            memset(&strip->light[channel][(size_t)sum * OCT_STRIP_PIXELS], 0,
                   OCT_STRIP_PIXELS * sizeof(float));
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

void V_NAME(oct_add_light_to_film)(oct_strip *strip) {
    flush_deposits(strip);
    for (int index = 0; index < strip->pixel_count; index += V_LANES) {
        vec light = total_light(strip, index);
        if (strip->film->transparent) {
            const vmask is_catcher = vf_is_positive(vf_load(&strip->is_catcher[index]));
            const vfloat taken = vf_load(&strip->unshaded[index]) - vec_luminance(light);
            add_to_film(strip, OCT_CHANNEL_CATCHER, index, vf_where(is_catcher, vf(1)));
            add_to_film(strip, OCT_CHANNEL_SHADOW, index,
                        vf_where(is_catcher, taken / fmaxf(strip->stage->open_ground, 1e-9F)));
            light = vec_where(vm_not(is_catcher), light);
        }
        const vfloat luminance = vec_luminance(light);
        add_vec_to_film(strip, OCT_CHANNEL_LIGHT, index, light);
        add_to_film(strip, OCT_CHANNEL_LIGHT_SQUARED, index, luminance * luminance);
        V_EACH_OF_3 (channel)
            add_to_film(strip, OCT_CHANNEL_ALBEDO + channel, index,
                        vf_load(&strip->albedo[channel][index]));
    }
}
