// Shared by the C++ files that wrap Dear ImGui for C.
#ifndef OCT_APP_VIEWER_UI_BRIDGE_HPP
#define OCT_APP_VIEWER_UI_BRIDGE_HPP

#include "app/viewer/ui/host.h"

#include <imgui.h>

namespace bridge {

inline ImVec2 vec(oct_xy xy) {
    return {xy.x, xy.y};
}

inline oct_xy xy(ImVec2 vec) {
    return {vec.x, vec.y};
}

inline ImVec4 rgba(oct_ui_color color) {
    return ImGui::ColorConvertU32ToFloat4(
        IM_COL32(color >> 24U, color >> 16U & 255U, color >> 8U & 255U, color & 255U));
}

// Returns the text. Characters that the fonts lack are loaded for the next frame.
const char *request_glyphs(const char *text);
// Between frames. Returns whether it made the fonts anew.
bool update_fonts(float scale);
void forget_fonts();

// Makes the next damage the whole window.
void forget_painted();

} // namespace bridge

#endif
