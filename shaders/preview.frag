#version 330 core
// Three rays to a sample: the camera's, a short one for ambient occlusion, and one to the sun. As
// render/integrator/preview.c.
#include "lights.glsl"
#include "shadows.glsl"

// What a white surface has from the open sky and ground.
vec3 ambient_light(vec3 normal) {
    vec3 above = sky.has_map ? vec3(sky.mean_from_above)
                             : mix(sky.horizon, sky.zenith, 0.7 + normal.z * (2.0 / 15.0));
    vec3 below = ground.is_visible ? vec3(stage.open_ground) : above;
    // Walls that face different ways stay apart in the shade.
    return mix(below, above, 0.5 + 0.5 * normal.z) * (1.0 + 0.2 * dot(normal.xy, sun.toward.xy));
}

void collect_light(Surface surface, vec3 ambient) {
    float density;
    if (surface.is_met)
        deposit(ambient * UNOCCLUDED_SHARE +
                surface.color * material(surface.matter.value, MATERIAL_EMISSION));
    else if (!is_transparent)
        deposit(sky_radiance(path.direction, density));
    add_unshaded(ambient);
}

// The task's ray, and the light that it brings.
Ray shadow_ray(Surface surface, vec3 ambient, out vec3 light) {
    Place origin = before_surface(surface);
    if (task == TASK_SKY) {
        light = ambient * (1.0 - UNOCCLUDED_SHARE);
        // A random reach fades the occlusion with distance.
        return Ray(origin, to_world(surface.face, sample_cosine(sample_2d(USE_DIRECTION))),
                   stage.occlusion_reach * (0.1 + sample_2d(USE_LOBE).x));
    }
    LightSample to_sun = sample_sun();
    light = surface.color * to_sun.light * (dot(to_sun.direction, normal_of(surface.face)) / PI);
    return Ray(origin, to_sun.direction, to_sun.reach);
}

void advance() {
    Surface surface;
    if (!find_surface(true, surface))
        return;
    seek_samples(pixel, 0);
    vec3 ambient = surface.color * ambient_light(normal_of(surface.face));
    if (task == TASK_PATH) {
        record_first_surface(surface, vec3(!is_transparent));
        collect_light(surface, ambient);
        task = surface.is_met && !is_inside(surface) ? TASK_SKY : TASK_FINISHED;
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
