// The AOV modes: albedo, normal, depth or step count at each camera ray's first hit.
#include "render/integrator/steps.h"

#include <string.h>

static void count_leaf(void *user, int ray, oct_point origin, int level) {
    (void)origin;
    (void)level;
    ((float *)user)[ray]++;
}

void V_NAME(oct_render_data)(oct_strip *strip) {
    const oct_render_mode mode = strip->film->mode;
    oct_ray_queue *queue = &strip->paths[0].in_air;
    float *leaves = strip->light[0];
    const oct_leaf_observer counter = {count_leaf, leaves};
    if (mode == OCT_MODE_STEPS)
        memset(leaves, 0, OCT_STRIP_PIXELS * sizeof *leaves);
    V_NAME(oct_cast_camera_rays)(strip, false);
    march_queue(strip, queue,
                (oct_march_options){.observer = mode == OCT_MODE_STEPS ? &counter : NULL});

    for (int index = 0; index < strip->pixel_count; index += V_LANES) {
        const rays r = load_rays(queue, index, false);
        const surface s = load_surface(strip->scene, &queue->wave, index, &r, false);
        add_to_film(strip, OCT_CHANNEL_COVER, index, vf_where(s.is_hit, vf(1)));
        if (mode == OCT_MODE_ALBEDO)
            add_vec_to_film(strip, OCT_CHANNEL_ALBEDO, index, vec_where(s.is_hit, s.color));
        else if (mode == OCT_MODE_NORMAL)
            add_vec_to_film(strip, OCT_CHANNEL_NORMAL, index,
                            vec_where(s.is_hit, surface_normal(&s)));
        else if (mode == OCT_MODE_DEPTH)
            add_to_film(strip, OCT_CHANNEL_DEPTH, index,
                        vf_where(s.is_hit, depth_of(strip->lens, &s)));
        else
            add_to_film(strip, OCT_CHANNEL_STEPS, index,
                        vf_max(vf_load(&leaves[index]) - 1, vf(0)));
    }
}
