// A picture that the window asks for.
#ifndef OCT_APP_VIEWER_VIEWPORT_REQUEST_H
#define OCT_APP_VIEWER_VIEWPORT_REQUEST_H

#include "app/editor/held_scene.h"
#include "app/viewer/viewport/dynamic_resolution.h"
#include "render/camera.h"

typedef struct oct_request {
    oct_held_scene *scene;
    oct_camera camera;
    oct_render_mode mode;
    oct_extent window;
    bool needs_depths;
} oct_request;

// Whether they differ in their scenes at most.
bool oct_requests_share_view(const oct_request *a, const oct_request *b);

#endif
