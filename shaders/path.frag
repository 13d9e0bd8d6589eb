#version 330 core
// The path tracer of render/integrator/path.c: next-event estimation for the sun, the sky and the
// lamps, combined with BSDF sampling by MIS.
#include "lights.glsl"
#include "shadows.glsl"

uniform int max_bounces;
uniform bool samples_lights;

// Clamps caustics: those of small lights are found so rarely that they would show as fireflies.
vec3 clamp_caustics(bool is_caustic, vec3 light) {
    bool is_limited = is_caustic && samples_lights && largest(light) > scene.caustic_limit;
    return is_limited ? light * (scene.caustic_limit / largest(light)) : light;
}

bool makes_caustics(Bsdf b) {
    return b.has_specular && b.alpha < BROAD_ALPHA && path.has_diffused;
}

float bsdf_mis_weight(float light_pdf) {
    return samples_lights ? power_heuristic(path.pdf, light_pdf) : 1.0;
}

// The MIS-weighted light of the sky and the sun along a path that leaves the scene.
vec3 environment_light() {
    float sky_pdf;
    vec3 light = sky_radiance(path.direction, sky_pdf);
    light *= bsdf_mis_weight(sky_pdf);
    if (sun.shines && sees_sun(path.direction))
        light += sun.radiance * bsdf_mis_weight(sun.pdf);
    return light * path.throughput;
}

vec3 emitted_light(Surface surface, float emission) {
    vec3 radiance = surface.color * emission;
    float span = path.travelled + surface.distance;
    float cosine = max(-to_face(surface.face, path.direction).z, 1e-6);
    float pdf = lamps.count > 0 ? lamp_pdf(luminance(radiance), span * span, cosine) : 0.0;
    return radiance * path.throughput * bsdf_mis_weight(pdf);
}

// Adds the emitter that BSDF sampling has hit.
void add_emitted_light(Surface surface) {
    float emission = material(surface.matter.value, MATERIAL_EMISSION);
    if (surface.matter.is_solid && emission > 0.0)
        deposit(clamp_caustics(path.is_caustic, emitted_light(surface, emission)));
    else if (!surface.is_hit && (path.vertex > 0 || !is_transparent))
        deposit(clamp_caustics(path.is_caustic || path.is_frosted, environment_light()));
}

// The denoiser's albedo AOV is that of what is seen in mirrors and through glass.
void update_albedo_aov(Surface surface, Bsdf b) {
    bool seeks = path.vertex == 0 ? outputs.covers : path.seeks_albedo;
    path.seeks_albedo = seeks && (b.is_metal || b.is_glass) && b.alpha < MIRROR_ALPHA;
    vec3 own = surface.is_hit && !b.is_glass ? surface.color : vec3(1);
    if (seeks && (path.vertex > 0 || b.is_glass))
        outputs.albedo = own * path.throughput;
}

void reach_background(Surface surface) {
    outputs.through = vec3(to_half_words(path.throughput)) / HALF_WORD;
    outputs.unshaded = surface.is_ground ? 0.0 : HUGE; // nothing shades the sky
}

// What is done once at a vertex, however many draws its shadow rays take.
void arrive(Surface surface, Bsdf b) {
    if (path.medium.is_solid)
        path.throughput *= glass_transmittance(path.medium.value, surface.distance);
    if (path.vertex == 0)
        record_first_hit(surface, vec3(!is_transparent));
    else if (path.sees_through && (surface.is_ground || !surface.is_hit))
        reach_background(surface);
    add_emitted_light(surface);
    update_albedo_aov(surface, b);
}

bool task_has_light() {
    return task == TASK_SKY ? sky.has_map : task == TASK_SUN ? sun.shines : lamps.count > 0;
}

LightSample sample_task_light(Surface surface) {
    if (task == TASK_SKY)
        return sample_sky();
    return task == TASK_SUN ? sample_sun() : sample_lamps(surface.point, normal_of(surface.face));
}

void send_shadow_ray(Surface surface, Bsdf b) {
    LightSample source = sample_task_light(surface);
    Ray ray = Ray(before_surface(surface), source.direction, source.t_max);
    if (!shadow.is_under_way) {
        BsdfValue scattered = evaluate_bsdf(b, to_face(surface.face, source.direction));
        vec3 light = source.light * path.throughput * power_heuristic(source.pdf, scattered.pdf);
        light = light * scattered.diffuse +
                clamp_caustics(makes_caustics(b), light * scattered.specular);
        if (start_shadow(ray, light) && task != TASK_LAMPS)
            add_unshaded(light);
    }
    follow_shadow(ray, scene.has_glass);
}

// False if a shadow ray paused.
bool next_event_estimation(Surface surface, Bsdf b) {
    for (; task <= TASK_LAMPS; task++, budget--) {
        if (task_has_light())
            send_shadow_ray(surface, b);
        if (shadow.is_under_way)
            return false;
    }
    return true;
}

// A path that crosses the surface keeps the pdf of its last bounce for MIS, since the shadow rays
// of that bounce go through glass too.
void take_bounce(Surface surface, Bsdf b, BsdfSample next) {
    if (!is_inside(surface)) {
        // Under a flat surface, the matching shadow ray has the refracted direction.
        if (next.is_refracted)
            path.pdf *= max(-next.direction.z, 1e-6) / b.wo.z;
        path.direction = to_world(surface.face, next.direction);
        path.throughput *= next.weight;
    }
    if (next.is_refracted || is_inside(surface)) {
        path.origin = surface.point;
        path.medium = surface.matter;
        path.travelled += surface.distance;
    } else {
        path.origin = before_surface(surface);
        path.pdf = next.pdf;
        path.travelled = 0.0;
        path.is_caustic = makes_caustics(b) && !next.is_diffuse;
        path.has_diffused = path.has_diffused || next.is_diffuse || b.alpha >= BROAD_ALPHA;
        path.sees_through =
            path.sees_through && path.medium.is_solid && b.is_glass && !path.has_diffused;
    }
    path.is_frosted = b.is_glass && b.alpha >= MIRROR_ALPHA;
    path.t = OCT_DDA_START;
}

bool russian_roulette() {
    float strength = largest(path.throughput);
    if (!(strength > 0.0))
        return false;
    if (strength >= ROULETTE_THROUGHPUT || path.vertex == 0)
        return true;
    float chance = strength / ROULETTE_THROUGHPUT;
    path.throughput /= chance;
    return sample_2d(USE_ROULETTE).x < chance;
}

// False if a ray paused.
bool visit_vertex() {
    Surface surface;
    if (!find_surface(true, surface))
        return false;
    seek_samples(pixel, path.vertex);
    vec2 choices = sample_2d(USE_LOBE);
    Bsdf b = bsdf_at(surface, path.direction, path.medium, choices.x);
    if (task == TASK_PATH) {
        arrive(surface, b);
        task = TASK_SKY;
    }
    bool scatters =
        surface.is_hit && !is_inside(surface) && (path.bounces <= max_bounces || b.is_glass);
    if (scatters && samples_lights && !next_event_estimation(surface, b))
        return false;

    // A ray that starts in the wrong medium, as a camera ray under water does, changes medium.
    bool changes_medium =
        is_inside(surface) &&
        (surface.is_exit || material(surface.matter.value, MATERIAL_TRANSPARENCY) > 0.0);
    take_bounce(surface, b, sample_bsdf(b, sample_2d(USE_DIRECTION), choices.y));
    if (outputs.is_catcher)
        add_unshaded(environment_light());
    bool goes_on = (scatters || changes_medium) && russian_roulette() &&
                   path.vertex < max_bounces + MAX_GLASS_VERTICES;
    path.bounces += int(scatters && !b.is_glass);
    path.vertex++;
    task = goes_on ? TASK_PATH : TASK_FINISHED;
    return true;
}

void advance() {
    bool goes_on = true;
    while (goes_on)
        goes_on = visit_vertex() && task != TASK_FINISHED && budget > 0;
}
