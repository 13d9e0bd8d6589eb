// Colours to choose from, each as 0xRRGGBB.
#ifndef OCT_APP_EDITOR_SWATCHES_H
#define OCT_APP_EDITOR_SWATCHES_H

#include <stdbool.h>
#include <stdint.h>

enum {
    OCT_PALETTE_COLUMNS = 12,
    OCT_DEFAULT_PALETTE_COLORS = 8 * OCT_PALETTE_COLUMNS,
    OCT_RECENT_COLORS = OCT_PALETTE_COLUMNS,
};

// A row of greys, a row for skin, wood, earth and leaves, and a ramp of each hue down a column.
void oct_default_palette(uint32_t colors[OCT_DEFAULT_PALETTE_COLORS]);
// Greys first and then hue by hue, each from light to dark.
void oct_sort_colors(uint32_t *colors, int count);

// Three or six hexadecimal digits, perhaps after "#" or "0x", and perhaps with spaces around.
bool oct_parse_hex_color(const char *text, uint32_t *color);
// From sRGB channels, which are clamped to between 0 and 1.
uint32_t oct_pack_color(const float channels[3]);
void oct_unpack_color(uint32_t color, float channels[3]);

typedef struct oct_recent_colors {
    uint32_t colors[OCT_RECENT_COLORS]; // the latest first
    int count;
} oct_recent_colors;

void oct_recent_colors_add(oct_recent_colors *recent, uint32_t color);

#endif
