#include "app/viewer/panels/form.h"

#include "app/editor/swatches.h"
#include "base/color.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

void oct_form_heading(const char *title) {
    oct_rect rect = oct_ui_space((oct_xy){oct_ui_room().x, oct_ui_row_height()});
    rect.y += oct_ui_px(3);
    oct_ui_push_font(OCT_FONT_BOLD);
    oct_ui_draw_text(rect, 0, OCT_UI_DIM, title);
    const float used = oct_ui_text_size(title).x + oct_ui_px(8);
    oct_ui_pop_font();
    oct_ui_draw_rect((oct_rect){rect.x + used, rect.y + floorf(rect.height / 2), rect.width - used,
                                oct_ui_px(1)},
                     OCT_UI_RAISED, 0, 0);
}

void oct_form_note(const char *text) {
    oct_ui_paragraph(OCT_UI_DIM, text);
}

static void begin_row(const char *label) {
    oct_ui_push_name(label);
    oct_ui_property(label);
}

static bool end_row(const char *label, const char *tip, bool is_changed) {
    if (tip)
        oct_ui_tooltip(label, NULL, tip);
    oct_ui_pop_id();
    return is_changed;
}

bool oct_form_slider(const oct_property_control *slider, float *value) {
    float shown = slider->wraps ? remainderf(*value, 360) : *value;
    begin_row(slider->label);
    const bool is_changed = oct_ui_slider("##", &shown, slider->min, slider->max, slider->format,
                                          slider->is_logarithmic) &&
                            isfinite(shown);
    if (is_changed)
        *value = shown;
    oct_ui_tooltip(slider->label, "Ctrl+click to type", slider->tip);
    return end_row(slider->label, NULL, is_changed);
}

bool oct_form_combo(const char *label, int *index, const char *const names[], int count,
                    const char *tip) {
    begin_row(label);
    return end_row(label, tip, oct_ui_combo("##", index, names, count));
}

bool oct_form_segments(const char *label, int *index, const char *const names[], int count) {
    oct_ui_property(label);
    return oct_ui_segments(label, index, names, count, oct_ui_room().x);
}

bool oct_form_checkbox(const char *label, bool *value, const char *tip) {
    const bool is_changed = oct_ui_checkbox(label, value);
    if (tip)
        oct_ui_tooltip(label, NULL, tip);
    return is_changed;
}

bool oct_form_hex_field(uint32_t *color) {
    char text[16];
    snprintf(text, sizeof text, "#%06" PRIX32, *color);
    oct_ui_push_font(OCT_FONT_MONO);
    const bool is_typed = oct_ui_text_field("##hex", text, sizeof text,
                                            &(oct_ui_field){"#RRGGBB", .selects_all = true});
    oct_ui_pop_font();
    return is_typed && oct_parse_hex_color(text, color);
}

// A swatch that opens a picker. The colour is in linear light.
static bool color_row(const char *label, float color[3]) {
    float srgb[3];
    for (int channel = 0; channel < 3; channel++)
        srgb[channel] = oct_linear_to_srgb(fminf(color[channel], 1));
    uint32_t packed = oct_pack_color(srgb);
    begin_row(label);
    if (oct_ui_swatch("swatch", oct_opaque(packed), (oct_xy){oct_ui_room().x, oct_ui_row_height()},
                      false))
        oct_ui_open_popup("picker");
    bool is_changed = false;
    if (oct_ui_begin_popup("picker")) {
        oct_ui_next_width(oct_ui_px(190));
        is_changed = oct_ui_color_picker("##picker", srgb);
        oct_ui_next_width(oct_ui_px(190));
        if (oct_form_hex_field(&packed)) {
            oct_unpack_color(packed, srgb);
            is_changed = true;
        }
        oct_ui_end_popup();
    }
    for (int channel = 0; is_changed && channel < 3; channel++)
        color[channel] = oct_srgb_to_linear(fmaxf(srgb[channel], 0));
    return end_row(label, NULL, is_changed);
}

static bool property_row(const oct_property *property, void *owner) {
    const oct_property_control *control = &property->control;
    void *field = (char *)owner + property->offset;
    if (property->type == OCT_PROPERTY_FLAG)
        return oct_form_checkbox(control->label, field, control->tip);
    if (property->type == OCT_PROPERTY_COLOR)
        return color_row(control->label, field);
    return property->type == OCT_PROPERTY_FLOAT && oct_form_slider(control, field);
}

const oct_property *oct_form_properties(const oct_property_table *table, void *owner,
                                        bool hides_unused) {
    const oct_property *changed = NULL;
    for (int pass = 0; pass < 2; pass++) {
        for (const oct_property *row = table->rows; row < table->rows + table->count; row++) {
            const bool applies = oct_property_applies(row, owner);
            if (!row->control.label || row->control.comes_last != pass ||
                (hides_unused && !applies))
                continue;
            oct_ui_begin_disabled(!applies);
            if (property_row(row, owner))
                changed = row;
            oct_ui_end_disabled();
        }
    }
    return changed;
}

float oct_form_share(int count) {
    return floorf((oct_ui_room().x - (float)(count - 1) * oct_ui_px(6)) / (float)count);
}

bool oct_form_button(const char *label, float width, bool is_enabled, const char *tip) {
    oct_ui_begin_disabled(!is_enabled);
    const bool is_pressed = oct_ui_button(label, width, false);
    oct_ui_end_disabled();
    if (tip)
        oct_ui_tooltip(tip, NULL, NULL);
    return is_pressed;
}

static float icon_width(void) {
    return oct_ui_row_height() + oct_ui_px(4);
}

bool oct_form_icon_button(const char *name, oct_icon icon, bool is_enabled, const char *tip) {
    oct_ui_same_line(0);
    oct_ui_begin_disabled(!is_enabled);
    const bool is_pressed =
        oct_ui_tile_button(&(oct_ui_tile){name, icon, .detail = tip, .size.x = icon_width()});
    oct_ui_end_disabled();
    return is_pressed;
}

void oct_form_align_icons(int count) {
    oct_ui_same_line(0);
    oct_ui_space((oct_xy){fmaxf(0, oct_ui_room().x - (float)count * icon_width()), 0});
}

void oct_draw_fitted_text(oct_rect rect, oct_ui_color color, const char *text, bool keeps_end) {
    char cut[256];
    const int length = (int)strlen(text), max = (int)(sizeof cut - sizeof "…");
    const char *shown = text;
    for (int kept = length < max ? length : max; kept > 0 && oct_ui_text_size(shown).x > rect.width;
         kept--) {
        const int edge = keeps_end ? length - kept : kept;
        if (((unsigned char)text[edge] & 0xc0) == 0x80)
            continue;
        snprintf(cut, sizeof cut, keeps_end ? "…%.*s" : "%.*s…", kept,
                 keeps_end ? text + edge : text);
        shown = cut;
    }
    oct_ui_draw_text(rect, 0, color, shown);
}
