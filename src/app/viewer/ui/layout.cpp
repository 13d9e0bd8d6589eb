// Areas, popups, menus, and the placing of items.
#include "app/viewer/ui/bridge.hpp"

#include <imgui_internal.h>

using bridge::request_glyphs;
using bridge::rgba;
using bridge::vec;
using bridge::xy;

void oct_ui_begin_area(const char *id, const oct_ui_area *area) {
    ImGuiWindowFlags flags = ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize |
                             ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoFocusOnAppearing |
                             ImGuiWindowFlags_NoBringToFrontOnFocus | ImGuiWindowFlags_NoNav;
    if (!area->scrolls)
        flags |= ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse;
    ImGui::SetNextWindowPos({area->rect.x, area->rect.y});
    ImGui::SetNextWindowSize({ImMax(1.0F, area->rect.width), ImMax(1.0F, area->rect.height)});
    ImGui::PushStyleColor(ImGuiCol_WindowBg, rgba(area->background));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, vec(area->padding));
    ImGui::Begin(id, nullptr, flags);
    ImGui::PopStyleVar();
    ImGui::PopStyleColor();
}

void oct_ui_end_area() {
    ImGui::Dummy({0, 0}); // newer versions forbid ending on a moved cursor
    ImGui::End();
}

void oct_ui_begin_child(const char *id, oct_xy size, oct_ui_color background) {
    ImGui::PushStyleColor(ImGuiCol_ChildBg, rgba(background));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {oct_ui_px(6), oct_ui_px(6)});
#if IMGUI_VERSION_NUM < 19000
    ImGui::BeginChild(id, vec(size), false,
                      background ? ImGuiWindowFlags_AlwaysUseWindowPadding : 0);
#else
    ImGui::BeginChild(id, vec(size), background ? ImGuiChildFlags_AlwaysUseWindowPadding : 0);
#endif
    ImGui::PopStyleVar();
    ImGui::PopStyleColor();
}

void oct_ui_end_child() {
    ImGui::EndChild();
}

bool oct_ui_is_area_hovered() {
    return ImGui::IsWindowHovered();
}

bool oct_ui_is_scrolled_to_end() {
    return ImGui::GetScrollY() >= ImGui::GetScrollMaxY();
}

void oct_ui_scroll_here() {
    ImGui::SetScrollHereY();
}

void oct_ui_reveal(float y, float height) {
    const ImGuiWindow *window = ImGui::GetCurrentWindow();
    const float above = window->InnerRect.Min.y + window->WindowPadding.y - y;
    const float below = y + height + window->WindowPadding.y - window->InnerRect.Max.y;
    if (above > 0 || below > 0) {
        ImGui::SetScrollY(ImGui::GetScrollY() + (above > 0 ? -above : below));
        oct_ui_wake_in(0);
    }
}

void oct_ui_next_popup_width(float width) {
    ImGui::SetNextWindowSize({width, 0});
}

void oct_ui_next_popup_above(oct_xy bottom_left) {
    ImGui::SetNextWindowPos(vec(bottom_left), ImGuiCond_Always, {0, 1});
}

bool oct_ui_has_inner_popup() {
    return ImGui::GetCurrentContext()->OpenPopupStack.Size > 1;
}

void oct_ui_open_popup(const char *id) {
    ImGui::OpenPopup(id);
}

bool oct_ui_begin_popup(const char *id) {
    return ImGui::BeginPopup(id, ImGuiWindowFlags_NoMove);
}

bool oct_ui_begin_dialog(const char *title, oct_xy size) {
    const ImVec2 window = ImGui::GetIO().DisplaySize;
    const ImVec2 max(ImMax(1.0F, window.x - oct_ui_px(16)), ImMax(1.0F, window.y - oct_ui_px(16)));
    if (!ImGui::IsPopupOpen(title))
        ImGui::OpenPopup(title);
    ImGui::SetNextWindowPos({window.x / 2, window.y / 2}, ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize(ImMin(vec(size), max));
    ImGui::SetNextWindowSizeConstraints({0, 0}, max);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {oct_ui_px(18), oct_ui_px(16)});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, oct_ui_px(8));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 1);
    const bool is_open = ImGui::BeginPopupModal(
        title, nullptr,
        ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove);
    ImGui::PopStyleVar(3);
    if (!is_open)
        return false;
    oct_ui_push_font(OCT_FONT_BOLD);
    ImGui::TextUnformatted(request_glyphs(title), ImGui::FindRenderedTextEnd(title));
    oct_ui_pop_font();
    ImGui::Spacing();
    return true;
}

void oct_ui_close_popup() {
    ImGui::CloseCurrentPopup();
}

void oct_ui_end_popup() {
    const bool is_dialog = (ImGui::GetCurrentWindow()->Flags & ImGuiWindowFlags_Modal) != 0;
    if (!is_dialog && oct_ui_key_was_pressed(OCT_KEY_ESCAPE))
        ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

bool oct_ui_begin_menu_bar() {
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {oct_ui_px(8), oct_ui_px(6)});
    const bool is_open = ImGui::BeginMainMenuBar();
    ImGui::PopStyleVar();
    if (is_open)
        ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {oct_ui_px(16), oct_ui_px(8)});
    return is_open;
}

void oct_ui_end_menu_bar() {
    ImGui::PopStyleVar();
    ImGui::EndMainMenuBar();
}

bool oct_ui_begin_menu(const char *label, bool is_enabled) {
    return ImGui::BeginMenu(request_glyphs(label), is_enabled);
}

void oct_ui_end_menu() {
    if (oct_ui_key_was_pressed(OCT_KEY_ESCAPE))
        ImGui::CloseCurrentPopup();
    ImGui::EndMenu();
}

bool oct_ui_menu_item(const char *label, const char *shortcut, bool is_checked, bool is_enabled) {
    return ImGui::MenuItem(request_glyphs(label), shortcut, is_checked, is_enabled);
}

oct_xy oct_ui_cursor() {
    return xy(ImGui::GetCursorScreenPos());
}

void oct_ui_set_cursor(oct_xy place) {
    ImGui::SetCursorScreenPos(vec(place));
}

oct_xy oct_ui_room() {
    return xy(ImGui::GetContentRegionAvail());
}

float oct_ui_row_height() {
    return ImGui::GetFrameHeight();
}

void oct_ui_same_line(float gap) {
    ImGui::SameLine(0, gap);
}

oct_rect oct_ui_space(oct_xy size) {
    ImGui::Dummy(vec(size));
    return oct_ui_item_rect();
}

void oct_ui_separator() {
    ImGui::Separator();
}

void oct_ui_align_text() {
    ImGui::AlignTextToFramePadding();
}

void oct_ui_next_width(float width) {
    ImGui::SetNextItemWidth(width);
}

void oct_ui_push_id(int id) {
    ImGui::PushID(id);
}

void oct_ui_push_name(const char *id) {
    ImGui::PushID(id);
}

void oct_ui_pop_id() {
    ImGui::PopID();
}

void oct_ui_begin_disabled(bool is_disabled) {
    ImGui::BeginDisabled(is_disabled);
}

void oct_ui_end_disabled() {
    ImGui::EndDisabled();
}

void oct_ui_rows(int count, void (*row)(void *user, int index), void *user) {
    ImGuiListClipper clipper;
    clipper.Begin(count);
    while (clipper.Step())
        for (int index = clipper.DisplayStart; index < clipper.DisplayEnd; index++)
            row(user, index);
}
