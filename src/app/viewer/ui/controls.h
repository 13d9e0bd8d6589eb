// The editor's own controls, made of ui.h's parts.
#ifndef OCT_APP_VIEWER_UI_CONTROLS_H
#define OCT_APP_VIEWER_UI_CONTROLS_H

#include "app/editor/icons.h"
#include "app/viewer/ui/ui.h"

// Without the icon font, it draws the start of `name`.
void oct_ui_draw_icon(oct_rect rect, oct_icon icon, oct_ui_color color, const char *name);

// For the last item. The shortcut and the detail may be NULL.
void oct_ui_tooltip(const char *title, const char *shortcut, const char *detail);

typedef struct oct_ui_tile {
    const char *name; // its ID and its tooltip's title; shown if there is no icon
    oct_icon icon;
    const char *shortcut, *detail;
    oct_xy size; // a side of 0 is a row's height
    bool is_on;
    oct_ui_color on_color; // 0 for the accent
} oct_ui_tile;

// A flat button with an icon or a short name.
bool oct_ui_tile_button(const oct_ui_tile *tile);
// One of a few choices, side by side.
bool oct_ui_segments(const char *id, int *index, const char *const names[], int count, float width);
// A heading that folds what is under it. Returns whether that is shown.
bool oct_ui_section(const char *title, bool *is_folded);
// Starts a row with a label on the left. The next widget fills the rest.
void oct_ui_property(const char *label);
bool oct_ui_swatch(const char *id, oct_ui_color color, oct_xy size, bool is_selected);
// A fraction below 0 is unknown, and is shown by a moving mark.
void oct_ui_progress(float fraction, oct_xy size);

#endif
