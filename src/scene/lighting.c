#include "scene/lighting.h"

#include "tree/voxel.h"

#define SUN(field) .offset = offsetof(oct_sun, field)
#define SKY(field) .offset = offsetof(oct_sky, field)
#define GROUND(field) .offset = offsetof(oct_ground, field)
#define COLOR .type = OCT_PROPERTY_COLOR, .max = OCT_MAX_AMOUNT
#define ANY_ANGLE .min = -OCT_MAX_DEGREES, .max = OCT_MAX_DEGREES

static const oct_property sun_rows[] = {
    {"azimuth", SUN(azimuth), ANY_ANGLE, .initial = {-44},
     .option = {"sun-azimuth", "DEGREES", .help = "where the sun is, as for --azimuth"},
     .control = {"Direction", "0° is in front of the scene, and 90° is to its right.", "%.0f°",
                 -180, 180, .wraps = true, .step = "Sun direction"}},
    {"elevation", SUN(elevation), .min = -90, .max = 90, .initial = {39},
     .option = {"sun-elevation", "DEGREES", .help = "its height above the horizon"},
     .control = {"Height", "Above the horizon.", "%.0f°", -10, 90, .step = "Sun height"}},
    {"color", "colour", SUN(color), COLOR, .initial = {1, 0.9, 0.76},
     .option = {"sun-color", "RRGGBB", .help = "the sunlight's colour"},
     .control = {"Colour", .comes_last = true, .step = "Sun colour"}},
    {"strength", SUN(strength), .max = OCT_MAX_AMOUNT, .initial = {1.4},
     .option = {"sun-strength", "N", "1 lights a white face to white; 0 is no sun", "sun-color"},
     .control = {"Strength", "At 0 there is no sun.", "%.2f", 0, 20, .is_logarithmic = true,
                 .step = "Sun strength"}},
    {"size", SUN(size), .max = 90, .initial = {4},
     .option = {"sun-size", "DEGREES", .help = "a wider sun casts softer shadows, 0 to 90"},
     .control = {"Softness", "The sun's width. A wider sun casts softer shadows.", "%.1f°", 0, 90,
                 .is_logarithmic = true, .step = "Sun softness"}},
};

static bool has_map(const void *sky) {
    return ((const oct_sky *)sky)->map.pixels;
}

static bool has_gradient(const void *sky) {
    return !has_map(sky);
}

static const oct_property sky_rows[] = {
    {"zenith", "zenith's colour", SKY(zenith), COLOR, .initial = {0.3, 0.396, 0.6},
     .applies = has_gradient, .control = {"Overhead", .comes_last = true, .step = "Sky colour"}},
    {"horizon", "horizon's colour", SKY(horizon), COLOR, .initial = {0.57, 0.582, 0.6},
     .applies = has_gradient, .control = {"Horizon", .comes_last = true, .step = "Horizon colour"}},
    {"rotation", SKY(rotation), ANY_ANGLE, .applies = has_map,
     .option = {"sky-rotation", "DEGREES", .help = "turn the map about z"},
     .control = {"Rotation", "Turns the panorama.", "%.0f°", -180, 180, .wraps = true,
                 .comes_last = true, .step = "Sky rotation"}},
    {"strength", SKY(strength), .max = OCT_MAX_AMOUNT, .initial = {1},
     .option = {"sky-strength", "N", "0 is night", "sky-rotation"},
     .control = {"Strength", "Of the light that comes from all around.", "%.2f", 0, 20,
                 .is_logarithmic = true, .step = "Sky strength"}},
};

static bool is_visible(const void *ground) {
    return ((const oct_ground *)ground)->visible;
}

static const oct_property ground_rows[] = {
    {"visible", "visible flag", OCT_PROPERTY_FLAG, GROUND(visible), .max = 1, .initial = {1},
     .control = {"Show the ground", .tip = "An endless floor that takes shadows."}},
    {"color", "colour", GROUND(color), COLOR, .initial = {0.27, 0.32, 0.4}, .applies = is_visible,
     .option = {"ground", "RRGGBB", .help = "show the ground, in this colour"},
     .control = {"Colour", .step = "Ground colour"}},
    {"height", .type = OCT_PROPERTY_INT, GROUND(height), .is_optional = true,
     .given_offset = offsetof(oct_ground, has_height), .min = OCT_WORLD_MIN, .max = -OCT_WORLD_MIN,
     .applies = is_visible,
     .option = {"ground-height", "Z",
                .help = "show it at this height (default: under the lowest voxel)"}},
};

const oct_property_table oct_sun_properties = OCT_PROPERTY_TABLE(sun_rows, 5),
                         oct_sky_properties = OCT_PROPERTY_TABLE(sky_rows, 4),
                         oct_ground_properties = OCT_PROPERTY_TABLE(ground_rows, 3);

void oct_lighting_reset(oct_lighting *lighting) {
    oct_properties_reset(&oct_sun_properties, &lighting->sun);
    oct_properties_reset(&oct_sky_properties, &lighting->sky);
    oct_properties_reset(&oct_ground_properties, &lighting->ground);
}

static bool applicable_are_default(const oct_property_table *table, const void *owner) {
    for (const oct_property *row = table->rows; row < table->rows + table->count; row++)
        if (oct_property_applies(row, owner) && !oct_property_is_default(row, owner))
            return false;
    return true;
}

bool oct_lighting_is_default(const oct_lighting *lighting) {
    return applicable_are_default(&oct_sun_properties, &lighting->sun) &&
           !has_map(&lighting->sky) &&
           applicable_are_default(&oct_sky_properties, &lighting->sky) &&
           applicable_are_default(&oct_ground_properties, &lighting->ground);
}
