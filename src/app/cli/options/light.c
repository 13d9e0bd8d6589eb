#include "app/cli/options/light.h"

#include "base/color.h"
#include "os/file.h"
#include "tree/voxel.h"

#include <string.h>

static bool read_sky(const cli_option *option, const char *text, void *field, oct_error *error) {
    cli_sky *sky = field;
    *sky = (cli_sky){.map_path = oct_path_has_extension(text, ".hdr") ? text : NULL};
    return sky->map_path || cli_read_color(option, text, &sky->color, error) ||
           oct_fail(error, OCTRAY_BAD_ARGUMENT,
                    "'%s' is neither a colour, such as ffcc88, nor an .hdr file", text);
}

#define FIELD(name) offsetof(cli_light, name)

const cli_option cli_light_options[] = {
    {"sun-azimuth", "DEGREES", cli_read_number, FIELD(sun_azimuth),
     .help = "where the sun is, as for --azimuth", .min = -360, .max = 360},
    {"sun-elevation", "DEGREES", cli_read_number, FIELD(sun_elevation),
     .help = "its height above the horizon", .min = -90, .max = 90},
    {"sun-strength", "N", cli_read_number, FIELD(sun_strength),
     .help = "1 lights a white face to white; 0 is no sun", .max = 1e6},
    {"sun-color", "RRGGBB", cli_read_color, FIELD(sun_color), .help = "the sunlight's colour"},
    {"sun-size", "DEGREES", cli_read_number, FIELD(sun_size),
     .help = "a wider sun casts softer shadows, 0 to 90", .max = 90},
    {"sky", "RRGGBB|MAP.hdr", read_sky, FIELD(sky),
     .help = "one colour, or a latitude-longitude map, at strength 1; a map also puts out the sun, "
             "unless a --sun option is given"},
    {"sky-strength", "N", cli_read_number, FIELD(sky_strength), .help = "0 is night", .max = 1e6},
    {"sky-rotation", "DEGREES", cli_read_number, FIELD(sky_rotation),
     .help = "turn the map about z", .min = -360, .max = 360},
    {"ground", "RRGGBB", cli_read_color, FIELD(ground_color),
     .help = "show the ground, in this colour"},
    {"ground-height", "Z", cli_read_integer, FIELD(ground_height),
     .help = "show it at this height (default: under the lowest voxel)", .min = -OCT_COORD_LIMIT,
     .max = OCT_COORD_LIMIT},
    {"no-ground", .offset = FIELD(no_ground), .help = "leave the ground out"},
    {0},
};

static void set_number(float *field, oct_optional_number number) {
    if (number.is_given)
        *field = (float)number.value;
}

static void set_color(float field[3], cli_color color) {
    if (color.is_given)
        oct_color_to_linear(color.value, field);
}

static void apply_sun(const cli_light *light, oct_sun *sun) {
    const bool is_asked_for = light->sun_azimuth.is_given || light->sun_elevation.is_given ||
                              light->sun_color.is_given || light->sun_size.is_given;
    // A map has a sun of its own, and two would cast two shadows.
    if (light->sky.map_path && !is_asked_for)
        sun->strength = 0;
    set_number(&sun->azimuth, light->sun_azimuth);
    set_number(&sun->elevation, light->sun_elevation);
    set_number(&sun->strength, light->sun_strength);
    set_number(&sun->size, light->sun_size);
    set_color(sun->color, light->sun_color);
}

static bool apply_sky(const cli_light *light, const oct_image *map, oct_sky *sky,
                      oct_error *error) {
    if (light->sky.color.is_given || light->sky.map_path) {
        oct_image_free(&sky->map);
        sky->strength = 1;
    }
    set_color(sky->zenith, light->sky.color);
    set_color(sky->horizon, light->sky.color);
    set_number(&sky->strength, light->sky_strength);
    set_number(&sky->rotation, light->sky_rotation);
    if (!light->sky.map_path)
        return true;
    if (!oct_image_create(&sky->map, map->width, map->height, error))
        return false;
    memcpy(sky->map.pixels, map->pixels, oct_image_pixel_count(map) * sizeof *map->pixels);
    return true;
}

static void apply_ground(const cli_light *light, oct_ground *ground) {
    set_color(ground->color, light->ground_color);
    if (light->ground_height.is_given) {
        ground->has_height = true;
        ground->height = (int32_t)light->ground_height.value;
    }
    ground->visible |= light->ground_color.is_given || light->ground_height.is_given;
    ground->visible &= !light->no_ground;
}

bool cli_light_apply(const cli_light *light, const oct_image *map, oct_lighting *lighting,
                     oct_error *error) {
    apply_sun(light, &lighting->sun);
    apply_ground(light, &lighting->ground);
    return apply_sky(light, map, &lighting->sky, error);
}
