// The font atlas. It starts with Latin-1, and gains other characters as they are shown.
#include "app/viewer/ui/bridge.hpp"

#include <imgui_internal.h>

#include <cmath>
#include <list>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace {

constexpr unsigned first_icon = 0xF000, last_icon = 0xF2FF;
constexpr float heights[OCT_FONT_COUNT] = {16, 16, 15, 16};

using face_key = std::pair<std::string, int>;
using ranges = std::vector<ImWchar>;

std::set<unsigned> known;
std::vector<unsigned> wanted;
std::map<face_key, ranges> extra_text;
ranges icons;
ImFont *fonts[OCT_FONT_COUNT];
bool has_icons = false;
float built_scale = 0;

void add_character(ranges &to, unsigned character) {
    to.insert(to.end(), 2, static_cast<ImWchar>(character));
}

void sort_wanted() {
    for (const unsigned character : wanted) {
        oct_typeface face;
        if (character >= first_icon && character <= last_icon)
            add_character(icons, character);
        else if (oct_typeface_find(OCT_FONT_REGULAR, character, &face))
            add_character(extra_text[{face.path, face.index}], character);
    }
    wanted.clear();
}

// The atlas reads `characters` when it is built.
ImFont *load(const face_key &face, float height, ranges &characters, bool merges) {
    ImFontConfig config;
    config.FontNo = face.second;
    config.MergeMode = merges;
    config.OversampleH = 2;
    config.RasterizerMultiply = 1.15F; // light text on dark looks thin
    characters.push_back(0);
    return ImGui::GetIO().Fonts->AddFontFromFileTTF(face.first.c_str(), height, &config,
                                                    characters.data());
}

ImFont *load_role(oct_ui_font role, float height, std::list<ranges> &kept) {
    const bool is_text = role != OCT_FONT_ICONS;
    oct_typeface face;
    if (!oct_typeface_find(role, is_text ? 'a' : first_icon, &face)) {
        ImFontConfig config;
        config.SizePixels = height;
        return ImGui::GetIO().Fonts->AddFontDefault(&config);
    }
    has_icons = has_icons || !is_text;
    ranges &own = kept.emplace_back(is_text ? ranges{0x20, 0xFF, 0x2013, 0x2026} : icons);
    add_character(own, is_text ? 0xFFFD : first_icon);
    ImFont *font = load({face.path, face.index}, height, own, false);
    if (is_text)
        for (const auto &[other, characters] : extra_text)
            load(other, height, kept.emplace_back(characters), true);
    return font;
}

} // namespace

const char *bridge::request_glyphs(const char *text) {
    for (const char *at = text; at && *at;) {
        unsigned character = static_cast<unsigned char>(*at);
        at += character < 0x80 ? 1 : ImMax(1, ImTextCharFromUtf8(&character, at, nullptr));
        if (character > 0xFF && character < 0xFFFD && known.insert(character).second) {
            wanted.push_back(character);
            oct_ui_wake_in(0);
        }
    }
    return text;
}

bool bridge::update_fonts(float scale) {
    if (scale == built_scale && wanted.empty())
        return false;
    built_scale = scale;
    sort_wanted();
    ImGui::GetIO().Fonts->Clear();
    std::list<ranges> kept;
    for (int role = 0; role < OCT_FONT_COUNT; role++)
        fonts[role] =
            load_role(static_cast<oct_ui_font>(role), std::round(heights[role] * scale), kept);
    ImGui::GetIO().Fonts->Build();
    return true;
}

void bridge::forget_fonts() {
    built_scale = 0;
}

void oct_ui_push_font(oct_ui_font font) {
    ImGui::PushFont(fonts[font]);
}

void oct_ui_pop_font() {
    ImGui::PopFont();
}

bool oct_ui_has_icon_font() {
    return has_icons;
}
