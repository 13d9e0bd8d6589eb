// Damage tracking. Repainting only what changed matters when OpenGL runs on the tracing processors.
#include "app/viewer/ui/bridge.hpp"

#include <backends/imgui_impl_opengl3.h>
#include <imgui_internal.h>

#include <cmath>
#include <cstring>
#include <vector>

namespace {

// A draw list as it was last painted.
struct painted_list {
    ImVector<ImDrawVert> vertices;
    ImVector<ImDrawCmd> commands;
};

std::vector<painted_list> painted;

ImRect box_of(oct_rect rect) {
    return {rect.x, rect.y, rect.x + rect.width, rect.y + rect.height};
}

template <typename T> bool are_equal(const ImVector<T> &a, const ImVector<T> &b) {
    return a.Size == b.Size &&
           (a.empty() || std::memcmp(static_cast<const void *>(a.Data), b.Data,
                                     static_cast<size_t>(a.size_in_bytes())) == 0);
}

void add_box(oct_ui_damage *damage, const ImVector<ImDrawVert> &vertices) {
    ImRect box(FLT_MAX, FLT_MAX, -FLT_MAX, -FLT_MAX);
    for (const ImDrawVert &vertex : vertices)
        box.Add(vertex.pos);
    box.ClipWithFull({{0, 0}, ImGui::GetIO().DisplaySize});
    const float x = std::floor(box.Min.x), y = std::floor(box.Min.y);
    oct_ui_damage_add(damage, {x, y, std::ceil(box.Max.x) - x, std::ceil(box.Max.y) - y});
}

} // namespace

void bridge::forget_painted() {
    painted.clear();
}

void oct_ui_damage_add(oct_ui_damage *damage, oct_rect rect) {
    if (rect.width <= 0 || rect.height <= 0)
        return;
    for (int i = 0; i < damage->count; i++) {
        const ImRect old = box_of(damage->rects[i]);
        ImRect both = box_of(rect);
        both.Add(old);
        if (damage->count < OCT_UI_MAX_DAMAGE &&
            both.GetArea() > old.GetArea() + rect.width * rect.height)
            continue;
        damage->rects[i] = damage->rects[--damage->count];
        oct_ui_damage_add(damage, {both.Min.x, both.Min.y, both.GetWidth(), both.GetHeight()});
        return;
    }
    damage->rects[damage->count++] = rect;
}

void oct_ui_find_damage(oct_ui_damage *damage) {
    const ImDrawData &data = *ImGui::GetDrawData();
    const auto count = static_cast<size_t>(data.CmdListsCount);
    for (size_t i = count; i < painted.size(); i++)
        add_box(damage, painted[i].vertices);
    painted.resize(count);
    for (int i = 0; i < data.CmdListsCount; i++) {
        const ImDrawList &list = *data.CmdLists[i];
        painted_list &old = painted[static_cast<size_t>(i)];
        if (are_equal(old.vertices, list.VtxBuffer) && are_equal(old.commands, list.CmdBuffer))
            continue;
        add_box(damage, old.vertices);
        add_box(damage, list.VtxBuffer);
        old.vertices = list.VtxBuffer;
        old.commands = list.CmdBuffer;
    }
}

void oct_ui_paint(oct_rect part) {
    ImDrawData *data = ImGui::GetDrawData();
    for (int i = 0; i < data->CmdListsCount; i++)
        for (ImDrawCmd &command : data->CmdLists[i]->CmdBuffer) {
            ImRect clip(command.ClipRect);
            clip.ClipWithFull(box_of(part));
            command.ClipRect = clip.ToVec4();
        }
    ImGui_ImplOpenGL3_RenderDrawData(data);
    for (int i = 0; i < data->CmdListsCount; i++)
        data->CmdLists[i]->CmdBuffer = painted[static_cast<size_t>(i)].commands;
}
