#include "render/lights/sky.h"

#include "base/color.h"
#include "base/vec3.h"

#include <stdlib.h>

enum { MAX_GRID_WIDTH = 512, MAX_GRID_HEIGHT = 256 };

// In degrees. A smaller disc is lost in the rounding of directions.
#define MIN_SUN_SIZE 0.02

oct_sun_light oct_sun_light_of(const oct_sun *sun) {
    const double azimuth = sun->azimuth * OCT_PI / 180, elevation = sun->elevation * OCT_PI / 180;
    const float east = (float)sin(azimuth), north = (float)-cos(azimuth);
    const float up = (float)sin(elevation), out = (float)cos(elevation);
    const double radius = fmax(sun->size, MIN_SUN_SIZE) * OCT_PI / 360;
    const double height = 2 * pow(sin(radius / 2), 2);
    oct_sun_light light = {
        .shines = sun->strength * oct_luminance(sun->color) > 0,
        .toward = {east * out, north * out, up},
        .across = {{-north, east, 0}, {-east * up, -north * up, out}},
        .height = (float)height,
        .pdf = (float)(1 / (2 * OCT_PI * height)),
    };
    for (int channel = 0; channel < 3; channel++)
        light.radiance[channel] =
            (float)(sun->color[channel] * sun->strength / pow(sin(radius), 2));
    return light;
}

static float pixel_luminance(const oct_image *map, int x, int y) {
    const int row = y < 0 ? 0 : y >= map->height ? map->height - 1 : y;
    return oct_luminance(
        map->pixels[(size_t)row * (size_t)map->width + (size_t)((x + map->width) % map->width)]);
}

// With a border of one pixel, which interpolation reaches into.
static double cell_luminance(const oct_sky_light *light, int column, int row) {
    const oct_image *map = &light->map;
    const int left = column * map->width / light->grid_width,
              right = (column + 1) * map->width / light->grid_width;
    const int top = row * map->height / light->grid_height,
              bottom = (row + 1) * map->height / light->grid_height;
    double sum = 0, weights = 0;
    for (int y = top - 1; y <= bottom; y++)
        for (int x = left - 1; x <= right; x++) {
            const double weight =
                (y < top || y == bottom ? 1.0 / 6 : 1) * (x < left || x == right ? 1.0 / 6 : 1);
            sum += weight * pixel_luminance(map, x, y);
            weights += weight;
        }
    return sum / weights;
}

static bool weigh_cells(oct_sky_light *light) {
    light->grid_width = light->map.width < MAX_GRID_WIDTH ? light->map.width : MAX_GRID_WIDTH;
    light->grid_height = light->map.height < MAX_GRID_HEIGHT ? light->map.height : MAX_GRID_HEIGHT;
    const size_t count = (size_t)light->grid_width * (size_t)light->grid_height;
    float *chance = light->chances = malloc(count * sizeof *light->chances);
    if (!chance)
        return false;
    double total = 0, from_above = 0;
    for (int row = 0; row < light->grid_height; row++) {
        const double top = cos(OCT_PI * row / light->grid_height),
                     bottom = cos(OCT_PI * (row + 1) / light->grid_height);
        for (int column = 0; column < light->grid_width; column++, chance++) {
            const double luminance = cell_luminance(light, column, row);
            *chance = (float)((luminance + 1e-20) * (top - bottom));
            total += *chance;
            from_above += luminance * (pow(fmax(top, 0), 2) - pow(fmax(bottom, 0), 2));
        }
    }
    light->mean_from_above = (float)(from_above / light->grid_width);
    light->slots = oct_alias_create(light->chances, count, total);
    for (float *cell = light->chances; cell < chance; cell++)
        *cell = (float)(*cell / total);
    return light->slots;
}

bool oct_sky_light_create(oct_sky_light *light, const oct_sky *sky, oct_error *error) {
    *light = (oct_sky_light){.turn = sky->rotation / 360 - floorf(sky->rotation / 360)};
    for (int channel = 0; channel < 3; channel++) {
        light->zenith[channel] = sky->zenith[channel] * sky->strength;
        light->horizon[channel] = sky->horizon[channel] * sky->strength;
    }
    // The gradient's blend, weighted by the cosine, averages 5/6.
    light->mean_from_above = (5 * oct_luminance(light->zenith) + oct_luminance(light->horizon)) / 6;
    if (!sky->map.pixels)
        return true;
    if (!oct_image_create(&light->map, sky->map.width, sky->map.height, error))
        return false;
    for (size_t i = 0; i < oct_image_pixel_count(&sky->map); i++)
        for (int channel = 0; channel < 3; channel++)
            light->map.pixels[i][channel] =
                fminf(sky->map.pixels[i][channel] * sky->strength, 1e12F);
    if (weigh_cells(light))
        return true;
    oct_sky_light_free(light);
    return oct_fail(error, OCTRAY_NO_MEMORY, "out of memory for the sky's map");
}

void oct_sky_light_free(oct_sky_light *light) {
    oct_image_free(&light->map);
    free(light->slots);
    free(light->chances);
    *light = (oct_sky_light){0};
}
