// The sun, the sky and the lamps: their radiance, and sampling them for next-event estimation.
#ifndef OCT_RENDER_INTEGRATOR_LIGHTS_H
#define OCT_RENDER_INTEGRATOR_LIGHTS_H

#include "render/integrator/sampler.h"
#include "render/integrator/surface.h"

typedef struct light_sample {
    vec direction;
    vfloat t_max;
    vec light;  // radiance / pdf
    vfloat pdf; // per steradian, for MIS against BSDF sampling
} light_sample;

// The MIS weight (Veach and Guibas 1995). `own`, this strategy's pdf, is positive and may be
// infinite.
V_INLINE vfloat power_heuristic(vfloat own, vfloat other) {
    const vfloat ratio = other / own;
    return 1 / (1 + ratio * ratio);
}

// ---- The sun

V_INLINE vmask sees_sun(const oct_sun_light *sun, vec direction) {
    const vec chord = vec_sub(direction, vec_of(sun->toward));
    return vf_at_most(vec_dot(chord, chord), vf(2 * sun->height));
}

V_INLINE light_sample sample_sun(const oct_sun_light *sun, const sampler *random) {
    const sample_pair pair = sample_2d(random, USE_SUN);
    const vfloat drop = pair.u * sun->height;
    const vec disc = sample_disc((sample_pair){drop * (2 - drop), pair.v});
    const vec aside =
        vec_add_scaled(vec_scale(vec_of(sun->across[0]), disc.x), vec_of(sun->across[1]), disc.y);
    return (light_sample){vec_add_scaled(aside, vec_of(sun->toward), 1 - drop), vf(INFINITY),
                          vec_scale(vec_of(sun->radiance), vf(1 / sun->pdf)), vf(sun->pdf)};
}

// ---- The sky

// Equirectangular coordinates: across and down the map, each from 0 to 1.
V_INLINE sample_pair map_point(const oct_sky_light *sky, vec direction) {
    const vfloat across = vf_turns(direction.x, direction.y) + (0.5F + sky->turn);
    const vfloat down =
        2 * vf_turns(vf_sqrt(direction.x * direction.x + direction.y * direction.y), direction.z);
    return (sample_pair){vf_clamp(across - vf_floor(across), 0, 1), vf_clamp(down, 0, 1)};
}

V_INLINE vec map_pixel(const oct_image *map, vfloat x, vfloat y) {
    const float width = (float)map->width;
    x = vf_select(vf_less(x, vf(0)), vf(width - 1), vf_where(vf_less(x, vf(width)), x));
    const vint pair = (vi_truncate(vf_clamp(y, 0, (float)map->height - 1)) * (uint32_t)map->width +
                       vi_truncate(x)) *
                      2;
    vint red, green;
    vi_gather_pairs((const uint32_t *)map->pixels, pair, &red, &green);
    return (vec){{vf_from_bits(red), vf_from_bits(green), vf_gather(*map->pixels, pair * 2 + 2)}};
}

V_INLINE vec map_radiance(const oct_image *map, sample_pair point) {
    const vfloat x = point.u * (float)map->width - 0.5F, y = point.v * (float)map->height - 0.5F;
    const vfloat left = vf_floor(x), top = vf_floor(y);
    return vec_mix(
        vec_mix(map_pixel(map, left, top), map_pixel(map, left + 1, top), x - left),
        vec_mix(map_pixel(map, left, top + 1), map_pixel(map, left + 1, top + 1), x - left),
        y - top);
}

V_INLINE vfloat map_pdf(const oct_sky_light *sky, vint cell, vec direction) {
    const vfloat sine =
        vf_max(vf_sqrt(direction.x * direction.x + direction.y * direction.y), vf(1e-6F));
    return vf_gather(sky->chances, cell) *
           ((float)(sky->grid_width * sky->grid_height) / (2 * V_PI * V_PI)) / sine;
}

// The radiance from a direction, and the pdf with which sample_sky picks it.
V_INLINE vec sky_radiance(const oct_sky_light *sky, vec direction, vfloat *pdf) {
    if (!sky->map.pixels) {
        const vfloat low = 1 - vf_clamp(direction.z, 0, 1);
        *pdf = vf(0);
        return vec_mix(vec_of(sky->horizon), vec_of(sky->zenith), 1 - low * low);
    }
    const sample_pair point = map_point(sky, direction);
    const float width = (float)sky->grid_width, height = (float)sky->grid_height;
    const vint column = vi_truncate(vf_min(point.u * width, vf(width - 1)));
    const vint row = vi_truncate(vf_min(point.v * height, vf(height - 1)));
    *pdf = map_pdf(sky, row * (uint32_t)sky->grid_width + column, direction);
    return map_radiance(&sky->map, point);
}

// Importance samples the map. A gradient sky is left to BSDF sampling, which suits it better.
V_INLINE light_sample sample_sky(const oct_sky_light *sky, const sampler *random) {
    const float width = (float)sky->grid_width, height = (float)sky->grid_height;
    const vint cell = sample_alias(sky->slots, (uint32_t)(sky->grid_width * sky->grid_height),
                                   sample_2d(random, USE_SKY_CELL));
    const sample_pair within = sample_2d(random, USE_SKY_POINT);
    const vfloat row = vf_floor((vf_from_int(cell) + 0.5F) / width);
    const sample_pair point = {(vf_from_int(cell) - row * width + within.u) / width,
                               (row + within.v) / height};
    vfloat north, east, up, out;
    vf_circle(point.u - (0.5F + sky->turn), &north, &east);
    vf_circle(0.5F * point.v, &up, &out);
    const vec direction = {{east * out, north * out, up}};
    const vfloat pdf = map_pdf(sky, cell, direction);
    return (light_sample){direction, vf(INFINITY),
                          vec_scale(map_radiance(&sky->map, point), 1 / pdf), pdf};
}

// ---- Lamps

V_INLINE vfloat lamp_pdf(const oct_lamps *lamps, vfloat luminance, vfloat distance2,
                         vfloat cosine) {
    return luminance / lamps->power * distance2 / cosine;
}

// A point on a lamp. `offset` leads to it from the shading point.
typedef struct lamp_point {
    vec offset, normal;
    vint value;
    vfloat luminance;
} lamp_point;

V_INLINE lamp_point sample_lamp_point(const oct_lamps *lamps, const grid_point *from,
                                      sample_pair pick, sample_pair within) {
    const vint pairs = sample_alias(lamps->slots, lamps->count, pick) * 3;
    const uint32_t *words = (const uint32_t *)lamps->faces;
    vint corner[3], face_level, value, luminance;
    vi_gather_pairs(words, pairs, &corner[0], &corner[1]);
    vi_gather_pairs(words, pairs + 1, &corner[2], &face_level);
    vi_gather_pairs(words, pairs + 2, &value, &luminance);
    surface face = {.side = vf_select(vi_has_any_of(face_level, 1), vf(1), vf(-1))};
    V_EACH_OF_3 (axis)
        face.is_along[axis] = vi_equal(face_level >> 1 & 3, vi((uint32_t)axis));
    const vfloat size = vf_from_int(vi(1) << (face_level >> 3));
    const vec on_face = to_world(&face, (vec){{within.u * size, within.v * size, vf(0)}});
    return (lamp_point){vec_sub(on_face, offset_from(from, corner)), surface_normal(&face), value,
                        vf_from_bits(luminance)};
}

V_INLINE vfloat shifted(vfloat number, float by) {
    return number + by - vf_floor(number + by);
}

V_INLINE light_sample sample_lamps(const oct_render_scene *scene, const grid_point *from,
                                   vec normal, const sampler *random) {
    const sample_pair pick = sample_2d(random, USE_LAMP_FACE),
                      within = sample_2d(random, USE_LAMP_POINT);
    vint chance = seed_for(random, USE_LAMP_FACE);
    lamp_point chosen = {.offset = vec_all(vf(1))};
    vfloat total = vf(0);
    for (int i = 0; i < LAMP_CANDIDATES; i++) {
        const sample_pair spread = {shifted(pick.u, (float)i / LAMP_CANDIDATES),
                                    shifted(pick.v, (float)i * 0.618034F)};
        const lamp_point point = sample_lamp_point(&scene->lamps, from, spread, within);
        // The resampling weight: contribution / pdf, without the factor that all candidates share.
        const vfloat distance2 = vec_dot(point.offset, point.offset) + 1e-12F;
        const vfloat ris_weight = vf_max(-vec_dot(point.offset, point.normal), vf(0)) *
                                  vf_max(vec_dot(point.offset, normal), vf(0)) /
                                  (distance2 * distance2);
        total += ris_weight;
        chance = mix_bits(chance + 1);
        const vmask replaces = vf_less(unit_float(chance) * total, ris_weight);
        chosen = (lamp_point){vec_select(replaces, point.offset, chosen.offset),
                              vec_select(replaces, point.normal, chosen.normal),
                              vi_select(replaces, point.value, chosen.value),
                              vf_select(replaces, point.luminance, chosen.luminance)};
    }
    const vfloat distance2 = vec_dot(chosen.offset, chosen.offset), distance = vf_sqrt(distance2);
    // The ray is aimed just off the face, so that rounding cannot make the lamp shade itself.
    const vec aim = vec_add_scaled(chosen.offset, chosen.normal, 1e-3F + 2e-6F * distance);
    const vfloat t_max = vf_sqrt(vec_dot(aim, aim));
    const vfloat scale = MATERIAL(scene, chosen.value, emission) / chosen.luminance *
                         (scene->lamps.power / LAMP_CANDIDATES) * total * distance /
                         vec_dot(chosen.offset, normal);
    return (light_sample){
        vec_scale(aim, 1 / t_max),
        t_max,
        vec_where(vf_is_positive(total), vec_scale(color_from(scene->linear, chosen.value), scale)),
        lamp_pdf(&scene->lamps, chosen.luminance, distance2,
                 -vec_dot(chosen.offset, chosen.normal) / distance),
    };
}

#endif
