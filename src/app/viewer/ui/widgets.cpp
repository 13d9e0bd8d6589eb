#include "app/viewer/ui/bridge.hpp"

#include <imgui_internal.h>

#include <cmath>
#include <cstdarg>
#include <cstdio>

using bridge::request_glyphs;
using bridge::rgba;
using bridge::vec;
using bridge::xy;

namespace {

constexpr double tooltip_delay = 0.45;

ImGuiSliderFlags slider_flags(bool is_logarithmic) {
    return ImGuiSliderFlags_AlwaysClamp | (is_logarithmic ? ImGuiSliderFlags_Logarithmic : 0);
}

// A value's position along a slider, from 0 to 1. A logarithmic one starts at its finest step.
float share_of(float value, float min, float max, float finest, bool is_logarithmic) {
    if (is_logarithmic) {
        min = std::log(ImMax(min, finest));
        value = std::log(ImMax(value, finest));
        max = std::log(max);
    }
    return max > min ? ImSaturate((value - min) / (max - min)) : 0;
}

// Draws a slider as a filled bar under its text. Dear ImGui's own knob, which would cover the text,
// is made invisible.
template <typename Slider> bool over_bar(float share, Slider slider) {
    const oct_xy corner = oct_ui_cursor();
    oct_rect bar = {corner.x, corner.y, ImGui::CalcItemWidth(), ImGui::GetFrameHeight()};
    const float rounding = ImGui::GetStyle().FrameRounding;
    oct_ui_draw_rect(bar, OCT_UI_WELL, rounding, 0);
    bar.width = std::round(2 * rounding + share * (bar.width - 2 * rounding));
    oct_ui_draw_rect(bar, OCT_UI_SELECTED, rounding, 0);
    ImGui::PushStyleColor(ImGuiCol_FrameBg, 0U);
    ImGui::PushStyleColor(ImGuiCol_FrameBgHovered, rgba(0xFFFFFF10U));
    ImGui::PushStyleColor(ImGuiCol_FrameBgActive, rgba(0xFFFFFF18U));
    ImGui::PushStyleColor(ImGuiCol_SliderGrab, 0U);
    ImGui::PushStyleColor(ImGuiCol_SliderGrabActive, 0U);
    const bool is_changed = slider();
    ImGui::PopStyleColor(5);
    return is_changed;
}

int recall(ImGuiInputTextCallbackData *data) {
    const auto *field = static_cast<const oct_ui_field *>(data->UserData);
    if (const char *text =
            field->recall(field->user, data->EventKey == ImGuiKey_UpArrow ? -1 : 1)) {
        data->DeleteChars(0, data->BufTextLen);
        data->InsertChars(0, text);
    }
    return 0;
}

// The focus takes a frame to arrive, and keys pressed meanwhile are not shortcuts.
void focus(int offset) {
    ImGui::SetKeyboardFocusHere(offset);
    ImGui::GetCurrentContext()->WantTextInputNextFrame = 1;
    oct_ui_wake_in(0);
}

} // namespace

oct_xy oct_ui_text_size(const char *text) {
    return xy(ImGui::CalcTextSize(request_glyphs(text)));
}

void oct_ui_text(oct_ui_color color, const char *format, ...) { // NOLINT(cert-dcl50-cpp): for C
    char text[2048];
    va_list arguments;
    va_start(arguments, format);
    std::vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    ImGui::TextColored(rgba(color), "%s", request_glyphs(text));
}

void oct_ui_paragraph(oct_ui_color color, const char *text) {
    ImGui::PushStyleColor(ImGuiCol_Text, rgba(color));
    ImGui::PushTextWrapPos(ImMax(ImGui::GetCurrentWindow()->DC.TextWrapPos, 0.0F));
    ImGui::TextUnformatted(request_glyphs(text));
    ImGui::PopTextWrapPos();
    ImGui::PopStyleColor();
}

void oct_ui_copy_to_clipboard(const char *text) {
    ImGui::SetClipboardText(text);
}

bool oct_ui_button(const char *label, float width, bool is_primary) {
    if (is_primary) {
        ImGui::PushStyleColor(ImGuiCol_Button, rgba(OCT_UI_ACCENT));
        ImGui::PushStyleColor(ImGuiCol_ButtonHovered, rgba(0x5590F7FFU));
        ImGui::PushStyleColor(ImGuiCol_Text, rgba(OCT_UI_WHITE));
    }
    const bool is_pressed = ImGui::Button(request_glyphs(label), {width, 0});
    ImGui::PopStyleColor(is_primary ? 3 : 0);
    return is_pressed;
}

bool oct_ui_danger_button(const char *label, float width) {
    ImGui::PushStyleColor(ImGuiCol_Text, rgba(OCT_UI_ERROR));
    const bool is_pressed = oct_ui_button(label, width, false);
    ImGui::PopStyleColor();
    return is_pressed;
}

bool oct_ui_hot_spot(const char *id, oct_xy size) {
    return ImGui::InvisibleButton(id, ImMax(vec(size), {1, 1}));
}

bool oct_ui_checkbox(const char *label, bool *value) {
    const float row = ImGui::GetFrameHeight(), side = oct_ui_px(16), gap = oct_ui_px(7);
    const ImVec2 text = ImGui::CalcTextSize(request_glyphs(label), nullptr, true);
    const bool is_pressed = ImGui::InvisibleButton(label, {side + gap + text.x, row});
    *value = *value != is_pressed;
    const oct_rect rect = oct_ui_item_rect();
    const oct_rect box = {rect.x, rect.y + std::floor((row - side) / 2), side, side};
    oct_ui_draw_rect(box, *value ? OCT_UI_ACCENT : OCT_UI_WELL, side / 4, 0);
    if (*value)
        ImGui::RenderCheckMark(ImGui::GetWindowDrawList(),
                               {box.x + 0.2F * side, box.y + 0.2F * side},
                               ImGui::GetColorU32(rgba(OCT_UI_WHITE)), 0.6F * side);
    else
        oct_ui_draw_rect(box, ImGui::IsItemHovered() ? OCT_UI_DIM : OCT_UI_FAINT, side / 4,
                         oct_ui_px(1));
    ImGui::RenderText({box.x + side + gap, rect.y + ImGui::GetStyle().FramePadding.y}, label);
    return is_pressed;
}

bool oct_ui_selectable(const char *label) {
    return ImGui::Selectable(request_glyphs(label));
}

bool oct_ui_combo(const char *id, int *index, const char *const names[], int count) {
    const oct_xy corner = oct_ui_cursor();
    const float width = ImGui::CalcItemWidth(), row = ImGui::GetFrameHeight(), r = oct_ui_px(4);
    const int before = *index;
    if (ImGui::BeginCombo(id, "", ImGuiComboFlags_NoArrowButton | ImGuiComboFlags_HeightLarge)) {
        for (int i = 0; i < count; i++) {
            ImGui::PushID(i);
            if (ImGui::Selectable(request_glyphs(names[i]), i == before))
                *index = i;
            if (i == before)
                ImGui::SetItemDefaultFocus();
            ImGui::PopID();
        }
        if (oct_ui_key_was_pressed(OCT_KEY_ESCAPE))
            ImGui::CloseCurrentPopup();
        ImGui::EndCombo();
    }
    if (before >= 0 && before < count)
        oct_ui_draw_text({corner.x + 2 * r, corner.y, width - row - 2 * r, row}, 0, OCT_UI_TEXT,
                         names[before]);
    const float x = corner.x + width - row / 2, y = corner.y + row / 2;
    const oct_xy arrow[] = {{x - r, y - r / 2}, {x + r, y - r / 2}, {x, y + r / 2}};
    oct_ui_draw_polygon(arrow, 3, OCT_UI_DIM, 0);
    return *index != before;
}

bool oct_ui_slider(const char *id, float *value, float min, float max, const char *format,
                   bool is_logarithmic) {
    const float finest = std::pow(0.1F, static_cast<float>(ImParseFormatPrecision(format, 3)));
    return over_bar(share_of(*value, min, max, finest, is_logarithmic), [&] {
        return ImGui::SliderFloat(id, value, min, max, format, slider_flags(is_logarithmic));
    });
}

bool oct_ui_slider_int(const char *id, int *value, int min, int max, bool is_logarithmic) {
    const float share = share_of(static_cast<float>(*value), static_cast<float>(min),
                                 static_cast<float>(max), 0.1F, is_logarithmic);
    return over_bar(share, [&] {
        return ImGui::SliderInt(id, value, min, max, "%d", slider_flags(is_logarithmic));
    });
}

bool oct_ui_drag(const char *id, float *value, float speed, float min, float max,
                 const char *format) {
    return ImGui::DragFloat(id, value, speed, min, max, format, slider_flags(false));
}

bool oct_ui_drag_int(const char *id, int *value, float speed, int min, int max,
                     const char *format) {
    return ImGui::DragInt(id, value, speed, min, max, format, slider_flags(false));
}

bool oct_ui_color_picker(const char *id, float color[3]) {
    return ImGui::ColorPicker3(id, color,
                               ImGuiColorEditFlags_NoSidePreview | ImGuiColorEditFlags_NoInputs |
                                   ImGuiColorEditFlags_NoLabel | ImGuiColorEditFlags_NoOptions |
                                   ImGuiColorEditFlags_PickerHueBar);
}

bool oct_ui_text_field(const char *id, char *text, size_t size, const oct_ui_field *field) {
    oct_ui_field copy = *field;
    const ImGuiInputTextFlags flags = (copy.submits ? ImGuiInputTextFlags_EnterReturnsTrue : 0) |
                                      (copy.selects_all ? ImGuiInputTextFlags_AutoSelectAll : 0) |
                                      (copy.recall ? ImGuiInputTextFlags_CallbackHistory : 0);
    request_glyphs(text);
    if (copy.needs_focus && *copy.needs_focus)
        focus(0);
    const bool is_changed = ImGui::InputTextWithHint(id, request_glyphs(copy.hint), text, size,
                                                     flags, copy.recall ? recall : nullptr, &copy);
    if (is_changed && copy.keeps_focus)
        focus(-1);
    if (copy.needs_focus && ImGui::IsItemActive())
        *copy.needs_focus = false;
    return is_changed;
}

oct_rect oct_ui_item_rect() {
    const ImVec2 corner = ImGui::GetItemRectMin(), size = ImGui::GetItemRectSize();
    return {corner.x, corner.y, size.x, size.y};
}

bool oct_ui_item_is_hovered() {
    return ImGui::IsItemHovered();
}

bool oct_ui_item_is_active() {
    return ImGui::IsItemActive();
}

bool oct_ui_item_was_double_clicked() {
    return ImGui::IsItemHovered() && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
}

bool oct_ui_item_was_right_clicked() {
    return ImGui::IsItemHovered() && ImGui::IsMouseReleased(ImGuiMouseButton_Right);
}

bool oct_ui_is_any_item_active() {
    return ImGui::IsAnyItemActive();
}

bool oct_ui_is_pointer_down() {
    return ImGui::IsMouseDown(ImGuiMouseButton_Left);
}

bool oct_ui_item_was_released() {
    return ImGui::IsItemDeactivated();
}

bool oct_ui_begin_tooltip() {
    static ImVec2 item;
    static double since;
    static int last_frame;
    if (!ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled) || ImGui::IsAnyMouseDown())
        return false;
    const ImVec2 corner = ImGui::GetItemRectMin();
    if (corner.x != item.x || corner.y != item.y || last_frame < ImGui::GetFrameCount() - 1)
        since = ImGui::GetTime();
    item = corner;
    last_frame = ImGui::GetFrameCount();
    const double wait = since + tooltip_delay - ImGui::GetTime();
    if (wait > 0) {
        oct_ui_wake_in(wait);
        return false;
    }
    ImGui::PushStyleVar(ImGuiStyleVar_Alpha, 1);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, oct_ui_px(5));
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(oct_ui_px(300));
    return true;
}

void oct_ui_end_tooltip() {
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
    ImGui::PopStyleVar(2);
}

bool oct_ui_key_was_pressed(oct_ui_key key) {
    static const ImGuiKey keys[] = {ImGuiKey_Enter, ImGuiKey_Escape, ImGuiKey_UpArrow,
                                    ImGuiKey_DownArrow};
    return ImGui::IsKeyPressed(ImGui::GetKeyIndex(keys[key]),
                               key == OCT_KEY_UP || key == OCT_KEY_DOWN);
}

oct_xy oct_ui_pointer() {
    return xy(ImGui::GetMousePos());
}
