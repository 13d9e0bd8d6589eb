// The sun, the sky and the lamps: their radiance, and sampling them for next-event estimation. As
// in render/integrator/lights.h.
#include "sampler.glsl"
#include "surface.glsl"

struct LightSample {
    vec3 direction;
    float t_max;
    vec3 light; // radiance / pdf
    float pdf;  // per steradian, for MIS against BSDF sampling
};

// The MIS weight (Veach and Guibas 1995) of the strategy whose pdf is `own`.
float power_heuristic(float own, float other) {
    float ratio = other / own;
    return 1.0 / (1.0 + ratio * ratio);
}

// ---- The sun

struct Sun {
    bool shines;
    vec3 toward, sideways, upward;
    float height;
    vec3 radiance;
    float pdf;
};
uniform Sun sun;

bool sees_sun(vec3 direction) {
    vec3 chord = direction - sun.toward;
    return dot(chord, chord) <= 2.0 * sun.height;
}

LightSample sample_sun() {
    vec2 pair = sample_2d(USE_SUN);
    float drop = pair.x * sun.height;
    vec2 disc = sample_disc(vec2(drop * (2.0 - drop), pair.y));
    return LightSample(sun.sideways * disc.x + sun.upward * disc.y + sun.toward * (1.0 - drop),
                       HUGE, sun.radiance / sun.pdf, sun.pdf);
}

// ---- The sky

struct Sky {
    vec3 zenith, horizon;
    bool has_map;
    ivec2 map_size, grid_size;
    float turn, mean_from_above;
};
uniform Sky sky;
uniform samplerBuffer sky_map, sky_chances;
uniform usamplerBuffer sky_slots;

// Equirectangular coordinates: across and down the map, each from 0 to 1.
vec2 map_point(vec3 direction) {
    float level = length(direction.xy);
    float turns = level > 0.0 ? atan(direction.x, direction.y) / (2.0 * PI) : 0.0;
    return clamp(vec2(fract(turns + 0.5 + sky.turn), atan(level, direction.z) / PI), 0.0, 1.0);
}

vec3 map_pixel(ivec2 pixel) {
    int x = pixel.x < 0 ? sky.map_size.x - 1 : pixel.x < sky.map_size.x ? pixel.x : 0;
    return texelFetch(sky_map, clamp(pixel.y, 0, sky.map_size.y - 1) * sky.map_size.x + x).rgb;
}

vec3 map_radiance(vec2 point) {
    vec2 position = point * vec2(sky.map_size) - 0.5, share = position - floor(position);
    ivec2 corner = ivec2(floor(position));
    return mix(mix(map_pixel(corner), map_pixel(corner + ivec2(1, 0)), share.x),
               mix(map_pixel(corner + ivec2(0, 1)), map_pixel(corner + 1), share.x), share.y);
}

float map_pdf(int cell, vec3 direction) {
    return texelFetch(sky_chances, cell).r * float(sky.grid_size.x * sky.grid_size.y) /
           (2.0 * PI * PI * max(length(direction.xy), 1e-6));
}

// The radiance from a direction, and the pdf with which sample_sky picks it.
vec3 sky_radiance(vec3 direction, out float pdf) {
    pdf = 0.0;
    if (!sky.has_map) {
        float low = 1.0 - clamp(direction.z, 0.0, 1.0);
        return mix(sky.horizon, sky.zenith, 1.0 - low * low);
    }
    vec2 point = map_point(direction);
    ivec2 cell = min(ivec2(point * vec2(sky.grid_size)), sky.grid_size - 1);
    pdf = map_pdf(cell.y * sky.grid_size.x + cell.x, direction);
    return map_radiance(point);
}

// Only a map is sampled.
LightSample sample_sky() {
    int width = sky.grid_size.x;
    int cell = sample_alias(sky_slots, width * sky.grid_size.y, sample_2d(USE_SKY_CELL));
    int row = int((float(cell) + 0.5) / float(width));
    vec2 point = (vec2(cell - row * width, row) + sample_2d(USE_SKY_POINT)) / vec2(sky.grid_size);
    vec2 around = circle(point.x - (0.5 + sky.turn)), down = circle(0.5 * point.y);
    vec3 direction = vec3(around.yx * down.y, down.x);
    float pdf = map_pdf(cell, direction);
    return LightSample(direction, HUGE, map_radiance(point) / pdf, pdf);
}

// ---- Lamps

struct Lamps {
    int count;
    float power;
};
uniform Lamps lamps;
uniform usamplerBuffer lamp_faces; // an oct_lamp_face to three texels
uniform usamplerBuffer lamp_slots;

float lamp_pdf(float emitted, float distance2, float cosine) {
    return emitted / lamps.power * distance2 / cosine;
}

// A point on a lamp. `offset` leads to it from the shading point.
struct LampPoint {
    vec3 offset, normal;
    uint value;
    float emitted;
};

LampPoint sample_lamp_point(GridPoint from, vec2 pick, vec2 within) {
    int texel = 3 * sample_alias(lamp_slots, lamps.count, pick);
    ivec4 square = ivec4(texelFetch(lamp_faces, texel).xy, texelFetch(lamp_faces, texel + 1).xy);
    uvec2 emitter = texelFetch(lamp_faces, texel + 2).xy;
    int face = square.w & 7;
    vec3 on_face = to_world(face, vec3(within * float(1 << (square.w >> 3)), 0));
    return LampPoint(on_face - offset_from(from, square.xyz), normal_of(face), emitter.x,
                     uintBitsToFloat(emitter.y));
}

LightSample sample_lamps(GridPoint from, vec3 normal) {
    vec2 pick = sample_2d(USE_LAMP_FACE), within = sample_2d(USE_LAMP_POINT);
    uint chance = seed_for(USE_LAMP_FACE);
    LampPoint chosen = LampPoint(vec3(1), vec3(0), 0u, 0.0);
    float total = 0.0;
    for (int i = 0; i < LAMP_CANDIDATES; i++, budget--) {
        vec2 shift = float(i) * vec2(1.0 / float(LAMP_CANDIDATES), 0.618034);
        LampPoint point = sample_lamp_point(from, fract(pick + shift), within);
        // The resampling weight: contribution / pdf, without the factor that all candidates share.
        float distance2 = dot(point.offset, point.offset) + 1e-12;
        float ris_weight = max(-dot(point.offset, point.normal), 0.0) *
                           max(dot(point.offset, normal), 0.0) / (distance2 * distance2);
        total += ris_weight;
        chance = mix_bits(chance + 1u);
        if (unit_float(chance) * total < ris_weight)
            chosen = point;
    }
    if (!(total > 0.0))
        return LightSample(normal, 0.0, vec3(0), 1.0);
    float span = length(chosen.offset);
    // The ray is aimed just off the face, so that rounding cannot make the lamp shade itself.
    vec3 aim = chosen.offset + chosen.normal * (1e-3 + 2e-6 * span);
    float scale = material(chosen.value, MATERIAL_EMISSION) / chosen.emitted *
                  (lamps.power / float(LAMP_CANDIDATES)) * total * span /
                  dot(chosen.offset, normal);
    return LightSample(
        normalize(aim), length(aim), color_from(LINEAR, chosen.value) * scale,
        lamp_pdf(chosen.emitted, span * span, -dot(chosen.offset, chosen.normal) / span));
}
