// Path tracing in waves: all of a strip's paths are marched to their next vertex, then all are
// shaded. Each vertex sends a shadow ray to each kind of light, weighed against the bounce.
#include "render/integrator/bsdf.h"
#include "render/integrator/lights.h"
#include "render/integrator/steps.h"

// A path's state: its pixel, these flags, and above them the bounces so far.
enum {
    PIXEL_BITS = OCT_STRIP_PIXELS - 1,
    HAS_DIFFUSED = 1 << 12, // by a diffuse colour or a broad lobe
    IS_CAUSTIC = 1 << 13,   // and its last bounce was by a narrow lobe
    SEEKS_ALBEDO = 1 << 14, // it has met only mirrors and clear glass, which have none of their own
    IS_FROSTED = 1 << 15,   // its last bounce was off or through rough glass
    SEES_THROUGH = 1 << 16, // it has only crossed glass, or been mirrored within it
    BOUNCE_SHIFT = 17,
};

// A vector of paths at a vertex.
typedef struct vertex {
    int number, index;
    rays path;
    surface surface;
    vint pixel;
    vint place; // in the strip's sums
    vmask catchers;
} vertex;

V_INLINE vint with_flag(vint state, uint32_t flag, vmask lanes) {
    return vi_select(lanes, state | flag, state);
}

// Caustics of small lights are found so rarely that they would show only as specks.
V_INLINE vec limit_caustics(const oct_strip *strip, vmask is_caustic, vec light) {
    if (!vm_any(is_caustic) || strip->shot->no_light_sampling)
        return light;
    const vfloat scale = vf_min(strip->stage->caustic_limit / vec_largest(light), vf(1));
    return vec_select(is_caustic, vec_scale(light, scale), light);
}

V_INLINE vmask makes_caustics(const rays *path, const bsdf *b) {
    return vm_and(vm_and(b->is_shiny, vf_less(b->alpha, vf(BROAD_ALPHA))),
                  vi_has_any_of(path->state, HAS_DIFFUSED));
}

V_INLINE vint state_after(const rays *path, const bsdf *b, const bounce *next, vmask crosses) {
    vint state = with_flag(path->state & ~(uint32_t)(IS_CAUSTIC | IS_FROSTED), IS_CAUSTIC,
                           vm_and_not(makes_caustics(path, b), next->is_diffuse));
    state = with_flag(state, HAS_DIFFUSED,
                      vm_or(next->is_diffuse, vf_at_most(vf(BROAD_ALPHA), b->alpha)));
    return with_flag(vi_select(crosses, path->state, state), IS_FROSTED,
                     vm_and(b->is_glass, vf_at_most(vf(MIRROR_ALPHA), b->alpha)));
}

V_INLINE vint follow_view(const vertex *v, const bsdf *b, vint state, vmask crosses) {
    const vmask saw_through =
        vm_or(vm_all_if(v->number == 0), vi_has_any_of(v->path.state, SEES_THROUGH));
    const vmask is_mirrored_within =
        vm_and_not(vm_and(v->path.in_glass, b->is_glass), vi_has_any_of(state, HAS_DIFFUSED));
    return with_flag(state & ~(uint32_t)SEES_THROUGH, SEES_THROUGH,
                     vm_and(saw_through, vm_or(crosses, is_mirrored_within)));
}

V_INLINE void find_background(oct_strip *strip, const vertex *v, vmask lanes) {
    const surface *s = &v->surface;
    lanes = vm_and_not(vm_and(lanes, vi_has_any_of(v->path.state, SEES_THROUGH)),
                       vm_or(s->is_solid, s->is_exit));
    if (vm_any(lanes)) {
        const vec weight = v->path.weight;
        V_NAME(oct_reach_background)(strip, lanes, v->pixel, &weight, s->is_ground);
    }
}

V_INLINE vfloat bounce_weight(const oct_strip *strip, vfloat density, vfloat light_density) {
    return strip->shot->no_light_sampling ? vf(1) : sampling_weight(density, light_density);
}

// The sky's and the sun's share of the light along a bounce that leaves the scene.
V_INLINE vec light_from_afar(const oct_strip *strip, const rays *path) {
    const oct_render_scene *stage = strip->stage;
    vfloat sky_density;
    const vec sky = sky_radiance(&stage->sky, path->direction, &sky_density);
    vec light = vec_scale(sky, bounce_weight(strip, path->density, sky_density));
    if (stage->sun.shines) {
        const vfloat weight = bounce_weight(strip, path->density, vf(stage->sun.density));
        light = vec_add_scaled(light, vec_of(stage->sun.radiance),
                               vf_where(sees_sun(&stage->sun, path->direction), weight));
    }
    return vec_mul(light, path->weight);
}

V_INLINE vec light_from_surface(const oct_strip *strip, const vertex *v, vfloat emission) {
    const oct_lamps *lamps = &strip->stage->lamps;
    const surface *s = &v->surface;
    const vec radiance = vec_scale(s->color, emission);
    const vfloat distance = v->path.travelled + s->distance;
    const vfloat cosine = vf_max(-to_surface(s, v->path.direction).z, vf(1e-6F));
    const vfloat density =
        lamps->count ? lamp_density(lamps, vec_luminance(radiance), distance * distance, cosine)
                     : vf(0);
    return vec_scale(vec_mul(radiance, v->path.weight),
                     bounce_weight(strip, v->path.density, density));
}

// Deposits the light that the paths have run into.
V_INLINE void collect_light(oct_strip *strip, const vertex *v, vmask escaped) {
    const vfloat emission = MATERIAL(strip->stage, v->surface.value, emission);
    const vmask glows = vm_and(v->surface.is_solid, vf_is_positive(emission));
    if (!vm_any(vm_or(escaped, glows)))
        return;
    vec light = vm_any(escaped) ? light_from_afar(strip, &v->path) : vec_all(vf(0));
    if (vm_any(glows))
        light = vec_select(glows, light_from_surface(strip, v, emission), light);
    // The sun makes specks in rough glass too. A lamp in a frosted shade is near enough not to.
    const vmask is_caustic = vm_or(vi_has_any_of(v->path.state, IS_CAUSTIC),
                                   vm_and(escaped, vi_has_any_of(v->path.state, IS_FROSTED)));
    deposit(strip, vm_or(escaped, glows), v->place, limit_caustics(strip, is_caustic, light));
}

// Gives the denoiser the albedo of what is seen in mirrors and through glass.
V_INLINE void follow_albedo(oct_strip *strip, vertex *v, const bsdf *b, vmask lanes) {
    const vmask seekers =
        vm_and(lanes, v->number == 0 ? vm_and_not(v->surface.is_met, v->catchers)
                                     : vi_has_any_of(v->path.state, SEEKS_ALBEDO));
    const vmask is_mirror =
        vm_and(vm_or(b->is_metal, b->is_glass), vf_less(b->alpha, vf(MIRROR_ALPHA)));
    v->path.state = with_flag(v->path.state & ~(uint32_t)SEEKS_ALBEDO, SEEKS_ALBEDO,
                              vm_and(seekers, is_mirror));
    const vmask changed = v->number == 0 ? vm_and(seekers, b->is_glass) : seekers;
    const vec own =
        vec_select(vm_and_not(v->surface.is_met, b->is_glass), v->surface.color, vec_all(vf(1)));
    const vec albedo = vec_mul(own, v->path.weight);
    for (unsigned left = vm_bits(changed); left; left &= left - 1) {
        const int lane = __builtin_ctz(left);
        const uint32_t pixel = vi_lane(v->pixel, lane);
        V_EACH_OF_3 (channel)
            strip->albedo[channel][pixel] = vf_lane(albedo.at[channel], lane);
        strip->is_mirrored[pixel] = 1;
    }
}

V_INLINE void send_shadow_rays(oct_strip *strip, const vertex *v, const bsdf *b, vmask lanes,
                               const light_sample *sample, int sum) {
    const scattering scattered = bsdf_evaluate(b, to_surface(&v->surface, sample->direction));
    const vec light = vec_scale(vec_mul(sample->light, v->path.weight),
                                sampling_weight(sample->density, scattered.density));
    const vec highlight =
        limit_caustics(strip, makes_caustics(&v->path, b), vec_mul(light, scattered.shine));
    const rays shadow = {
        .origin = before_surface(&v->surface),
        .direction = sample->direction,
        .reach = sample->reach,
        .in_glass = v->path.in_glass,
        .medium = v->path.medium,
        .weight = vec_add(vec_mul(light, scattered.matte), highlight),
        .state = v->place + (uint32_t)sum * OCT_STRIP_PIXELS,
    };
    oct_ray_queues *queues = sum == OCT_SUM_MAIN ? &strip->sun_shadows : &strip->other_shadows;
    const vmask sent = push_shadow_rays(strip, queues, &shadow, lanes, strip->stage->has_glass);
    if (sum != OCT_SUM_LAMPS)
        add_unshaded(strip, v->index, vm_and(v->catchers, sent), shadow.weight);
}

V_INLINE void sample_lights(oct_strip *strip, const vertex *v, const bsdf *b, const sampler *random,
                            vmask lanes) {
    const oct_render_scene *stage = strip->stage;
    if (stage->sun.shines) {
        const light_sample sun = sample_sun(&stage->sun, random);
        send_shadow_rays(strip, v, b, lanes, &sun, OCT_SUM_MAIN);
    }
    if (stage->sky.map.pixels) {
        const light_sample sky = sample_sky(&stage->sky, random);
        send_shadow_rays(strip, v, b, lanes, &sky, OCT_SUM_SKY);
    }
    if (stage->lamps.count) {
        const light_sample lamp =
            sample_lamps(stage, &v->surface.point, surface_normal(&v->surface), random);
        send_shadow_rays(strip, v, b, lanes, &lamp, OCT_SUM_LAMPS);
    }
}

// The paths' next rays. Those that `cross` go on beyond the surface. They keep the density of their
// last bounce, as the shadow rays that they are weighed against go through glass too.
V_INLINE rays continued(const oct_render_scene *stage, const vertex *v, const bounce *next,
                        vmask cross) {
    const surface *s = &v->surface;
    rays path = v->path;
    const place before = before_surface(s);
    V_EACH_OF_3 (axis)
        path.origin.cell[axis] = vi_select(cross, s->point.cell[axis], before.cell[axis]);
    path.origin.fraction = vec_select(cross, s->point.fraction, before.fraction);
    path.direction = vec_select(s->is_inside, path.direction, to_world(s, next->direction));
    path.weight = vec_select(s->is_inside, path.weight, vec_mul(path.weight, next->weight));
    path.in_glass = vm_or(vm_and(cross, s->is_solid), vm_and_not(path.in_glass, cross));
    path.medium = vi_select(cross, s->value, path.medium);
    // Under a level surface, that shadow ray leaves along the refracted direction.
    const vfloat steepening = vf_select(s->is_inside, vf(1),
                                        vf_max(-next->direction.z, vf(1e-6F)) /
                                            vf_max(-to_surface(s, v->path.direction).z, vf(1e-6F)));
    path.density = vf_select(cross, path.density * steepening, next->density);
    path.travelled = vf_where(cross, path.travelled + s->distance);
    path.reach = reach_to_ground(stage, &path, is_over_ground(stage, &path.origin));
    return path;
}

V_INLINE vmask play_roulette(const vertex *v, rays *path, const sampler *random) {
    const vfloat strength = vec_largest(path->weight);
    const vmask is_weak = vm_and(vf_less(strength, vf(ROULETTE_WEIGHT)), vm_all_if(v->number > 0));
    if (!vm_any(is_weak))
        return vf_is_positive(strength);
    const vfloat chance = vf_select(is_weak, strength * (1 / ROULETTE_WEIGHT), vf(1));
    path->weight = vec_scale(path->weight, 1 / chance);
    return vm_and(vf_is_positive(strength), vf_less(sample_2d(random, USE_SURVIVAL).u, chance));
}

V_INLINE void scatter(oct_strip *strip, vertex *v, vmask lanes, oct_ray_queues *next_paths) {
    const oct_render_scene *stage = strip->stage;
    const surface *s = &v->surface;
    const sampler random = sampler_at(strip, v->pixel, v->number);
    const bool has_materials = vm_any(vm_or(s->is_exit, vi_has_any_of(s->value, 0xff000000U)));
    const sample_pair choices =
        has_materials ? sample_2d(&random, USE_LOBE) : (sample_pair){vf(0), vf(0)};
    const bsdf b = bsdf_at(stage, &v->path, s, choices.u);
    follow_albedo(strip, v, &b, lanes);

    // A ray that starts in the wrong medium, as the camera's do under water, just takes the right
    // one.
    const vmask changes_medium = vm_and(
        s->is_inside, vm_or(s->is_exit, vf_is_positive(MATERIAL(stage, s->value, transparency))));
    const vmask has_bounces =
        vi_less(v->path.state >> BOUNCE_SHIFT, vi((uint32_t)strip->shot->bounces + 1));
    const vmask scatters =
        vm_and(vm_and_not(s->is_met, s->is_inside), vm_or(has_bounces, b.is_glass));
    v->path.state += vi_select(vm_and_not(scatters, b.is_glass), vi(1 << BOUNCE_SHIFT), vi(0));
    if (!strip->shot->no_light_sampling)
        sample_lights(strip, v, &b, &random, scatters);
    if (strip->sketched && !vm_any(vm_or(b.is_shiny, changes_medium)))
        return;

    const bounce next = bsdf_sample(&b, sample_2d(&random, USE_DIRECTION), choices.v);
    const vmask crosses = vm_or(next.is_refracted, s->is_inside);
    rays path = continued(stage, v, &next, crosses);
    path.state = state_after(&v->path, &b, &next, crosses);
    if (shows_background_through_glass(strip))
        path.state = follow_view(v, &b, path.state, crosses);
    if (vm_any(v->catchers))
        add_unshaded(strip, v->index, v->catchers, light_from_afar(strip, &path));
    vmask goes_on = vm_and(vm_or(scatters, changes_medium), play_roulette(v, &path, &random));
    if (strip->sketched)
        goes_on = vm_and_not(goes_on, vi_has_any_of(path.state, HAS_DIFFUSED));
    push_rays(next_paths, &path, goes_on, true);
}

static void shade_queue(oct_strip *strip, oct_ray_queue *queue, bool in_glass, int number,
                        oct_ray_queues *next_paths) {
    march_queue(strip, queue, (oct_march_options){.in_medium = in_glass});
    for (int index = 0; index < queue->wave.count; index += V_LANES) {
        vertex v = {.number = number, .index = index, .path = load_rays(queue, index, in_glass)};
        v.surface = load_surface(strip->stage, &queue->wave, index, &v.path, true);
        v.place = v.pixel = v.path.state & PIXEL_BITS;
        if (oct_film_is_split(strip->film))
            v.place += vi_select(vi_has_any_of(v.path.state, HAS_DIFFUSED), vi(OCT_INDIRECT_PLACES),
                                 vi(0));
        if (in_glass)
            v.path.weight =
                vec_mul(v.path.weight, glass_tint(strip->stage, v.path.medium, v.surface.distance));
        if (number == 0)
            v.catchers = record_first_surface(strip, index, &v.surface);

        const vmask lanes = vm_first(queue->wave.count - index);
        find_background(strip, &v, lanes);
        const bool shows_sky = number > 0 || !strip->film->transparent;
        collect_light(strip, &v, vm_and(vm_and_not(lanes, v.surface.is_met), vm_all_if(shows_sky)));
        if (vm_any(vm_or(v.surface.is_met, vi_has_any_of(v.path.state, SEEKS_ALBEDO))))
            scatter(strip, &v, lanes, next_paths);
    }
}

void V_NAME(oct_render_path)(oct_strip *strip) {
    V_NAME(oct_clear_light)(strip);
    V_NAME(oct_cast_camera_rays)(strip, true);
    for (int number = 0; number <= strip->shot->bounces + MAX_GLASS_VERTICES; number++) {
        oct_ray_queues *now = &strip->paths[number % 2], *next = &strip->paths[1 - number % 2];
        if (queued_count(now) == 0)
            break;
        clear_queues(next);
        shade_queue(strip, &now->in_air, false, number, next);
        shade_queue(strip, &now->in_glass, true, number, next);
        V_NAME(oct_march_shadows)(strip, &strip->sun_shadows, strip->stage->has_glass);
        V_NAME(oct_march_shadows)(strip, &strip->other_shadows, strip->stage->has_glass);
    }
    V_NAME(oct_add_light_to_film)(strip);
}
