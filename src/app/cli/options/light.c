#include "app/cli/options/light.h"

#include "base/color.h"
#include "os/path.h"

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
    {CLI_PROPERTY_OPTIONS(oct_sun_properties, FIELD(sun_properties))},
    {"sky", "RRGGBB|MAP.hdr", read_sky, FIELD(sky),
     .help = "one colour, or a latitude-longitude map, at strength 1; a map also puts out the sun, "
             "unless a --sun option is given"},
    {CLI_PROPERTY_OPTIONS(oct_sky_properties, FIELD(sky_properties))},
    {CLI_PROPERTY_OPTIONS(oct_ground_properties, FIELD(ground_properties))},
    {"no-ground", .offset = FIELD(no_ground), .help = "leave the ground out"},
    {0},
};

static bool replace_sky(const cli_sky *source, const oct_image *map, oct_sky *sky,
                        oct_error *error) {
    oct_image_free(&sky->map);
    sky->strength = 1;
    if (source->color.is_given) {
        oct_color_to_linear(source->color.value, sky->zenith);
        oct_color_to_linear(source->color.value, sky->horizon);
        return true;
    }
    if (!oct_image_create(&sky->map, map->width, map->height, error))
        return false;
    memcpy(sky->map.pixels, map->pixels, oct_image_pixel_count(map) * sizeof *map->pixels);
    return true;
}

bool cli_light_apply(const cli_light *light, const oct_image *map, oct_lighting *lighting,
                     oct_error *error) {
    const cli_sky *source = &light->sky;
    // A map has a sun of its own, and two would cast two shadows.
    if (!cli_apply_properties(&light->sun_properties, &oct_sun_properties, &lighting->sun) &&
        source->map_path)
        lighting->sun.strength = 0;

    if (cli_apply_properties(&light->ground_properties, &oct_ground_properties, &lighting->ground))
        lighting->ground.visible = true;
    lighting->ground.visible &= !light->no_ground;

    if ((source->color.is_given || source->map_path) &&
        !replace_sky(source, map, &lighting->sky, error))
        return false;
    cli_apply_properties(&light->sky_properties, &oct_sky_properties, &lighting->sky);
    return true;
}
