#include "app/viewer/ui/controls.h"

#include "os/clock.h"

#include <math.h>

void oct_ui_tooltip(const char *title, const char *shortcut, const char *detail) {
    if (!oct_ui_begin_tooltip())
        return;
    oct_ui_text(OCT_UI_TEXT, "%s", title);
    if (shortcut && *shortcut) {
        oct_ui_same_line(oct_ui_px(14));
        oct_ui_text(OCT_UI_ACCENT_LIGHT, "%s", shortcut);
    }
    if (detail)
        oct_ui_paragraph(OCT_UI_DIM, detail);
    oct_ui_end_tooltip();
}

bool oct_ui_tile_button(const oct_ui_tile *tile) {
    const float row = oct_ui_row_height();
    const bool is_pressed =
        oct_ui_hot_spot(tile->name, (oct_xy){tile->size.x > 0 ? tile->size.x : row,
                                             tile->size.y > 0 ? tile->size.y : row});
    const oct_rect rect = oct_ui_item_rect();
    const bool is_hovered = oct_ui_item_is_hovered();
    if (tile->is_on)
        oct_ui_draw_rect(rect, tile->on_color ? tile->on_color : OCT_UI_ACCENT, oct_ui_px(5), 0);
    else if (is_hovered)
        oct_ui_draw_rect(rect, OCT_UI_HOVERED, oct_ui_px(5), 0);
    const oct_ui_color foreground = tile->is_on || is_hovered ? OCT_UI_WHITE : 0xBFC2CBFFU;
    if (tile->icon == OCT_ICON_NONE)
        oct_ui_draw_text(rect, 0.5F, foreground, tile->name);
    else
        oct_ui_draw_icon(rect, tile->icon, foreground, tile->name);
    if (tile->icon != OCT_ICON_NONE || tile->shortcut || tile->detail)
        oct_ui_tooltip(tile->name, tile->shortcut, tile->detail);
    return is_pressed;
}

bool oct_ui_segments(const char *id, int *index, const char *const names[], int count,
                     float width) {
    const oct_xy corner = oct_ui_cursor(),
                 size = {floorf(width / (float)count), oct_ui_row_height()};
    oct_ui_draw_rect((oct_rect){corner.x, corner.y, size.x * (float)count, size.y}, OCT_UI_WELL,
                     oct_ui_px(5), 0);
    const int before = *index;
    oct_ui_push_name(id);
    for (int i = 0; i < count; i++) {
        if (i > 0)
            oct_ui_same_line(0);
        if (oct_ui_tile_button(&(oct_ui_tile){names[i], .size = size, .is_on = i == before,
                                              .on_color = OCT_UI_SELECTED}))
            *index = i;
    }
    oct_ui_pop_id();
    return *index != before;
}

bool oct_ui_section(const char *title, bool *is_folded) {
    if (oct_ui_hot_spot(title, (oct_xy){oct_ui_room().x, oct_ui_row_height()}))
        *is_folded = !*is_folded;
    const oct_rect rect = oct_ui_item_rect();
    oct_ui_draw_bold_text(rect, 0, OCT_UI_TEXT, title);
    const float r = oct_ui_px(4), x = rect.x + rect.width - 2 * r, y = rect.y + rect.height / 2;
    const oct_xy right[] = {{x - r / 2, y - r}, {x + r / 2, y}, {x - r / 2, y + r}};
    const oct_xy down[] = {{x - r, y - r / 2}, {x + r, y - r / 2}, {x, y + r / 2}};
    oct_ui_draw_polygon(*is_folded ? right : down, 3,
                        oct_ui_item_is_hovered() ? OCT_UI_TEXT : OCT_UI_FAINT, 0);
    return !*is_folded;
}

void oct_ui_property(const char *label) {
    const oct_rect rect =
        oct_ui_space((oct_xy){floorf(0.36F * oct_ui_room().x), oct_ui_row_height()});
    oct_ui_draw_text(rect, 0, OCT_UI_DIM, label);
    oct_ui_same_line(-1);
    oct_ui_next_width(oct_ui_room().x);
}

bool oct_ui_swatch(const char *id, oct_ui_color color, oct_xy size, bool is_selected) {
    const bool is_pressed = oct_ui_hot_spot(id, size);
    const oct_rect rect = oct_ui_item_rect();
    const float rounding = oct_ui_px(3), edge = oct_ui_px(1);
    oct_ui_draw_rect(rect, color, rounding, 0);
    if (is_selected || oct_ui_item_is_hovered())
        oct_ui_draw_rect(rect, OCT_UI_WHITE, rounding, is_selected ? 2 * edge : edge);
    return is_pressed;
}

void oct_ui_progress(float fraction, oct_xy size) {
    oct_rect bar = oct_ui_space(size);
    bar.height = oct_ui_px(6);
    bar.y += floorf((size.y - bar.height) / 2);
    oct_ui_draw_rect(bar, OCT_UI_HOVERED, bar.height / 2, 0);
    if (fraction < 0)
        bar.x += 0.375F * bar.width * (1 + (float)sin(3 * oct_seconds()));
    bar.width = fmaxf(bar.height, bar.width * (fraction < 0 ? 0.25F : fminf(fraction, 1)));
    oct_ui_draw_rect(bar, OCT_UI_ACCENT, bar.height / 2, 0);
    oct_ui_wake_in(0.1);
}
