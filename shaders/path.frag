#version 330 core
// Path tracing, as render/integrator/path.c. Each vertex sends a shadow ray to each kind of light,
// weighed against the bounce.
#include "lights.glsl"
#include "shadows.glsl"

uniform int max_bounces;
uniform bool samples_lights;

// Caustics of small lights are found so rarely that they would show only as specks.
vec3 limit_caustics(bool is_caustic, vec3 light) {
    bool is_limited = is_caustic && samples_lights && largest(light) > stage.caustic_limit;
    return is_limited ? light * (stage.caustic_limit / largest(light)) : light;
}

bool makes_caustics(Bsdf b) {
    return b.is_shiny && b.alpha < BROAD_ALPHA && path.has_diffused;
}

float bounce_weight(float light_density) {
    return samples_lights ? sampling_weight(path.density, light_density) : 1.0;
}

// The sky's and the sun's share of the light along a bounce that leaves the scene.
vec3 light_from_afar() {
    float sky_density;
    vec3 light = sky_radiance(path.direction, sky_density);
    light *= bounce_weight(sky_density);
    if (sun.shines && sees_sun(path.direction))
        light += sun.radiance * bounce_weight(sun.density);
    return light * path.weight;
}

vec3 light_from_surface(Surface surface, float emission) {
    vec3 radiance = surface.color * emission;
    float span = path.travelled + surface.distance;
    float cosine = max(-to_face(surface.face, path.direction).z, 1e-6);
    float density = lamps.count > 0 ? lamp_density(luminance(radiance), span * span, cosine) : 0.0;
    return radiance * path.weight * bounce_weight(density);
}

// Deposits the light that the path has run into.
void collect_light(Surface surface) {
    float emission = material(surface.matter.value, MATERIAL_EMISSION);
    if (surface.matter.is_solid && emission > 0.0)
        deposit(limit_caustics(path.is_caustic, light_from_surface(surface, emission)));
    else if (!surface.is_met && (path.vertex > 0 || !is_transparent))
        deposit(limit_caustics(path.is_caustic || path.is_frosted, light_from_afar()));
}

// Gives the denoiser the albedo of what is seen in mirrors and through glass.
void follow_albedo(Surface surface, Bsdf b) {
    bool seeks = path.vertex == 0 ? found.covers : path.seeks_albedo;
    path.seeks_albedo = seeks && (b.is_metal || b.is_glass) && b.alpha < MIRROR_ALPHA;
    if (seeks && (path.vertex > 0 || b.is_glass))
        found.albedo = (surface.is_met && !b.is_glass ? surface.color : vec3(1)) * path.weight;
}

void reach_background(Surface surface) {
    found.through = vec3(to_half_words(path.weight)) / HALF_WORD;
    found.unshaded = surface.is_ground ? 0.0 : ENDLESS; // nothing shades the sky
}

// What is done once at a vertex, however many draws its shadow rays take.
void arrive(Surface surface, Bsdf b) {
    if (path.medium.is_solid)
        path.weight *= glass_tint(path.medium.value, surface.distance);
    if (path.vertex == 0)
        record_first_surface(surface, vec3(!is_transparent));
    else if (path.sees_through && (surface.is_ground || !surface.is_met))
        reach_background(surface);
    collect_light(surface);
    follow_albedo(surface, b);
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
    Ray ray = Ray(before_surface(surface), source.direction, source.reach);
    if (!shadow.is_under_way) {
        Scattering scattered = bsdf_evaluate(b, to_face(surface.face, source.direction));
        vec3 light =
            source.light * path.weight * sampling_weight(source.density, scattered.density);
        light = light * scattered.matte +
                limit_caustics(makes_caustics(b), light * scattered.shine);
        if (start_shadow(ray, light) && task != TASK_LAMPS)
            add_unshaded(light);
    }
    follow_shadow(ray, stage.has_glass);
}

// False if a shadow ray paused.
bool sample_lights(Surface surface, Bsdf b) {
    for (; task <= TASK_LAMPS; task++, fuel--) {
        if (task_has_light())
            send_shadow_ray(surface, b);
        if (shadow.is_under_way)
            return false;
    }
    return true;
}

// A path that crosses the surface keeps the density of its last bounce, as the shadow rays that it
// is weighed against go through glass too.
void take_bounce(Surface surface, Bsdf b, Bounce next) {
    if (!is_inside(surface)) {
        // Under a level surface, that shadow ray leaves along the refracted direction.
        if (next.is_refracted)
            path.density *= max(-next.direction.z, 1e-6) / b.view.z;
        path.direction = to_world(surface.face, next.direction);
        path.weight *= next.weight;
    }
    if (next.is_refracted || is_inside(surface)) {
        path.origin = surface.point;
        path.medium = surface.matter;
        path.travelled += surface.distance;
    } else {
        path.origin = before_surface(surface);
        path.density = next.density;
        path.travelled = 0.0;
        path.is_caustic = makes_caustics(b) && !next.is_diffuse;
        path.has_diffused = path.has_diffused || next.is_diffuse || b.alpha >= BROAD_ALPHA;
        path.sees_through =
            path.sees_through && path.medium.is_solid && b.is_glass && !path.has_diffused;
    }
    path.is_frosted = b.is_glass && b.alpha >= MIRROR_ALPHA;
    path.time = OCT_DDA_START;
}

bool survives_roulette() {
    float strength = largest(path.weight);
    if (!(strength > 0.0))
        return false;
    if (strength >= ROULETTE_WEIGHT || path.vertex == 0)
        return true;
    float chance = strength / ROULETTE_WEIGHT;
    path.weight /= chance;
    return sample_2d(USE_SURVIVAL).x < chance;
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
        surface.is_met && !is_inside(surface) && (path.bounces <= max_bounces || b.is_glass);
    if (scatters && samples_lights && !sample_lights(surface, b))
        return false;

    // A ray that starts in the wrong medium, as the camera's do under water, takes the right one.
    bool changes_medium =
        is_inside(surface) &&
        (surface.is_exit || material(surface.matter.value, MATERIAL_TRANSPARENCY) > 0.0);
    take_bounce(surface, b, bsdf_sample(b, sample_2d(USE_DIRECTION), choices.y));
    if (found.is_catcher)
        add_unshaded(light_from_afar());
    bool goes_on = (scatters || changes_medium) && survives_roulette() &&
                   path.vertex < max_bounces + MAX_GLASS_VERTICES;
    path.bounces += int(scatters && !b.is_glass);
    path.vertex++;
    task = goes_on ? TASK_PATH : TASK_FINISHED;
    return true;
}

void advance() {
    bool goes_on = true;
    while (goes_on)
        goes_on = visit_vertex() && task != TASK_FINISHED && fuel > 0;
}
