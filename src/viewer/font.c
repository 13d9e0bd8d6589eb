#include "viewer/font.h"

#include <math.h>
#include <stdlib.h>

enum { LARGEST_FONT_BYTES = 32 << 20, REPLACEMENT = 0xfffd };

// In ems.
#define LINE_HEIGHT 1.5F
#define BASELINE 1.1F
#define MARGIN_X 0.9F
#define MARGIN_Y 0.35F
#define COLUMN_GAP 1.6F

static const char *const font_paths[] = {
    "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf",
    "/usr/share/fonts/dejavu-sans-fonts/DejaVuSans.ttf",
    "/usr/share/fonts/TTF/DejaVuSans.ttf",
    "/usr/share/fonts/truetype/DejaVuSans.ttf",
    "/usr/share/fonts/dejavu/DejaVuSans.ttf",
    "/usr/share/fonts/truetype/noto/NotoSans-Regular.ttf",
    "/usr/share/fonts/noto/NotoSans-Regular.ttf",
    "/usr/share/fonts/truetype/liberation/LiberationSans-Regular.ttf",
    "/usr/share/fonts/liberation-sans-fonts/LiberationSans-Regular.ttf",
};

bool oct_font_open(oct_font *font) {
    for (size_t i = 0; i < sizeof font_paths / sizeof *font_paths; i++) {
        oct_error ignored;
        if (!oct_input_open(&font->file, font_paths[i], &ignored))
            continue;
        if (oct_input_peek_all(&font->file, LARGEST_FONT_BYTES, &ignored) && font->file.size > 0 &&
            stbtt_InitFont(&font->face, font->file.data, 0))
            return true;
        oct_input_close(&font->file);
    }
    return false;
}

void oct_font_close(oct_font *font) {
    oct_input_close(&font->file);
}

// A file's name need not be UTF-8.
static int next_code_point(const char **text) {
    const int lead = (uint8_t) * (*text)++;
    if (lead < 0xc0)
        return lead < 0x80 ? lead : REPLACEMENT;
    int following = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
    int code = lead & 0x3f >> following;
    for (; following > 0 && (**text & 0xc0) == 0x80; following--)
        code = code << 6 | (*(*text)++ & 0x3f);
    return following == 0 ? code : REPLACEMENT;
}

typedef struct typesetter {
    const stbtt_fontinfo *face;
    float size, scale, widest;
    float tab_stop;
    float x, width;
    int line;
    oct_ink *ink; // NULL only measures
} typesetter;

static float advance_of(const typesetter *setter, int code) {
    int advance = 0;
    stbtt_GetCodepointHMetrics(setter->face, code, &advance, NULL);
    return (float)advance * setter->scale;
}

static float word_width(const typesetter *setter, const char *text) {
    float width = 0;
    while ((uint8_t)*text > ' ')
        width += advance_of(setter, next_code_point(&text));
    return width;
}

static void draw_glyph(const typesetter *setter, int code) {
    const oct_ink *ink = setter->ink;
    const float x = setter->x + MARGIN_X * setter->size, shift = x - floorf(x);
    const float y = (MARGIN_Y + BASELINE + LINE_HEIGHT * (float)setter->line) * setter->size;
    int width = 0, height = 0, left = 0, top = 0;
    uint8_t *glyph = stbtt_GetCodepointBitmapSubpixel(setter->face, setter->scale, setter->scale,
                                                      shift, 0, code, &width, &height, &left, &top);
    left += (int)x;
    top += (int)lroundf(y);
    for (int row = 0; glyph && row < height; row++)
        for (int column = 0; column < width; column++) {
            const int at_x = left + column, at_y = top + row;
            if (at_x < 0 || at_x >= ink->extent.width || at_y < 0 || at_y >= ink->extent.height)
                continue;
            uint8_t *cover = &ink->cover[(size_t)at_y * (size_t)ink->extent.width + (size_t)at_x];
            const int sum = *cover + glyph[row * width + column];
            *cover = (uint8_t)(sum < 255 ? sum : 255);
        }
    stbtt_FreeBitmap(glyph, NULL);
}

static void new_line(typesetter *setter) {
    setter->x = 0;
    setter->line++;
}

static void set_glyph(typesetter *setter, int code) {
    const float advance = advance_of(setter, code);
    if (setter->x > 0 && setter->x + advance > setter->widest)
        new_line(setter);
    if (setter->ink)
        draw_glyph(setter, code);
    setter->x += advance;
    setter->width = fmaxf(setter->width, setter->x);
}

static void set_text(typesetter *setter, const char *text) {
    setter->x = setter->width = 0;
    setter->line = 0;
    while (*text) {
        const int code = next_code_point(&text);
        if (code == '\t') {
            setter->tab_stop = fmaxf(setter->tab_stop, setter->x + COLUMN_GAP * setter->size);
            setter->x = setter->tab_stop;
        } else if (code == '\n' ||
                   (code == ' ' && setter->x + advance_of(setter, code) + word_width(setter, text) >
                                       setter->widest)) {
            new_line(setter);
        } else {
            set_glyph(setter, code);
        }
    }
}

bool oct_font_set(const oct_font *font, const char *text, float size, int widest, oct_ink *ink) {
    typesetter setter = {.face = &font->face,
                         .size = size,
                         .scale = stbtt_ScaleForMappingEmToPixels(&font->face, size),
                         .widest = fmaxf((float)widest - 2 * MARGIN_X * size, 8 * size)};
    set_text(&setter, text); // finds the tab stop
    set_text(&setter, text); // and then the size
    ink->extent =
        (oct_extent){(int)ceilf(setter.width + 2 * MARGIN_X * size),
                     (int)ceilf((2 * MARGIN_Y + LINE_HEIGHT * (float)(setter.line + 1)) * size)};
    ink->tab_stop = (int)setter.tab_stop;
    ink->cover = calloc((size_t)ink->extent.width, (size_t)ink->extent.height);
    if (!ink->cover)
        return false;
    setter.ink = ink;
    set_text(&setter, text);
    return true;
}
