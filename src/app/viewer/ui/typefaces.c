// Finds the system's fonts with Fontconfig.
#include "app/viewer/ui/host.h"

#include "base/strings.h"
#include "os/path.h"

#include <fontconfig/fontconfig.h>
#include <stdio.h>
#include <string.h>

static const char *const patterns[OCT_FONT_COUNT] = {
    [OCT_FONT_REGULAR] = "Inter,Noto Sans,DejaVu Sans,sans\\-serif:weight=80",
    [OCT_FONT_BOLD] = "Inter,Noto Sans,DejaVu Sans,sans\\-serif:weight=180",
    [OCT_FONT_MONO] = "DejaVu Sans Mono,monospace",
    [OCT_FONT_ICONS] = "forkawesome,FontAwesome",
};

static bool is_readable_outline(const char *path) {
    const char *dot = strrchr(path, '.');
    return dot &&
           (!oct_strcasecmp(dot, ".ttf") || !oct_strcasecmp(dot, ".otf") ||
            !oct_strcasecmp(dot, ".ttc")) &&
           oct_path_check_readable(path, &(oct_error){0});
}

static bool try_font(const FcPattern *font, oct_ui_font role, uint32_t character,
                     oct_typeface *face) {
    FcCharSet *characters = NULL;
    FcChar8 *path = NULL, *family = NULL;
    if (FcPatternGetCharSet(font, FC_CHARSET, 0, &characters) != FcResultMatch ||
        !FcCharSetHasChar(characters, character) ||
        FcPatternGetString(font, FC_FILE, 0, &path) != FcResultMatch ||
        FcPatternGetString(font, FC_FAMILY, 0, &family) != FcResultMatch ||
        FcPatternGetInteger(font, FC_INDEX, 0, &face->index) != FcResultMatch)
        return false;
    face->index &= 0xFFFF; // the rest names an instance of a variable font
    // Other fonts have other pictures at the icons' codes.
    return (role != OCT_FONT_ICONS || oct_strcasestr((const char *)family, "awesome")) &&
           is_readable_outline((const char *)path) &&
           snprintf(face->path, sizeof face->path, "%s", path) < (int)sizeof face->path;
}

bool oct_typeface_find(oct_ui_font role, uint32_t character, oct_typeface *typeface) {
    FcPattern *pattern = FcNameParse((const FcChar8 *)patterns[role]);
    if (!pattern)
        return false;
    FcConfigSubstitute(NULL, pattern, FcMatchPattern);
    FcDefaultSubstitute(pattern);
    FcResult result;
    FcFontSet *fonts = FcFontSort(NULL, pattern, FcFalse, NULL, &result);
    bool is_found = false;
    for (int i = 0; fonts && i < fonts->nfont && !is_found; i++)
        is_found = try_font(fonts->fonts[i], role, character, typeface);
    if (fonts)
        FcFontSetDestroy(fonts);
    FcPatternDestroy(pattern);
    return is_found;
}
