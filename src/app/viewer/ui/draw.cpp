// Shapes and text, drawn into the current area.
#include "app/viewer/ui/bridge.hpp"

#include <algorithm>
#include <cmath>

using bridge::vec;

namespace {

// Faded where the items are disabled.
ImU32 packed_color(oct_ui_color color) {
    return ImGui::GetColorU32(bridge::rgba(color));
}

} // namespace

void oct_ui_draw_rect(oct_rect rect, oct_ui_color color, float rounding, float thickness) {
    const ImVec2 from(rect.x, rect.y), to(rect.x + rect.width, rect.y + rect.height);
    if (thickness > 0)
        ImGui::GetWindowDrawList()->AddRect(from, to, packed_color(color), rounding, 0, thickness);
    else
        ImGui::GetWindowDrawList()->AddRectFilled(from, to, packed_color(color), rounding);
}

void oct_ui_draw_circle(oct_xy middle, float radius, oct_ui_color color, float thickness) {
    if (thickness > 0)
        ImGui::GetWindowDrawList()->AddCircle(vec(middle), radius, packed_color(color), 32,
                                              thickness);
    else
        ImGui::GetWindowDrawList()->AddCircleFilled(vec(middle), radius, packed_color(color), 32);
}

void oct_ui_draw_polygon(const oct_xy points[], int count, oct_ui_color color, float thickness) {
    ImDrawList *list = ImGui::GetWindowDrawList();
    for (int i = 0; i < count; i++)
        list->PathLineTo(vec(points[i]));
    if (thickness > 0)
        list->PathStroke(packed_color(color), ImDrawFlags_Closed, thickness);
    else
        list->PathFillConvex(packed_color(color));
}

void oct_ui_draw_line(oct_xy from, oct_xy to, oct_ui_color color, float thickness) {
    const ImVec2 ends[] = {vec(from), vec(to)};
    ImGui::GetWindowDrawList()->AddPolyline(ends, 2, packed_color(color), 0, thickness);
}

void oct_ui_draw_text(oct_rect rect, float align, oct_ui_color color, const char *text) {
    const oct_xy size = oct_ui_text_size(text);
    const ImVec2 place(std::round(rect.x + align * std::max(0.0F, rect.width - size.x)),
                       std::round(rect.y + (rect.height - ImGui::GetFontSize()) / 2));
    const ImVec4 clip(rect.x, rect.y, rect.x + rect.width, rect.y + rect.height);
    ImGui::GetWindowDrawList()->AddText(nullptr, 0, place, packed_color(color), text, nullptr, 0,
                                        &clip);
}

void oct_ui_draw_bold_text(oct_rect rect, float align, oct_ui_color color, const char *text) {
    oct_ui_push_font(OCT_FONT_BOLD);
    oct_ui_draw_text(rect, align, color, text);
    oct_ui_pop_font();
}
