// The options that override a scene's sun, sky and ground.
#ifndef OCT_APP_CLI_OPTIONS_LIGHT_H
#define OCT_APP_CLI_OPTIONS_LIGHT_H

#include "app/cli/options/values.h"
#include "scene/lighting.h"

// The value of --sky.
typedef struct cli_sky {
    cli_color color;
    const char *map_path;
} cli_sky;

typedef struct cli_light {
    cli_properties sun_properties, sky_properties, ground_properties;
    cli_sky sky;
    bool no_ground;
} cli_light;

extern const cli_option cli_light_options[];

// `map` is the picture at `sky.map_path`, if there is one. The lighting gets a copy.
bool cli_light_apply(const cli_light *light, const oct_image *map, oct_lighting *lighting,
                     oct_error *error);

#endif
