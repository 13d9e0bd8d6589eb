// Rows that the panels are made of: a label on the left and a control on the right. Each takes a
// tooltip, which may be NULL, and returns whether the user has just changed or pressed it.
#ifndef OCT_APP_VIEWER_PANELS_FORM_H
#define OCT_APP_VIEWER_PANELS_FORM_H

#include "app/viewer/ui/controls.h"
#include "scene/property.h"

#define OCT_COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))

void oct_form_heading(const char *title);
// A remark in dim text.
void oct_form_note(const char *text);

bool oct_form_slider(const oct_property_control *slider, float *value);
bool oct_form_combo(const char *label, int *index, const char *const names[], int count,
                    const char *tip);
bool oct_form_segments(const char *label, int *index, const char *const names[], int count);
bool oct_form_checkbox(const char *label, bool *value, const char *tip);
// A row for each float, flag and colour that has a control. Those that do not apply are disabled,
// or hidden. Gives the property that the user has just changed, or NULL.
const oct_property *oct_form_properties(const oct_property_table *table, void *owner,
                                        bool hides_unused);

// The width of each of `count` controls that share what is left of the row.
float oct_form_share(int count);
bool oct_form_button(const char *label, float width, bool is_enabled, const char *tip);
// Icon buttons follow each other along a row, which the first must start.
bool oct_form_icon_button(const char *name, oct_icon icon, bool is_enabled, const char *tip);
// Puts the next `count` icon buttons at the right end of the row.
void oct_form_align_icons(int count);

// A field for an 0xRRGGBB colour, as wide as the next width.
bool oct_form_hex_field(uint32_t *color);

static inline oct_ui_color oct_opaque(uint32_t color) {
    return color << 8 | 0xFF;
}

// On one line, with an ellipsis in place of the end that does not fit, or of the start.
void oct_draw_fitted_text(oct_rect rect, oct_ui_color color, const char *text, bool keeps_end);

#endif
