#include "app/viewer/ui/bridge.hpp"

#include <utility>

namespace {

constexpr std::pair<ImGuiCol, oct_ui_color> colors[] = {
    {ImGuiCol_Text, OCT_UI_TEXT},
    {ImGuiCol_TextDisabled, 0x80838DFFU},
    {ImGuiCol_TextSelectedBg, 0x3D7EF080U},
    {ImGuiCol_WindowBg, OCT_UI_PANEL},
    {ImGuiCol_PopupBg, 0x292A30FFU},
    {ImGuiCol_Border, OCT_UI_HOVERED},
    {ImGuiCol_MenuBarBg, OCT_UI_BAR},
    {ImGuiCol_FrameBg, OCT_UI_WELL},
    {ImGuiCol_FrameBgHovered, OCT_UI_BAR},
    {ImGuiCol_FrameBgActive, OCT_UI_BAR},
    {ImGuiCol_ScrollbarBg, 0},
    {ImGuiCol_ScrollbarGrab, OCT_UI_HOVERED},
    {ImGuiCol_ScrollbarGrabHovered, OCT_UI_FAINT},
    {ImGuiCol_ScrollbarGrabActive, OCT_UI_DIM},
    {ImGuiCol_CheckMark, OCT_UI_ACCENT_LIGHT},
    {ImGuiCol_SliderGrab, 0x3D7EF0B0U},
    {ImGuiCol_SliderGrabActive, OCT_UI_ACCENT},
    {ImGuiCol_Button, OCT_UI_RAISED},
    {ImGuiCol_ButtonHovered, OCT_UI_HOVERED},
    {ImGuiCol_ButtonActive, OCT_UI_SELECTED},
    {ImGuiCol_Header, OCT_UI_SELECTED},
    {ImGuiCol_HeaderHovered, OCT_UI_HOVERED},
    {ImGuiCol_HeaderActive, OCT_UI_SELECTED},
    {ImGuiCol_Separator, 0x3A3C44FFU},
    {ImGuiCol_NavHighlight, OCT_UI_ACCENT},
    {ImGuiCol_ModalWindowDimBg, 0x00000090U},
};

} // namespace

void bridge::set_style(float scale) {
    ImGuiStyle style;
    for (const auto &[use, color] : colors)
        style.Colors[use] = rgba(color);
    style.WindowPadding = {10, 8};
    style.FramePadding = {8, 4};
    style.ItemSpacing = {6, 6};
    style.WindowBorderSize = style.ChildBorderSize = 0;
    style.FrameRounding = style.ChildRounding = 4;
    style.PopupRounding = style.ScrollbarRounding = 6;
    style.GrabRounding = 3;
    style.GrabMinSize = 8;
    style.ScrollbarSize = 10;
    style.SelectableTextAlign = {0, 0.5F};
    style.DisabledAlpha = 0.4F;
    style.ScaleAllSizes(scale);
    style.WindowMinSize = {1, 1};
    ImGui::GetStyle() = style;
}
