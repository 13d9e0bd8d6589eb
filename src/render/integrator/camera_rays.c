// Camera rays for a strip's pixels, with anti-aliasing and depth of field.
#include "render/integrator/sampler.h"
#include "render/integrator/steps.h"

// Advances rays to a little short of the scene's bounds.
V_INLINE vec advance_to_bounds(const oct_strip *strip, vec offset, vec direction) {
    const oct_box bounds = strip->scene->snapshot.bounds;
    vfloat distance = vf(0);
    V_EACH_OF_3 (axis) {
        const int32_t cell = strip->lens->cell.axis[axis];
        const vfloat heading = direction.at[axis];
        const vfloat plane =
            vf_select(vf_is_positive(heading), vf((float)(bounds.min.axis[axis] - cell)),
                      vf((float)(bounds.max.axis[axis] - cell)));
        distance = vf_max(
            vf_where(vf_less(vf(1e-3F), vf_abs(heading)), (plane - offset.at[axis]) / heading),
            distance);
    }
    return vec_add_scaled(offset, direction, vf_max(0.999F * distance - 16, vf(0)));
}

V_INLINE rays camera_rays(const oct_strip *strip, int index) {
    const oct_lens *lens = strip->lens;
    const vint pixel = vi_lane_numbers() + (uint32_t)index;
    const sampler random = sampler_at(strip, pixel, 0);
    const sample_pair within = strip->params->pixel_centers ? (sample_pair){vf(0.5F), vf(0.5F)}
                                                            : sample_2d(&random, USE_PIXEL);
    const float width = (float)strip->width, height = (float)strip->height;
    const vint position = position_of(strip, pixel);
    const vfloat x = vf_from_int(position & 0xffffU) - width / 2 + within.u;
    const vfloat y = height / 2 - vf_from_int(position >> 16) - within.v;
    const vec spread = vec_add_scaled(vec_scale(vec_of(lens->right), x / (width / 2)),
                                      vec_of(lens->up), y / (height / 2));

    vec offset = vec_add_scaled(vec_of(lens->fraction), spread, vf(lens->start_spread));
    vec heading = vec_add_scaled(vec_of(lens->forward), spread, vf(lens->heading_spread));
    if (lens->has_blur && !strip->params->pixel_centers) {
        const vec disc = sample_disc(sample_2d(&random, USE_LENS));
        const vec blur = vec_add_scaled(vec_scale(vec_of(lens->lens_right), disc.x),
                                        vec_of(lens->lens_up), disc.y);
        offset = vec_add_scaled(offset, blur, vf(lens->start_blur));
        heading = vec_add_scaled(heading, blur, vf(lens->heading_blur));
    }
    const vec direction = vec_unit(heading);
    const vint cell[3] = {vi((uint32_t)lens->cell.x), vi((uint32_t)lens->cell.y),
                          vi((uint32_t)lens->cell.z)};
    return (rays){
        .origin = grid_point_at(cell, lens->is_vast ? advance_to_bounds(strip, offset, direction)
                                                    : offset),
        .direction = direction,
        .throughput = vec_all(vf(1)),
        .state = pixel,
        .pdf = vf(INFINITY),
    };
}

void V_NAME(oct_cast_camera_rays)(oct_strip *strip, bool with_ground) {
    clear_queues(&strip->paths[0]);
    for (int index = 0; index < strip->pixel_count; index += V_LANES) {
        rays r = camera_rays(strip, index);
        const vfloat t_max =
            ground_t_max(strip->scene, &r, vm_all_if(with_ground && strip->lens->sees_ground));
        // A t_max of NaN makes the marcher skip the ray, and keeps it from hitting the ground.
        const vmask is_seen = is_in_picture(strip, index);
        r.t_max = vf_select(is_seen, t_max, vf(NAN));
        append_rays(&strip->paths[0].in_air, &r, vm_all_if(true), false, true);
        strip->ray_count -= (uint64_t)(V_LANES - vm_count(is_seen));
    }
}
