#include "scene/film_settings.h"

#define FILM(field) .offset = offsetof(oct_film_settings, field)

static const char *const tonemaps[] = {
    [OCT_TONEMAP_FILMIC] = "filmic", [OCT_TONEMAP_NONE] = "none", NULL};

static const oct_property rows[] = {
    {"exposure", FILM(exposure), .min = -32, .max = 32, .setting = "render.exposure",
     .option = {"exposure", "STOPS", .help = "1 doubles the light (default 0)"},
     .control = {"Exposure", "Each stop doubles the light in the saved picture.", "%.1f stops",
                 .min = -4, .max = 4}},
    {"tonemap", "tone map", OCT_PROPERTY_CHOICE, FILM(tonemap), .max = OCT_TONEMAP_NONE,
     .choices = tonemaps,
     .option = {"tonemap", "filmic|none",
                .help = "none only clamps and encodes as sRGB (default filmic)"}},
    {"bloom", FILM(bloom), .max = 1, .initial = {0.1}, .setting = "render.bloom",
     .option = {"bloom", "AMOUNT",
                .help = "the glow around bright light, 0 to 1 (default: a little in a filmic, "
                        "path-traced PNG)"},
     .control = {"Bloom", "The glow around lamps and highlights.", "%.2f", .max = 1}},
};

const oct_property_table oct_film_properties = OCT_PROPERTY_TABLE(rows, 0);
