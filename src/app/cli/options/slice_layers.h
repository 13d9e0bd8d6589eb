// The options that choose which layers `slice` shows.
#ifndef OCT_APP_CLI_OPTIONS_SLICE_LAYERS_H
#define OCT_APP_CLI_OPTIONS_SLICE_LAYERS_H

#include "app/cli/options/units.h"
#include "quad/plane.h"
#include "scene/scene.h"

typedef struct cli_layer_settings {
    cli_integer axis;
    cli_length at, from, to, step;
    bool project;
} cli_layer_settings;

extern const cli_option cli_layer_options[];

typedef struct cli_layers {
    oct_slab range;
    double step; // at least 1
    int count;
    bool projects;
} cli_layers;

// Fails if the options contradict each other.
bool cli_layers_check(const cli_layer_settings *settings, oct_error *error);
// The scene is not empty, and `voxel_length` is in the units of --units. Warns if the layers miss
// it.
bool cli_layers_choose(cli_layers *layers, const cli_layer_settings *settings,
                       const oct_scene *scene, double voxel_length, oct_error *error);
oct_slab cli_layers_slab(const cli_layers *layers, int index);

#endif
