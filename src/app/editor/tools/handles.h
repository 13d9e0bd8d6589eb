// What the move and rotate handles share. They keep a constant size on screen.
#ifndef OCT_APP_EDITOR_TOOLS_HANDLES_H
#define OCT_APP_EDITOR_TOOLS_HANDLES_H

#include "app/editor/tools/gesture.h"

// In pixels at a display scale of 1.
enum { OCT_HANDLE_LENGTH = 96, OCT_HANDLE_PICK_RADIUS = 9 };
enum { OCT_NO_HANDLE = -1 };

static inline double oct_handle_length(const oct_viewport *viewport, oct_vec3 centre) {
    return OCT_HANDLE_LENGTH * oct_display_scale(viewport) * oct_pixel_width(viewport, centre);
}

// From the pointer to a segment, in pixels at a display scale of 1.
static inline double oct_pixels_to_segment(const oct_pointer *pointer, oct_vec3 from, oct_vec3 to) {
    oct_pointer a, b;
    if (!oct_project_point(&pointer->viewport, from, &a) ||
        !oct_project_point(&pointer->viewport, to, &b))
        return INFINITY;
    const oct_vec3 along = {b.x - a.x, b.y - a.y, 0},
                   offset = {pointer->x - a.x, pointer->y - a.y, 0};
    const double fraction = oct_vec3_dot(offset, along) / fmax(oct_vec3_dot(along, along), 1e-9);
    return oct_vec3_length(oct_vec3_add_scaled(offset, along, -fmax(0, fmin(fraction, 1)))) /
           oct_display_scale(&pointer->viewport);
}

// The cosine between an axis and the line of sight to a point, without its sign.
static inline double oct_axis_facing(const oct_viewport *viewport, oct_vec3 point, int axis) {
    oct_pointer pointer;
    return oct_project_point(viewport, point, &pointer)
               ? fabs(oct_vec3_at(oct_pointer_ray(&pointer).direction, axis))
               : 0;
}

static inline oct_overlay_style oct_handle_style(int axis, bool is_active, uint32_t opacity) {
    return (oct_overlay_style){(is_active ? OCT_YELLOW : oct_axis_color(axis)) | opacity,
                               is_active ? 4 : 3, OCT_OVERLAY_ON_TOP};
}

#endif
