// The preview mode. Every surface is diffuse, and a sample is three rays: the camera ray, a shadow
// ray to the sun, and a short one for ambient occlusion.
#include "render/integrator/lights.h"
#include "render/integrator/steps.h"

// A white surface's radiance under the unoccluded sky and ground. It is not sampled, so one sample
// is noisy only near other voxels.
V_INLINE vec ambient_light(const oct_render_scene *scene, vec normal) {
    const oct_sky_light *sky = &scene->sky;
    const vec above = sky->map.pixels ? vec_all(vf(sky->mean_from_above))
                                      : vec_mix(vec_of(sky->horizon), vec_of(sky->zenith),
                                                0.7F + normal.z * (2.0F / 15));
    const vec below = scene->ground.visible ? vec_all(vf(scene->open_ground)) : above;
    // This keeps shaded walls that face different ways distinct.
    const vfloat toward_sun =
        1 + 0.2F * (normal.x * scene->sun.toward[0] + normal.y * scene->sun.toward[1]);
    return vec_scale(vec_mix(below, above, 0.5F + 0.5F * normal.z), toward_sun);
}

// As `deposit` for camera rays, whose pixels lie side by side.
V_INLINE void add_light(oct_strip *strip, int index, vmask lanes, vec light) {
    lanes = vm_and(lanes, vf_is_positive(light.x + light.y + light.z));
    V_EACH_OF_3 (channel) {
        float *sums = &strip->light[channel][index];
        vf_store(sums, vf_load(sums) + vf_where(lanes, vf_min(light.at[channel], vf(MAX_LIGHT))));
    }
}

V_INLINE void shade(oct_strip *strip, int index) {
    const oct_render_scene *scene = strip->scene;
    const oct_ray_queue *queue = &strip->paths[0].in_air;
    const rays r = load_rays(queue, index, false);
    const surface s = load_surface(scene, &queue->wave, index, &r, true);
    const vmask catchers = record_first_hit(strip, index, &s);
    if (!strip->film->transparent && vm_any(vm_not(s.is_hit))) {
        vfloat pdf;
        add_light(strip, index, vm_not(s.is_hit), sky_radiance(&scene->sky, r.direction, &pdf));
    }
    if (!vm_any(s.is_hit))
        return;

    const vec normal = surface_normal(&s);
    const vec ambient = vec_mul(s.color, ambient_light(scene, normal));
    add_light(strip, index, s.is_hit,
              vec_add_scaled(vec_scale(ambient, vf(UNOCCLUDED_SHARE)), s.color,
                             vf_where(s.is_solid, MATERIAL(scene, s.value, emission))));
    add_unshaded(strip, index, catchers, ambient);

    const vmask is_lit = vm_and_not(s.is_hit, s.is_inside);
    const sampler random = sampler_at(strip, r.state, 0);
    const sample_pair pair = sample_2d(&random, USE_DIRECTION);
    rays shadow = {.origin = before_surface(&s),
                   .direction = to_world(&s, sample_cosine(pair)),
                   .state = r.state};
    // A random t_max fades the occlusion with distance. The ambient term includes the ground.
    shadow.t_max = scene->occlusion_radius * (0.1F + sample_2d(&random, USE_LOBE).u);
    shadow.throughput = vec_scale(ambient, vf(1 - UNOCCLUDED_SHARE));
    push_shadow_rays(strip, &strip->other_shadows, &shadow, is_lit, false);
    if (!scene->sun.shines)
        return;
    const light_sample sun = sample_sun(&scene->sun, &random);
    shadow.direction = sun.direction;
    shadow.t_max = sun.t_max;
    shadow.throughput =
        vec_scale(vec_mul(s.color, sun.light), vec_dot(sun.direction, normal) * (1 / V_PI));
    const vmask sent = push_shadow_rays(strip, &strip->sun_shadows, &shadow, is_lit, false);
    add_unshaded(strip, index, vm_and(catchers, sent), shadow.throughput);
}

void V_NAME(oct_render_preview)(oct_strip *strip) {
    V_NAME(oct_clear_light)(strip);
    V_NAME(oct_cast_camera_rays)(strip, true);
    march_queue(strip, &strip->paths[0].in_air, (oct_march_options){0});
    for (int index = 0; index < strip->pixel_count; index += V_LANES)
        shade(strip, index);
    V_NAME(oct_march_shadows)(strip, &strip->other_shadows, false);
    V_NAME(oct_march_shadows)(strip, &strip->sun_shadows, false);
    V_NAME(oct_add_light_to_film)(strip);
}
