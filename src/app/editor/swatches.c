#include "app/editor/swatches.h"

#include "base/color.h"

#include <stdlib.h>
#include <string.h>

enum { RAMP_STEPS = 6 };

static const float degree = 0.017453292F;

// Oklab (Ottosson 2020), in which equal steps look equal. False if sRGB lacks the colour.
static bool from_oklab(float lightness, float a, float b, float srgb[3]) {
    const float l = powf(lightness + 0.3963378F * a + 0.2158038F * b, 3),
                m = powf(lightness - 0.1055613F * a - 0.0638542F * b, 3),
                s = powf(lightness - 0.0894842F * a - 1.2914855F * b, 3);
    const float linear[3] = {4.0767417F * l - 3.3077116F * m + 0.2309699F * s,
                             -1.2684380F * l + 2.6097574F * m - 0.3413194F * s,
                             -0.0041961F * l - 0.7034186F * m + 1.7076147F * s};
    bool fits = true;
    for (int channel = 0; channel < 3; channel++) {
        fits = fits && linear[channel] >= 0 && linear[channel] <= 1;
        srgb[channel] = oct_linear_to_srgb(linear[channel]);
    }
    return fits;
}

// As near to that chroma as sRGB allows.
static uint32_t color_of(float lightness, float chroma, float hue) {
    float srgb[3];
    while (!from_oklab(lightness, chroma * cosf(hue * degree), chroma * sinf(hue * degree), srgb) &&
           chroma > 0.002F)
        chroma -= 0.002F;
    return oct_pack_color(srgb);
}

void oct_default_palette(uint32_t colors[OCT_DEFAULT_PALETTE_COLORS]) {
    static const uint32_t naturals[OCT_PALETTE_COLUMNS] = {0xFCE0C8, 0xF0BE9A, 0xD3976B, 0xA86B45,
                                                           0x7A4A2E, 0x4A2E20, 0xE3CF9F, 0xB39B6E,
                                                           0x857A66, 0x8A9A5B, 0x566B3C, 0x5E7080};
    // Each hue is purest at a lightness of its own. Each darker shade shifts by `turn` degrees.
    static const struct {
        float hue, lightness, turn;
    } ramps[OCT_PALETTE_COLUMNS] = {
        {26, 0.62F, -3}, {50, 0.71F, -7}, {75, 0.80F, -10}, {98, 0.87F, -9},
        {128, 0.78F, 5}, {148, 0.69F, 5}, {180, 0.71F, 4},  {222, 0.73F, 6},
        {256, 0.62F, 4}, {283, 0.58F, 0}, {312, 0.61F, -3}, {354, 0.67F, -2},
    };
    static const float toward_white[RAMP_STEPS] = {0.7F, 0.38F};
    static const float shade[RAMP_STEPS] = {1, 1, 1, 0.84F, 0.67F, 0.5F};
    static const float chroma[RAMP_STEPS] = {0.07F, 0.13F, 0.19F, 0.17F, 0.13F, 0.09F};
    for (int column = 0; column < OCT_PALETTE_COLUMNS; column++) {
        colors[column] = 0x010101U * (uint32_t)(255 - column * 255 / (OCT_PALETTE_COLUMNS - 1));
        colors[OCT_PALETTE_COLUMNS + column] = naturals[column];
        const float pure = ramps[column].lightness;
        for (int step = 0; step < RAMP_STEPS; step++)
            colors[(2 + step) * OCT_PALETTE_COLUMNS + column] =
                color_of(pure * shade[step] + (1 - pure) * toward_white[step], chroma[step],
                         ramps[column].hue + ramps[column].turn * fmaxf((float)step - 2, 0));
    }
}

static uint64_t rank_of(uint32_t color) {
    float rgb[3];
    oct_unpack_color(color, rgb);
    const float x = rgb[0] - (rgb[1] + rgb[2]) / 2, y = 0.866F * (rgb[1] - rgb[2]);
    const uint64_t hue =
        hypotf(x, y) < 0.06F ? 0 : 1 + (uint64_t)((atan2f(y, x) / degree + 375) / 30) % 12;
    const uint64_t darkness = (uint64_t)(1000 * (1.001F - oct_luminance(rgb)));
    return hue << 40 | darkness << 24 | color;
}

static int by_rank(const void *a, const void *b) {
    const uint64_t first = rank_of(*(const uint32_t *)a), second = rank_of(*(const uint32_t *)b);
    return (first > second) - (first < second);
}

void oct_sort_colors(uint32_t *colors, int count) {
    qsort(colors, (size_t)count, sizeof *colors, by_rank);
}

bool oct_parse_hex_color(const char *text, uint32_t *color) {
    text += strspn(text, " \t");
    if (text[0] == '#')
        text++;
    else if (text[0] == '0' && (text[1] == 'x' || text[1] == 'X'))
        text += 2;
    const size_t digits = strspn(text, "0123456789abcdefABCDEF");
    if ((digits != 3 && digits != 6) || text[digits + strspn(text + digits, " \t")])
        return false;
    const uint32_t value = (uint32_t)strtoul(text, NULL, 16);
    *color =
        digits == 6 ? value : 0x11 * ((value & 0xf00) << 8 | (value & 0xf0) << 4 | (value & 0xf));
    return true;
}

uint32_t oct_pack_color(const float channels[3]) {
    uint32_t color = 0;
    for (int channel = 0; channel < 3; channel++)
        color = color << 8 | (uint32_t)lroundf(255 * fminf(fmaxf(channels[channel], 0), 1));
    return color;
}

void oct_unpack_color(uint32_t color, float channels[3]) {
    for (int channel = 0; channel < 3; channel++)
        channels[channel] = (float)(color >> (16 - 8 * channel) & 255) / 255;
}

void oct_recent_colors_add(oct_recent_colors *recent, uint32_t color) {
    int at = 0;
    while (at < recent->count && at < OCT_RECENT_COLORS - 1 && recent->colors[at] != color)
        at++;
    recent->count += at == recent->count;
    memmove(recent->colors + 1, recent->colors, (size_t)at * sizeof *recent->colors);
    recent->colors[0] = color;
}
