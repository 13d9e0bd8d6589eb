#version 330 core
// The preview mode of render/integrator/preview.c. A sample is three rays: the camera ray, a short
// one for ambient occlusion, and a shadow ray to the sun.
#include "lights.glsl"
#include "shadows.glsl"

// A white surface's radiance under the unoccluded sky and ground.
vec3 ambient_light(vec3 normal) {
    vec3 above = sky.has_map ? vec3(sky.mean_from_above)
                             : mix(sky.horizon, sky.zenith, 0.7 + normal.z * (2.0 / 15.0));
    vec3 below = ground.is_visible ? vec3(scene.open_ground) : above;
    // This keeps shaded walls that face different ways distinct.
    return mix(below, above, 0.5 + 0.5 * normal.z) * (1.0 + 0.2 * dot(normal.xy, sun.toward.xy));
}

void add_unoccluded_light(Surface surface, vec3 ambient) {
    float pdf;
    float emission =
        surface.matter.is_solid ? material(surface.matter.value, MATERIAL_EMISSION) : 0.0;
    if (surface.is_hit)
        deposit(ambient * UNOCCLUDED_SHARE + surface.color * emission);
    else if (!is_transparent)
        deposit(sky_radiance(path.direction, pdf));
    add_unshaded(ambient);
}

// The task's ray, and the light that it brings.
Ray shadow_ray(Surface surface, vec3 ambient, out vec3 light) {
    GridPoint origin = before_surface(surface);
    if (task == TASK_SKY) {
        light = ambient * (1.0 - UNOCCLUDED_SHARE);
        // A random t_max fades the occlusion with distance.
        return Ray(origin, to_world(surface.face, sample_cosine(sample_2d(USE_DIRECTION))),
                   scene.occlusion_radius * (0.1 + sample_2d(USE_LOBE).x));
    }
    LightSample to_sun = sample_sun();
    light = surface.color * to_sun.light * (dot(to_sun.direction, normal_of(surface.face)) / PI);
    return Ray(origin, to_sun.direction, to_sun.t_max);
}

void advance() {
    Surface surface;
    if (!find_surface(true, surface))
        return;
    seek_samples(pixel, 0);
    vec3 ambient = surface.color * ambient_light(normal_of(surface.face));
    if (task == TASK_PATH) {
        record_first_hit(surface, vec3(!is_transparent));
        add_unoccluded_light(surface, ambient);
        task = surface.is_hit && !is_inside(surface) ? TASK_SKY : TASK_FINISHED;
    }
    for (; task <= (sun.shines ? TASK_SUN : TASK_SKY); task++) {
        vec3 light;
        Ray ray = shadow_ray(surface, ambient, light);
        if (!shadow.is_under_way && start_shadow(ray, light) && task == TASK_SUN)
            add_unshaded(light);
        follow_shadow(ray, false);
        if (shadow.is_under_way)
            return;
    }
    task = TASK_FINISHED;
}
