// Sets text in one of the system's fonts.
#ifndef OCT_VIEWER_FONT_H
#define OCT_VIEWER_FONT_H

#include "base/file.h"
#include "viewer/pace.h"

#include <stb_truetype.h>

typedef struct oct_font {
    oct_input file;
    stbtt_fontinfo face;
} oct_font;

// False if the system has none of the usual fonts; then there is nothing to close.
bool oct_font_open(oct_font *font);
void oct_font_close(oct_font *font);

// Text with a margin around it.
typedef struct oct_ink {
    oct_extent extent;
    int tab_stop;   // where the second column starts, or 0 if there is none
    uint8_t *cover; // of each pixel, in rows from the top; the caller frees it
} oct_ink;

// Sets UTF-8 text `size` pixels to the em. It may have lines, with a tab in each, and wraps at
// `widest` pixels. False if there is no memory.
bool oct_font_set(const oct_font *font, const char *text, float size, int widest, oct_ink *ink);

#endif
