// The scrambled Sobol samples of render/integrator/sampler.h, bit for bit.
#include "scene.glsl"

uniform uint render_seed, sample_number;

// The seed for one vertex of one pixel's paths.
uint seed_at_vertex;

uint mix_bits(uint a) {
    a = (a ^ a >> 16) * 0x85ebca6bu;
    a = (a ^ a >> 13) * 0xc2b2ae35u;
    return a ^ a >> 16;
}

uvec2 reverse_bits(uvec2 a) {
    a = (a >> 1 & 0x55555555u) | (a << 1 & 0xaaaaaaaau);
    a = (a >> 2 & 0x33333333u) | (a << 2 & 0xccccccccu);
    a = (a >> 4 & 0x0f0f0f0fu) | (a << 4 & 0xf0f0f0f0u);
    a = (a >> 8 & 0x00ff00ffu) | (a << 8 & 0xff00ff00u);
    return a >> 16 | a << 16;
}

// Each bit is flipped or not by the bits below it (Laine and Karras 2011).
uvec2 scramble(uvec2 a, uvec2 seeds) {
    a += seeds;
    a ^= a * 0x6c50b47cu;
    a ^= a * 0xb82f1e52u;
    a ^= a * 0xc7afe638u;
    return a ^ a * 0x8d22f6e6u;
}

float unit_float(uint bits) {
    return float(bits >> 8) / 16777216.0;
}

void seek_samples(ivec2 pixel, int vertex) {
    seed_at_vertex = mix_bits(mix_bits(uint(pixel.y << 16 | pixel.x)) ^ render_seed) +
                     uint(vertex * USE_COUNT) * 0x9e3779b9u;
}

uint seed_for(int use) {
    return mix_bits(seed_at_vertex + uint(use) * 0x9e3779b9u);
}

// Two numbers from 0 up to 1.
vec2 sample_2d(int use) {
    uint seed = seed_for(use);
    uvec2 point = reverse_bits(scramble(reverse_bits(uvec2(sample_number)), uvec2(seed)));
    // Sobol's second matrix is Pascal's triangle: each digit sums those whose place includes its.
    point.y ^= point.y >> 1 & 0x55555555u;
    point.y ^= point.y >> 2 & 0x33333333u;
    point.y ^= point.y >> 4 & 0x0f0f0f0fu;
    point.y ^= point.y >> 8 & 0x00ff00ffu;
    point.y ^= point.y >> 16;
    point = reverse_bits(scramble(point, uvec2(seed >> 11 | seed << 21, seed >> 22 | seed << 10)));
    return vec2(unit_float(point.x), unit_float(point.y));
}

// The point of the unit circle after so many whole turns.
vec2 circle(float turns) {
    float angle = 2.0 * PI * (turns - round(turns));
    return vec2(cos(angle), sin(angle));
}

vec2 sample_disc(vec2 pair) {
    return circle(pair.y) * sqrt(pair.x);
}

// A direction about z, with the pdf cos / pi.
vec3 sample_cosine(vec2 pair) {
    return vec3(sample_disc(pair), sqrt(1.0 - pair.x));
}

// An item of an alias table (render/lights/alias.h).
int sample_alias(usamplerBuffer slots, int count, vec2 pair) {
    int index = min(int(pair.x * float(count)), count - 1);
    uvec2 slot = texelFetch(slots, index).xy;
    return pair.y < uintBitsToFloat(slot.x) ? index : int(slot.y);
}
