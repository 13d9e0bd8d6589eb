// Shadow rays go straight through glass, dimmed by its faces and its tint. For a pane that is exact
// but for a sideways shift, and it lights a room or a pool's floor without the noise of caustics.
#include "render/integrator/bsdf.h"
#include "render/integrator/steps.h"

static void deposit_unblocked(oct_strip *strip, const oct_ray_queue *queue) {
    for (int index = 0; index < queue->wave.count; index += V_LANES) {
        const rays r = load_rays(queue, index, false);
        const vmask missed = vi_equal(vi_load(&queue->wave.outcome[index]), vi(OCT_MISS));
        deposit(strip, vm_and(missed, vm_first(queue->wave.count - index)), r.state, r.throughput);
    }
}

// How much a light's apparent width grows when the rest of the way to it lies in the next medium.
// Light spreads over each length divided by its refractive index, and `travelled` sums those so
// far. So the sun narrows under water, while a lamp in a glass case appears hardly any larger.
V_INLINE vfloat magnification(const rays *r, vfloat ior, vfloat eta) {
    const vfloat behind = r->travelled * ior / vf_max(r->t_max, vf(1e-6F));
    return (behind + 1) / (behind + 1 / eta);
}

V_INLINE void cross_glass(oct_strip *strip, const oct_ray_queue *queue, int index, bool in_glass,
                          oct_ray_queues *next) {
    const oct_render_scene *scene = strip->scene;
    rays r = load_rays(queue, index, in_glass);
    const surface s = load_surface(scene, &queue->wave, index, &r, false);
    if (in_glass)
        r.throughput =
            vec_mul(r.throughput,
                    glass_transmittance(scene, r.medium, vf_select(s.is_hit, s.distance, r.t_max)));
    deposit(strip, vm_and_not(vm_first(queue->wave.count - index), s.is_hit), r.state,
            r.throughput);

    const vfloat share =
        vf_select(s.is_exit, vf(1), vf_where(s.is_solid, glass_share(scene, s.value)));
    if (!vm_any(vf_is_positive(share)))
        return;
    // Fresnel is evaluated from the less dense side, so there is no total internal reflection.
    const vfloat eta = relative_index(scene, &r, &s);
    const vfloat reflected =
        fresnel(vf_max(vf_abs(to_surface(&s, r.direction).z), vf(1e-6F)), vf_max(eta, 1 / eta));
    const vfloat ior = in_glass ? MATERIAL(scene, r.medium, ior) : vf(1);
    r.travelled += s.distance / ior;
    r.t_max -= s.distance;
    const vfloat wider = magnification(&r, ior, eta);
    r.throughput = vec_scale(
        r.throughput, vf_select(s.is_inside, vf(1), share * (1 - reflected) * wider * wider));
    r.origin = s.point;
    r.in_glass = s.is_solid;
    r.medium = s.value;
    push_rays(next, &r,
              vm_and(vf_is_positive(share), vf_less(vf(1e-6F), vec_largest(r.throughput))), true);
}

void V_NAME(oct_march_shadows)(oct_strip *strip, oct_ray_queues *shadows, bool through_glass) {
    if (!through_glass) {
        march_queue(strip, &shadows->in_air, (oct_march_options){.outcome_only = true});
        deposit_unblocked(strip, &shadows->in_air);
    }
    oct_ray_queues *const turns[2] = {shadows, &strip->shadows_past_glass};
    for (int face = 0; through_glass && face <= MAX_GLASS_FACES; face++) {
        oct_ray_queues *now = turns[face % 2], *next = turns[1 - face % 2];
        if (queued_count(now) == 0)
            break;
        clear_queues(next);
        march_queue(strip, &now->in_air, (oct_march_options){0});
        march_queue(strip, &now->in_glass, (oct_march_options){.in_medium = true});
        for (int index = 0; index < now->in_air.wave.count; index += V_LANES)
            cross_glass(strip, &now->in_air, index, false, next);
        for (int index = 0; index < now->in_glass.wave.count; index += V_LANES)
            cross_glass(strip, &now->in_glass, index, true, next);
    }
    clear_queues(shadows);
}
