#include "app/viewer/viewport/request.h"

static bool cameras_equal(const oct_camera *a, const oct_camera *b) {
    for (int axis = 0; axis < 3; axis++)
        if (a->eye[axis] != b->eye[axis] || a->forward[axis] != b->forward[axis] ||
            a->right[axis] != b->right[axis])
            return false;
    return a->is_orthographic == b->is_orthographic && a->half_height == b->half_height &&
           a->lens_radius == b->lens_radius && a->focus_distance == b->focus_distance;
}

bool oct_requests_share_view(const oct_request *a, const oct_request *b) {
    return a->mode == b->mode && oct_extents_equal(a->window, b->window) &&
           cameras_equal(&a->camera, &b->camera);
}
