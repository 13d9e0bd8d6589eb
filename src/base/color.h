// Between sRGB, in which colours are stored and shown, and linear light.
#ifndef OCT_BASE_COLOR_H
#define OCT_BASE_COLOR_H

#include <math.h>
#include <stdint.h>

static inline float oct_srgb_to_linear(float encoded) {
    return encoded <= 0.04045F ? encoded / 12.92F : powf((encoded + 0.055F) / 1.055F, 2.4F);
}

static inline float oct_linear_to_srgb(float linear) {
    return linear <= 0.0031308F ? linear * 12.92F : 1.055F * powf(linear, 1 / 2.4F) - 0.055F;
}

// `color` is 0xRRGGBB.
static inline void oct_color_to_linear(uint32_t color, float linear[3]) {
    for (int channel = 0; channel < 3; channel++)
        linear[channel] = oct_srgb_to_linear((float)(color >> (16 - 8 * channel) & 255) / 255);
}

// Goes `part` of `whole` from one 0xRRGGBB to another, in sRGB and rounding down.
static inline uint32_t oct_color_mix(uint32_t from, uint32_t to, uint32_t part, uint32_t whole) {
    uint32_t color = 0;
    for (int shift = 0; shift < 24; shift += 8)
        color |= ((from >> shift & 255) * (whole - part) + (to >> shift & 255) * part) / whole
                 << shift;
    return color;
}

static inline float oct_luminance(const float linear[3]) {
    return 0.2126F * linear[0] + 0.7152F * linear[1] + 0.0722F * linear[2];
}

#endif
