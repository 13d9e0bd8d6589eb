// The interface's colors: neutral grays, so that they do not tint the picture, and one accent.
#ifndef OCT_APP_VIEWER_UI_THEME_H
#define OCT_APP_VIEWER_UI_THEME_H

#include <stdint.h>

typedef uint32_t oct_ui_color; // sRGB, as 0xRRGGBBAA

#define OCT_UI_WELL 0x141518FFU  // fields, lists and the lines between areas
#define OCT_UI_BAR 0x1B1C20FFU   // the menu bar and the status bar
#define OCT_UI_PANEL 0x232429FFU // panels, tool bars and dialogs
#define OCT_UI_RAISED 0x33353CFFU
#define OCT_UI_HOVERED 0x41444DFFU
#define OCT_UI_TEXT 0xE4E5E9FFU
#define OCT_UI_DIM 0x9B9EA8FFU
#define OCT_UI_FAINT 0x62656FFFU
#define OCT_UI_ACCENT 0x3D7EF0FFU
#define OCT_UI_ACCENT_LIGHT 0x74A7FFFFU // for text and thin marks
#define OCT_UI_SELECTED 0x2A4473FFU     // the accent behind text
#define OCT_UI_WHITE 0xFFFFFFFFU
#define OCT_UI_WARNING 0xF0B849FFU
#define OCT_UI_ERROR 0xFF7B72FFU

static inline oct_ui_color oct_ui_with_alpha(oct_ui_color color, uint32_t alpha) {
    return (color & 0xFFFFFF00U) | alpha;
}

static inline oct_ui_color oct_ui_axis_color(int axis) {
    return axis == 0 ? 0xF0565EFFU : axis == 1 ? 0x7CC74AFFU : 0x4C92F5FFU;
}

#endif
