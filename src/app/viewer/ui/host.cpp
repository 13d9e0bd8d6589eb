// Starts Dear ImGui, sets its style, and feeds it events.
#include "app/viewer/ui/bridge.hpp"

#include <backends/imgui_impl_opengl3.h>
#include <imgui_internal.h>
#if __has_include(<backends/imgui_impl_sdl2.h>)
#include <backends/imgui_impl_sdl2.h>
#else
#include <backends/imgui_impl_sdl.h>
#endif

#include <algorithm>
#include <cmath>
#include <iterator>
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

void set_style(float scale) {
    ImGuiStyle style;
    for (const auto &[use, color] : colors)
        style.Colors[use] = bridge::rgba(color);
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

// As of the last event fed. The back end asks SDL, which may be several events ahead.
struct {
    oct_xy pointer{-FLT_MAX, -FLT_MAX};
    bool buttons[3] = {};
    int modifiers = 0;
} held;

float current_scale = 0;
double timeout = 0;

void apply_held_input(ImGuiIO &io) {
#if IMGUI_VERSION_NUM < 18700
    io.MousePos = bridge::vec(held.pointer);
    std::copy_n(held.buttons, 3, io.MouseDown);
    io.KeyCtrl = (held.modifiers & KMOD_CTRL) != 0;
    io.KeyShift = (held.modifiers & KMOD_SHIFT) != 0;
    io.KeyAlt = (held.modifiers & KMOD_ALT) != 0;
    // A held key repeats by the clock.
    if (io.WantTextInput && std::count(std::begin(io.KeysDown), std::end(io.KeysDown), true) > 0)
        oct_ui_wake_in(io.KeyRepeatRate);
#else
    io.AddMousePosEvent(held.pointer.x, held.pointer.y);
#endif
}

void hold_button(const SDL_MouseButtonEvent &event) {
    static const Uint8 order[3] = {SDL_BUTTON_LEFT, SDL_BUTTON_RIGHT, SDL_BUTTON_MIDDLE};
    held.pointer = {static_cast<float>(event.x), static_cast<float>(event.y)};
    for (int i = 0; i < 3; i++)
        if (event.button == order[i])
            held.buttons[i] = event.state == SDL_PRESSED;
}

} // namespace

bool oct_ui_start(SDL_Window *window, SDL_GLContext context) {
    ImGui::CreateContext();
    ImGuiIO &io = ImGui::GetIO();
    io.IniFilename = io.LogFilename = nullptr;
    io.ConfigInputTextCursorBlink = false; // blinking would need constant repainting
    io.ConfigDragClickToInputText = true;
    current_scale = 0;
    if (ImGui_ImplSDL2_InitForOpenGL(window, context)) {
        if (ImGui_ImplOpenGL3_Init("#version 330 core"))
            return true;
        ImGui_ImplSDL2_Shutdown();
    }
    ImGui::DestroyContext();
    return false;
}

void oct_ui_stop() {
    bridge::forget_painted();
    ImGui_ImplOpenGL3_Shutdown();
    ImGui_ImplSDL2_Shutdown();
    ImGui::DestroyContext();
    bridge::forget_fonts();
}

void oct_ui_feed(const SDL_Event *event) {
    if (event->type == SDL_MOUSEMOTION)
        held.pointer = {static_cast<float>(event->motion.x), static_cast<float>(event->motion.y)};
    else if (event->type == SDL_MOUSEBUTTONDOWN || event->type == SDL_MOUSEBUTTONUP)
        hold_button(event->button);
    else if (event->type == SDL_KEYDOWN || event->type == SDL_KEYUP)
        held.modifiers = event->key.keysym.mod;
    else if (event->type == SDL_WINDOWEVENT && event->window.event == SDL_WINDOWEVENT_LEAVE &&
             !ImGui::IsAnyMouseDown())
        held.pointer = {-FLT_MAX, -FLT_MAX};
    ImGui_ImplSDL2_ProcessEvent(event);
}

void oct_ui_begin_frame(oct_xy size, float scale) {
    timeout = INFINITY;
    if (scale != current_scale)
        set_style(scale);
    const bool has_texture = current_scale > 0;
    current_scale = scale;
    if (bridge::update_fonts(scale) && has_texture) {
        ImGui_ImplOpenGL3_DestroyFontsTexture();
        ImGui_ImplOpenGL3_CreateFontsTexture();
        bridge::forget_painted();
    }
    ImGui_ImplOpenGL3_NewFrame();
    ImGui_ImplSDL2_NewFrame();
    ImGuiIO &io = ImGui::GetIO();
    io.DisplaySize = bridge::vec(size);
    io.DisplayFramebufferScale = {1, 1};
    apply_held_input(io);
    ImGui::NewFrame();
}

void oct_ui_end_frame() {
    ImGuiContext &context = *ImGui::GetCurrentContext();
    // A dialog that is no longer laid out would go on blocking the input.
    for (int level = 0; level < context.OpenPopupStack.Size; level++) {
        const ImGuiWindow *popup = context.OpenPopupStack[level].Window;
        if (popup && !popup->Active)
            ImGui::ClosePopupToLevel(level, true);
    }
    context.DimBgRatio = ImGui::GetTopMostPopupModal() ? 1 : 0; // fading repaints everything
    ImGui::Render();
}

bool oct_ui_is_typing() {
    return ImGui::GetIO().WantTextInput;
}

bool oct_ui_has_popup() {
    return !ImGui::GetCurrentContext()->OpenPopupStack.empty();
}

double oct_ui_timeout() {
    return timeout;
}

void oct_ui_wake_in(double seconds) {
    timeout = std::min(timeout, seconds);
}

float oct_ui_px(float points) {
    return std::round(points * current_scale);
}
