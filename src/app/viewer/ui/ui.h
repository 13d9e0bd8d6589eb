// Dear ImGui's widgets for C. Lengths are in the window's pixels, and text is UTF-8. A label shows
// what comes before any "##", and the whole label is the widget's ID. A widget returns whether the
// user has just pressed or changed it.
#ifndef OCT_APP_VIEWER_UI_UI_H
#define OCT_APP_VIEWER_UI_UI_H

#include "app/viewer/ui/theme.h"
#include "base/error.h"

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct oct_xy {
    float x, y;
} oct_xy;

typedef struct oct_rect {
    float x, y, width, height;
} oct_rect;

// Converts points to whole pixels of this display.
float oct_ui_px(float points);

// ---- Areas. Every begin needs its end, except that one which returns false has none.

typedef struct oct_ui_area {
    oct_rect rect;
    oct_ui_color background; // 0 for none
    oct_xy padding;
    bool scrolls;
} oct_ui_area;

void oct_ui_begin_area(const char *id, const oct_ui_area *area);
void oct_ui_end_area(void);
// A scrolling part of an area. A side of 0 takes the space left; a negative one, that much less.
void oct_ui_begin_child(const char *id, oct_xy size, oct_ui_color background);
void oct_ui_end_child(void);
bool oct_ui_is_area_hovered(void);
bool oct_ui_is_scrolled_to_end(void);
// Brings the last item into the middle of the view, or as near as it can.
void oct_ui_scroll_here(void);
// Scrolls no further than it takes to show that range of y.
void oct_ui_reveal(float y, float height);

void oct_ui_open_popup(const char *id);
// Otherwise a popup is as wide as its contents.
void oct_ui_next_popup_width(float width);
// Otherwise it opens at the pointer.
void oct_ui_next_popup_above(oct_xy bottom_left);
bool oct_ui_begin_popup(const char *id);
// A modal dialog in the middle of the window, there for as long as this is called each frame. It
// shrinks to fit the window. A height of 0 fits the contents.
bool oct_ui_begin_dialog(const char *title, oct_xy size);
void oct_ui_close_popup(void);
// Ends any of the three.
void oct_ui_end_popup(void);
// Whether one is open over another, as a dialog's drop-down list is.
bool oct_ui_has_inner_popup(void);

bool oct_ui_begin_menu_bar(void);
void oct_ui_end_menu_bar(void);
bool oct_ui_begin_menu(const char *label, bool is_enabled);
void oct_ui_end_menu(void);
bool oct_ui_menu_item(const char *label, const char *shortcut, bool is_checked, bool is_enabled);

// ---- Layout

// Where the next item goes.
oct_xy oct_ui_cursor(void);
void oct_ui_set_cursor(oct_xy place);
// From there to the bottom right of the area.
oct_xy oct_ui_room(void);
// Of a button or a field.
float oct_ui_row_height(void);
// A gap below 0 is the default.
void oct_ui_same_line(float gap);
// An empty item. Returns its place, to draw in.
oct_rect oct_ui_space(oct_xy size);
void oct_ui_separator(void);
// Lowers the next text to line up with the fields beside it.
void oct_ui_align_text(void);
// Below 0, it reaches to that far from the right edge.
void oct_ui_next_width(float width);
void oct_ui_push_id(int id);
void oct_ui_push_name(const char *id);
void oct_ui_pop_id(void);
void oct_ui_begin_disabled(bool is_disabled);
void oct_ui_end_disabled(void);
// Calls `row` for those that are in view, of `count` rows of equal height.
void oct_ui_rows(int count, void (*row)(void *user, int index), void *user);

// ---- Text

typedef enum oct_ui_font {
    OCT_FONT_REGULAR,
    OCT_FONT_BOLD,
    OCT_FONT_MONO,
    OCT_FONT_ICONS,
    OCT_FONT_COUNT,
} oct_ui_font;

void oct_ui_push_font(oct_ui_font font);
void oct_ui_pop_font(void);
bool oct_ui_has_icon_font(void);
oct_xy oct_ui_text_size(const char *text);
OCT_PRINTF(2) void oct_ui_text(oct_ui_color color, const char *format, ...);
// Wraps at the area's edge.
void oct_ui_paragraph(oct_ui_color color, const char *text);
void oct_ui_copy_to_clipboard(const char *text);

// ---- Widgets

// A width of 0 fits the label. The primary button has the accent color.
bool oct_ui_button(const char *label, float width, bool is_primary);
// For a destructive action.
bool oct_ui_danger_button(const char *label, float width);
// An invisible button.
bool oct_ui_hot_spot(const char *id, oct_xy size);
bool oct_ui_checkbox(const char *label, bool *value);
// A line of text that can be clicked.
bool oct_ui_selectable(const char *label);
bool oct_ui_combo(const char *id, int *index, const char *const names[], int count);
// Ctrl and a click types a slider's value; a double click types a drag's.
bool oct_ui_slider(const char *id, float *value, float min, float max, const char *format,
                   bool is_logarithmic);
bool oct_ui_slider_int(const char *id, int *value, int min, int max, bool is_logarithmic);
bool oct_ui_drag(const char *id, float *value, float speed, float min, float max,
                 const char *format);
bool oct_ui_drag_int(const char *id, int *value, float speed, int min, int max, const char *format);
// A square and a hue bar, as wide as the next width. Colors are sRGB from 0 to 1.
bool oct_ui_color_picker(const char *id, float color[3]);

typedef struct oct_ui_field {
    const char *hint; // shown while it is empty
    bool submits;     // returns true on Enter, and not on each change
    bool selects_all; // on taking the focus
    bool keeps_focus; // after it submits
    // Up and Down give -1 and 1. What it returns, unless NULL, replaces the text.
    const char *(*recall)(void *user, int step);
    void *user;
    bool *needs_focus; // may be NULL. While true it asks for the focus, whose arrival clears it
} oct_ui_field;

bool oct_ui_text_field(const char *id, char *text, size_t size, const oct_ui_field *field);

// ---- The last item, and the input

oct_rect oct_ui_item_rect(void);
bool oct_ui_item_is_hovered(void);
bool oct_ui_item_is_active(void);
bool oct_ui_is_any_item_active(void);
bool oct_ui_item_was_double_clicked(void);
bool oct_ui_item_was_right_clicked(void);
// The user has released it, or it has lost the focus.
bool oct_ui_item_was_released(void);
// True, and to be ended, once the pointer has rested on it for a moment.
bool oct_ui_begin_tooltip(void);
void oct_ui_end_tooltip(void);

typedef enum oct_ui_key { OCT_KEY_ENTER, OCT_KEY_ESCAPE, OCT_KEY_UP, OCT_KEY_DOWN } oct_ui_key;

// Only Up and Down repeat while they are held.
bool oct_ui_key_was_pressed(oct_ui_key key);
oct_xy oct_ui_pointer(void);
bool oct_ui_is_pointer_down(void);
// The window sleeps between inputs. This asks for another frame within that time.
void oct_ui_wake_in(double seconds);

// ---- Drawing in the current area. A thickness of 0 fills the shape.

void oct_ui_draw_rect(oct_rect rect, oct_ui_color color, float rounding, float thickness);
void oct_ui_draw_circle(oct_xy middle, float radius, oct_ui_color color, float thickness);
// A filled one must be convex, and run clockwise.
void oct_ui_draw_polygon(const oct_xy points[], int count, oct_ui_color color, float thickness);
void oct_ui_draw_line(oct_xy from, oct_xy to, oct_ui_color color, float thickness);
// On one line, in the middle of the rectangle's height, and cut off at its edges. `align` is 0 for
// the left, 0.5 for the middle and 1 for the right.
void oct_ui_draw_text(oct_rect rect, float align, oct_ui_color color, const char *text);
void oct_ui_draw_bold_text(oct_rect rect, float align, oct_ui_color color, const char *text);

#ifdef __cplusplus
}
#endif

#endif
