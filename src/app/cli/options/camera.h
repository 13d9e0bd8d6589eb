// The options that place the camera.
#ifndef OCT_APP_CLI_OPTIONS_CAMERA_H
#define OCT_APP_CLI_OPTIONS_CAMERA_H

#include "app/cli/options/options.h"
#include "scene/scene.h"

typedef struct cli_camera {
    const char *stored; // a camera's name in the scene
    const oct_view *named;
    bool isometric;
    cli_properties view;
} cli_camera;

extern const cli_option cli_camera_options[];

// Fails on options that no scene could satisfy.
bool cli_camera_check(const cli_camera *camera, oct_error *error);
// The scene's camera, or the named view, changed by the other options.
bool cli_camera_view(const cli_camera *camera, const oct_scene *scene, oct_view *view,
                     oct_error *error);

#endif
