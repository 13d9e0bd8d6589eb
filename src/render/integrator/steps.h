// The steps that the modes share: making camera rays, marching shadow rays, and adding to the film.
#ifndef OCT_RENDER_INTEGRATOR_STEPS_H
#define OCT_RENDER_INTEGRATOR_STEPS_H

#include "render/integrator/surface.h"

// Queues a ray for each pixel in paths[0], in order, with its pixel as its state.
void V_NAME(oct_cast_camera_rays)(oct_strip *strip, bool with_ground);

// Marches the queued shadow rays, and deposits the light that gets through. Glass stops them too
// unless `through_glass`.
void V_NAME(oct_march_shadows)(oct_strip *strip, oct_ray_queues *shadows, bool through_glass);

// Before and after a sample of a lit mode.
void V_NAME(oct_clear_light)(oct_strip *strip);
void V_NAME(oct_add_light_to_film)(oct_strip *strip);

// Notes that the paths of `pixels` have come through glass to the sky or to the `ground`, before
// they collect any light there.
void V_NAME(oct_reach_background)(oct_strip *strip, vmask lanes, vint pixels, const vec *throughput,
                                  vmask ground);

static inline bool shows_background_through_glass(const oct_strip *strip) {
    return strip->film->channels[OCT_CHANNEL_CLEAR] && strip->scene->has_glass;
}

// Adds to a channel of the film at the strip's pixels from `index` on.
V_INLINE void add_to_film(const oct_strip *strip, int channel, int index, vfloat amount) {
    const oct_film *film = strip->film;
    enum { RUN = (int)V_LANES < OCT_BLOCK_SIDE ? (int)V_LANES : OCT_BLOCK_SIDE };
    float *sums = film->channels[channel] +
                  (size_t)(strip->top + OCT_PIXEL_ROW(index)) * film->stride + strip->left +
                  OCT_PIXEL_COLUMN(index);
    typedef float block_row
        __attribute__((vector_size(RUN * sizeof(float)), aligned(4), may_alias));
    const union {
        vfloat whole;
        block_row rows[V_LANES / RUN];
    } lanes = {amount};
    V_UNROLL for (size_t row = 0; row < V_LANES / RUN; row++) *
        (block_row *)&sums[row * film->stride] += lanes.rows[row];
}

V_INLINE void add_vec_to_film(const oct_strip *strip, int channel, int index, vec amount) {
    V_EACH_OF_3 (part)
        add_to_film(strip, channel + part, index, amount.at[part]);
}

V_INLINE vfloat depth_of(const oct_lens *lens, const surface *s) {
    const vint cell[3] = {vi((uint32_t)lens->cell.x), vi((uint32_t)lens->cell.y),
                          vi((uint32_t)lens->cell.z)};
    return vec_dot(vec_sub(offset_from(&s->point, cell), vec_of(lens->fraction)),
                   vec_of(lens->forward)) +
           lens->depth;
}

// The camera rays of a vector that lie in the picture; strips reach past its edges.
V_INLINE vmask is_in_picture(const oct_strip *strip, int index) {
    const vint pixel = vi_lane_numbers() + (uint32_t)index;
    return vm_and(
        vi_less(OCT_PIXEL_COLUMN(pixel), vi((uint32_t)(strip->film->width - strip->left))),
        vi_less(OCT_PIXEL_ROW(pixel), vi((uint32_t)(strip->film->height - strip->top))));
}

V_INLINE void set_albedo(oct_strip *strip, int index, vec albedo) {
    V_EACH_OF_3 (channel)
        vf_store(&strip->albedo[channel][index], albedo.at[channel]);
}

// Writes the denoiser's AOVs for the first hits. Returns the lanes that hit the shadow catcher.
V_INLINE vmask record_first_hit(oct_strip *strip, int index, const surface *s) {
    const bool transparent = strip->film->transparent;
    const vmask is_catcher = vm_and(s->is_ground, vm_all_if(transparent));
    const vmask covers = vm_and_not(s->is_hit, is_catcher);
    add_to_film(strip, OCT_CHANNEL_COVER, index, vf_where(covers, vf(1)));
    add_vec_to_film(strip, OCT_CHANNEL_NORMAL, index, vec_where(s->is_hit, surface_normal(s)));
    add_to_film(strip, OCT_CHANNEL_DEPTH, index, vf_where(s->is_hit, depth_of(strip->lens, s)));
    set_albedo(strip, index, vec_select(covers, s->color, vec_all(vf(transparent ? 0 : 1))));
    if (transparent) {
        vf_store(&strip->is_catcher[index], vf_where(is_catcher, vf(1)));
        vf_store(&strip->unshaded[index], vf(0));
    }
    return is_catcher;
}

// Adds the light that the shadow catcher, from `index` on, would get without the voxels.
V_INLINE void add_unshaded(oct_strip *strip, int index, vmask catchers, vec light) {
    if (vm_any(catchers))
        vf_store(&strip->unshaded[index],
                 vf_load(&strip->unshaded[index]) +
                     vf_where(catchers, vf_clamp(vec_luminance(light), 0, MAX_LIGHT)));
}

// Queues those of the rays that bring light and that the ground does not stop. Returns them.
V_INLINE vmask push_shadow_rays(oct_strip *strip, oct_ray_queues *queues, const rays *shadow,
                                vmask lanes, bool through_glass) {
    const vfloat to_ground =
        ground_t_max(strip->scene, shadow, is_over_ground(strip->scene, &shadow->origin));
    lanes = vm_and_not(vm_and(lanes, vf_is_positive(vec_largest(shadow->throughput))),
                       vf_less(to_ground, shadow->t_max));
    if (queued_count(queues) > OCT_STRIP_PIXELS - V_LANES)
        V_NAME(oct_march_shadows)(strip, queues, through_glass);
    push_rays(queues, shadow, lanes, through_glass);
    return lanes;
}

#endif
