// A wavefront path tracer: all of a strip's paths are marched to their next vertex, and then all
// are shaded. Each vertex does next-event estimation for the sun, the sky and the lamps, combined
// with BSDF sampling by multiple importance sampling (MIS).
#include "render/integrator/bsdf.h"
#include "render/integrator/lights.h"
#include "render/integrator/steps.h"

// A path's state: its pixel, these flags, and above them the bounces so far.
enum {
    PIXEL_BITS = OCT_STRIP_PIXELS - 1,
    HAS_DIFFUSED = 1 << 12, // it has had a diffuse or broad specular bounce
    IS_CAUSTIC = 1 << 13,   // and its last bounce was by a narrow lobe
    SEEKS_ALBEDO = 1 << 14, // it has hit only mirrors and clear glass, so its albedo AOV is unset
    IS_FROSTED = 1 << 15,   // its last bounce was off or through rough glass
    SEES_THROUGH = 1 << 16, // it has only crossed glass, or been reflected inside it
    BOUNCE_SHIFT = 17,
};

// A vector of paths at a vertex.
typedef struct path_vertex {
    int number, index;
    rays path;
    surface surface;
    vint pixel;
    vint slot; // of the strip's `light` that it adds to
    vmask catchers;
} path_vertex;

V_INLINE vint with_flag(vint state, uint32_t flag, vmask lanes) {
    return vi_select(lanes, state | flag, state);
}

// Clamps caustics: those of small lights are found so rarely that they would show as fireflies.
V_INLINE vec clamp_caustics(const oct_strip *strip, vmask is_caustic, vec light) {
    if (!vm_any(is_caustic) || strip->params->no_light_sampling)
        return light;
    const vfloat scale = vf_min(strip->scene->caustic_limit / vec_largest(light), vf(1));
    return vec_select(is_caustic, vec_scale(light, scale), light);
}

V_INLINE vmask makes_caustics(const rays *path, const bsdf *b) {
    return vm_and(vm_and(b->has_specular, vf_less(b->alpha, vf(BROAD_ALPHA))),
                  vi_has_any_of(path->state, HAS_DIFFUSED));
}

V_INLINE vint state_after(const rays *path, const bsdf *b, const bsdf_sample *next, vmask crosses) {
    vint state = with_flag(path->state & ~(uint32_t)(IS_CAUSTIC | IS_FROSTED), IS_CAUSTIC,
                           vm_and_not(makes_caustics(path, b), next->is_diffuse));
    state = with_flag(state, HAS_DIFFUSED,
                      vm_or(next->is_diffuse, vf_at_most(vf(BROAD_ALPHA), b->alpha)));
    return with_flag(vi_select(crosses, path->state, state), IS_FROSTED,
                     vm_and(b->is_glass, vf_at_most(vf(MIRROR_ALPHA), b->alpha)));
}

V_INLINE vint update_sees_through(const path_vertex *v, const bsdf *b, vint state, vmask crosses) {
    const vmask saw_through =
        vm_or(vm_all_if(v->number == 0), vi_has_any_of(v->path.state, SEES_THROUGH));
    const vmask is_mirrored_within =
        vm_and_not(vm_and(v->path.in_glass, b->is_glass), vi_has_any_of(state, HAS_DIFFUSED));
    return with_flag(state & ~(uint32_t)SEES_THROUGH, SEES_THROUGH,
                     vm_and(saw_through, vm_or(crosses, is_mirrored_within)));
}

V_INLINE void find_background(oct_strip *strip, const path_vertex *v, vmask lanes) {
    const surface *s = &v->surface;
    lanes = vm_and_not(vm_and(lanes, vi_has_any_of(v->path.state, SEES_THROUGH)),
                       vm_or(s->is_solid, s->is_exit));
    if (vm_any(lanes)) {
        const vec throughput = v->path.throughput;
        V_NAME(oct_reach_background)(strip, lanes, v->pixel, &throughput, s->is_ground);
    }
}

V_INLINE vfloat bsdf_mis_weight(const oct_strip *strip, vfloat pdf, vfloat light_pdf) {
    return strip->params->no_light_sampling ? vf(1) : power_heuristic(pdf, light_pdf);
}

// The MIS-weighted light of the sky and the sun along a path that leaves the scene.
V_INLINE vec environment_light(const oct_strip *strip, const rays *path) {
    const oct_render_scene *scene = strip->scene;
    vfloat sky_pdf;
    const vec sky = sky_radiance(&scene->sky, path->direction, &sky_pdf);
    vec light = vec_scale(sky, bsdf_mis_weight(strip, path->pdf, sky_pdf));
    if (scene->sun.shines) {
        const vfloat mis_weight = bsdf_mis_weight(strip, path->pdf, vf(scene->sun.pdf));
        light = vec_add_scaled(light, vec_of(scene->sun.radiance),
                               vf_where(sees_sun(&scene->sun, path->direction), mis_weight));
    }
    return vec_mul(light, path->throughput);
}

V_INLINE vec emitted_light(const oct_strip *strip, const path_vertex *v, vfloat emission) {
    const oct_lamps *lamps = &strip->scene->lamps;
    const surface *s = &v->surface;
    const vec radiance = vec_scale(s->color, emission);
    const vfloat distance = v->path.travelled + s->distance;
    const vfloat cosine = vf_max(-to_surface(s, v->path.direction).z, vf(1e-6F));
    const vfloat pdf = lamps->count
                           ? lamp_pdf(lamps, vec_luminance(radiance), distance * distance, cosine)
                           : vf(0);
    return vec_scale(vec_mul(radiance, v->path.throughput),
                     bsdf_mis_weight(strip, v->path.pdf, pdf));
}

// Adds the emitters that BSDF sampling has hit.
V_INLINE void add_emitted_light(oct_strip *strip, const path_vertex *v, vmask escaped) {
    const vfloat emission = MATERIAL(strip->scene, v->surface.value, emission);
    const vmask emits = vm_and(v->surface.is_solid, vf_is_positive(emission));
    if (!vm_any(vm_or(escaped, emits)))
        return;
    vec light = vm_any(escaped) ? environment_light(strip, &v->path) : vec_all(vf(0));
    if (vm_any(emits))
        light = vec_select(emits, emitted_light(strip, v, emission), light);
    // The sun makes fireflies in rough glass too. A lamp in a frosted shade is near enough not to.
    const vmask is_caustic = vm_or(vi_has_any_of(v->path.state, IS_CAUSTIC),
                                   vm_and(escaped, vi_has_any_of(v->path.state, IS_FROSTED)));
    deposit(strip, vm_or(escaped, emits), v->slot, clamp_caustics(strip, is_caustic, light));
}

// The denoiser's albedo AOV is that of what is seen in mirrors and through glass.
V_INLINE void update_albedo_aov(oct_strip *strip, path_vertex *v, const bsdf *b, vmask lanes) {
    const vmask seekers =
        vm_and(lanes, v->number == 0 ? vm_and_not(v->surface.is_hit, v->catchers)
                                     : vi_has_any_of(v->path.state, SEEKS_ALBEDO));
    const vmask is_mirror =
        vm_and(vm_or(b->is_metal, b->is_glass), vf_less(b->alpha, vf(MIRROR_ALPHA)));
    v->path.state = with_flag(v->path.state & ~(uint32_t)SEEKS_ALBEDO, SEEKS_ALBEDO,
                              vm_and(seekers, is_mirror));
    const vmask changed = v->number == 0 ? vm_and(seekers, b->is_glass) : seekers;
    const vec own =
        vec_select(vm_and_not(v->surface.is_hit, b->is_glass), v->surface.color, vec_all(vf(1)));
    const vec albedo = vec_mul(own, v->path.throughput);
    for (unsigned left = vm_bits(changed); left; left &= left - 1) {
        const int lane = __builtin_ctz(left);
        const uint32_t pixel = vi_lane(v->pixel, lane);
        V_EACH_OF_3 (channel)
            strip->albedo[channel][pixel] = vf_lane(albedo.at[channel], lane);
        strip->is_mirrored[pixel] = 1;
    }
}

V_INLINE void send_shadow_rays(oct_strip *strip, const path_vertex *v, const bsdf *b, vmask lanes,
                               const light_sample *sample, int sum) {
    const bsdf_value scattered = evaluate_bsdf(b, to_surface(&v->surface, sample->direction));
    const vec light = vec_scale(vec_mul(sample->light, v->path.throughput),
                                power_heuristic(sample->pdf, scattered.pdf));
    const vec highlight =
        clamp_caustics(strip, makes_caustics(&v->path, b), vec_mul(light, scattered.specular));
    const rays shadow = {
        .origin = before_surface(&v->surface),
        .direction = sample->direction,
        .t_max = sample->t_max,
        .in_glass = v->path.in_glass,
        .medium = v->path.medium,
        .throughput = vec_add(vec_mul(light, scattered.diffuse), highlight),
        .state = v->slot + (uint32_t)sum * OCT_STRIP_PIXELS,
    };
    oct_ray_queues *queues = sum == OCT_SUM_MAIN ? &strip->sun_shadows : &strip->other_shadows;
    const vmask sent = push_shadow_rays(strip, queues, &shadow, lanes, strip->scene->has_glass);
    if (sum != OCT_SUM_LAMPS)
        add_unshaded(strip, v->index, vm_and(v->catchers, sent), shadow.throughput);
}

V_INLINE void next_event_estimation(oct_strip *strip, const path_vertex *v, const bsdf *b,
                                    const sampler *random, vmask lanes) {
    const oct_render_scene *scene = strip->scene;
    if (scene->sun.shines) {
        const light_sample sun = sample_sun(&scene->sun, random);
        send_shadow_rays(strip, v, b, lanes, &sun, OCT_SUM_MAIN);
    }
    if (scene->sky.map.pixels) {
        const light_sample sky = sample_sky(&scene->sky, random);
        send_shadow_rays(strip, v, b, lanes, &sky, OCT_SUM_SKY);
    }
    if (scene->lamps.count) {
        const light_sample lamp =
            sample_lamps(scene, &v->surface.point, surface_normal(&v->surface), random);
        send_shadow_rays(strip, v, b, lanes, &lamp, OCT_SUM_LAMPS);
    }
}

// The paths' next rays. Those that `cross` the surface keep the pdf of their last bounce for MIS,
// since the shadow rays of that bounce go through glass too.
V_INLINE rays next_rays(const oct_render_scene *scene, const path_vertex *v,
                        const bsdf_sample *next, vmask cross) {
    const surface *s = &v->surface;
    rays path = v->path;
    const grid_point before = before_surface(s);
    V_EACH_OF_3 (axis)
        path.origin.cell[axis] = vi_select(cross, s->point.cell[axis], before.cell[axis]);
    path.origin.fraction = vec_select(cross, s->point.fraction, before.fraction);
    path.direction = vec_select(s->is_inside, path.direction, to_world(s, next->direction));
    path.throughput =
        vec_select(s->is_inside, path.throughput, vec_mul(path.throughput, next->weight));
    path.in_glass = vm_or(vm_and(cross, s->is_solid), vm_and_not(path.in_glass, cross));
    path.medium = vi_select(cross, s->value, path.medium);
    // Under a flat surface, the matching shadow ray has the refracted direction.
    const vfloat steepening = vf_select(s->is_inside, vf(1),
                                        vf_max(-next->direction.z, vf(1e-6F)) /
                                            vf_max(-to_surface(s, v->path.direction).z, vf(1e-6F)));
    path.pdf = vf_select(cross, path.pdf * steepening, next->pdf);
    path.travelled = vf_where(cross, path.travelled + s->distance);
    path.t_max = ground_t_max(scene, &path, is_over_ground(scene, &path.origin));
    return path;
}

V_INLINE vmask russian_roulette(const path_vertex *v, rays *path, const sampler *random) {
    const vfloat strength = vec_largest(path->throughput);
    const vmask is_weak =
        vm_and(vf_less(strength, vf(ROULETTE_THROUGHPUT)), vm_all_if(v->number > 0));
    if (!vm_any(is_weak))
        return vf_is_positive(strength);
    const vfloat chance = vf_select(is_weak, strength * (1 / ROULETTE_THROUGHPUT), vf(1));
    path->throughput = vec_scale(path->throughput, 1 / chance);
    return vm_and(vf_is_positive(strength), vf_less(sample_2d(random, USE_ROULETTE).u, chance));
}

V_INLINE void scatter(oct_strip *strip, path_vertex *v, vmask lanes, oct_ray_queues *next_paths) {
    const oct_render_scene *scene = strip->scene;
    const surface *s = &v->surface;
    const sampler random = sampler_at(strip, v->pixel, v->number);
    const sample_pair choices =
        is_all_diffuse(scene, s) ? (sample_pair){vf(0), vf(0)} : sample_2d(&random, USE_LOBE);
    const bsdf b = bsdf_at(scene, &v->path, s, choices.u);
    update_albedo_aov(strip, v, &b, lanes);

    // A ray that starts in the wrong medium, as a camera ray under water does, changes medium.
    const vmask changes_medium = vm_and(
        s->is_inside, vm_or(s->is_exit, vf_is_positive(MATERIAL(scene, s->value, transparency))));
    const vmask has_bounces =
        vi_less(v->path.state >> BOUNCE_SHIFT, vi((uint32_t)strip->params->bounces + 1));
    const vmask scatters =
        vm_and(vm_and_not(s->is_hit, s->is_inside), vm_or(has_bounces, b.is_glass));
    v->path.state += vi_select(vm_and_not(scatters, b.is_glass), vi(1 << BOUNCE_SHIFT), vi(0));
    if (!strip->params->no_light_sampling)
        next_event_estimation(strip, v, &b, &random, scatters);
    if (strip->direct_pixels && !vm_any(vm_or(b.has_specular, changes_medium)))
        return;

    const bsdf_sample next = sample_bsdf(&b, sample_2d(&random, USE_DIRECTION), choices.v);
    const vmask crosses = vm_or(next.is_refracted, s->is_inside);
    rays path = next_rays(scene, v, &next, crosses);
    path.state = state_after(&v->path, &b, &next, crosses);
    if (shows_background_through_glass(strip))
        path.state = update_sees_through(v, &b, path.state, crosses);
    if (vm_any(v->catchers))
        add_unshaded(strip, v->index, v->catchers, environment_light(strip, &path));
    vmask goes_on = vm_and(vm_or(scatters, changes_medium), russian_roulette(v, &path, &random));
    if (strip->direct_pixels)
        goes_on = vm_and_not(goes_on, vi_has_any_of(path.state, HAS_DIFFUSED));
    push_rays(next_paths, &path, goes_on, true);
}

static void shade_queue(oct_strip *strip, oct_ray_queue *queue, bool in_glass, int number,
                        oct_ray_queues *next_paths) {
    march_queue(strip, queue, (oct_march_options){.in_medium = in_glass});
    for (int index = 0; index < queue->wave.count; index += V_LANES) {
        path_vertex v = {
            .number = number, .index = index, .path = load_rays(queue, index, in_glass)};
        v.surface = load_surface(strip->scene, &queue->wave, index, &v.path, true);
        v.slot = v.pixel = v.path.state & PIXEL_BITS;
        if (oct_film_is_split(strip->film))
            v.slot +=
                vi_select(vi_has_any_of(v.path.state, HAS_DIFFUSED), vi(OCT_INDIRECT_SLOTS), vi(0));
        if (in_glass)
            v.path.throughput =
                vec_mul(v.path.throughput,
                        glass_transmittance(strip->scene, v.path.medium, v.surface.distance));
        if (number == 0)
            v.catchers = record_first_hit(strip, index, &v.surface);

        const vmask lanes = vm_first(queue->wave.count - index);
        find_background(strip, &v, lanes);
        const bool shows_sky = number > 0 || !strip->film->transparent;
        add_emitted_light(strip, &v,
                          vm_and(vm_and_not(lanes, v.surface.is_hit), vm_all_if(shows_sky)));
        if (vm_any(vm_or(v.surface.is_hit, vi_has_any_of(v.path.state, SEEKS_ALBEDO))))
            scatter(strip, &v, lanes, next_paths);
    }
}

void V_NAME(oct_render_path)(oct_strip *strip) {
    V_NAME(oct_clear_light)(strip);
    V_NAME(oct_cast_camera_rays)(strip, true);
    for (int number = 0; number <= strip->params->bounces + MAX_GLASS_VERTICES; number++) {
        oct_ray_queues *now = &strip->paths[number % 2], *next = &strip->paths[1 - number % 2];
        if (queued_count(now) == 0)
            break;
        clear_queues(next);
        shade_queue(strip, &now->in_air, false, number, next);
        shade_queue(strip, &now->in_glass, true, number, next);
        V_NAME(oct_march_shadows)(strip, &strip->sun_shadows, strip->scene->has_glass);
        V_NAME(oct_march_shadows)(strip, &strip->other_shadows, strip->scene->has_glass);
    }
    V_NAME(oct_add_light_to_film)(strip);
}
