#include "app/editor/draw_list.h"

#include <stdarg.h>
#include <stdio.h>

enum { CIRCLE_SEGMENTS = 64 };

static const oct_overlay_style highlight_edge = {OCT_WHITE | 0xe6, 1.5F, OCT_OVERLAY_DIMMED};

uint32_t oct_axis_color(int axis) {
    static const uint32_t colors[3] = {0xf2555a00, 0x7bd14b00, 0x4a90f500};
    return colors[axis];
}

void oct_draw_line(oct_draw_list *list, oct_vec3 from, oct_vec3 to, oct_overlay_style style) {
    if (list->lines.count < OCT_MAX_PRIMITIVES)
        (void)OCT_LIST_ADD(&list->lines, (oct_overlay_line){{from, to}, style});
}

void oct_draw_triangle(oct_draw_list *list, oct_vec3 a, oct_vec3 b, oct_vec3 c,
                       oct_overlay_style style) {
    if (list->triangles.count < OCT_MAX_PRIMITIVES)
        (void)OCT_LIST_ADD(&list->triangles, (oct_overlay_triangle){{a, b, c}, style});
}

void oct_draw_quad(oct_draw_list *list, const oct_vec3 corners[4], oct_overlay_style style) {
    oct_draw_triangle(list, corners[0], corners[1], corners[2], style);
    oct_draw_triangle(list, corners[0], corners[2], corners[3], style);
}

void oct_draw_loop(oct_draw_list *list, const oct_vec3 corners[4], oct_overlay_style style) {
    for (int i = 0; i < 4; i++)
        oct_draw_line(list, corners[i], corners[(i + 1) % 4], style);
}

void oct_face_corners(oct_box box, oct_face face, oct_vec3 corners[4]) {
    const int axis = oct_face_axis(face), u = (axis + 1) % 3, v = (axis + 2) % 3;
    for (int i = 0; i < 4; i++) {
        oct_point corner = oct_face_is_positive(face) ? box.max : box.min;
        corner.axis[u] = (i == 1 || i == 2 ? box.max : box.min).axis[u];
        corner.axis[v] = (i >= 2 ? box.max : box.min).axis[v];
        corners[i] = oct_vec3_from_ints(corner.axis);
    }
}

void oct_draw_edges(oct_draw_list *list, oct_box box, oct_overlay_style style) {
    oct_vec3 bottom[4], top[4];
    oct_face_corners(box, OCT_FACE_NEG_Z, bottom);
    oct_face_corners(box, OCT_FACE_POS_Z, top);
    oct_draw_loop(list, bottom, style);
    oct_draw_loop(list, top, style);
    for (int i = 0; i < 4; i++)
        oct_draw_line(list, bottom[i], top[i], style);
}

void oct_draw_dot(oct_draw_list *list, oct_vec3 point, uint32_t color) {
    const oct_viewport *viewport = &list->viewport;
    const double radius = 4 * oct_display_scale(viewport) * oct_pixel_width(viewport, point);
    oct_vec3 corners[4];
    for (int i = 0; i < 4; i++)
        corners[i] = oct_vec3_add_scaled(
            point, oct_vec3_from(i % 2 ? viewport->camera.up : viewport->camera.right),
            i < 2 ? radius : -radius);
    oct_draw_quad(list, corners, (oct_overlay_style){color, 0, OCT_OVERLAY_ON_TOP});
}

oct_vec3 oct_circle_point(oct_vec3 centre, int axis, double radius, double radians) {
    return oct_vec3_add_scaled(
        oct_vec3_add_scaled(centre, oct_axis_vector((axis + 1) % 3), radius * cos(radians)),
        oct_axis_vector((axis + 2) % 3), radius * sin(radians));
}

void oct_draw_circle(oct_draw_list *list, oct_vec3 centre, int axis, double radius,
                     oct_overlay_style style) {
    const double step = 2 * OCT_PI / CIRCLE_SEGMENTS;
    for (int i = 0; i < CIRCLE_SEGMENTS; i++)
        oct_draw_line(list, oct_circle_point(centre, axis, radius, i * step),
                      oct_circle_point(centre, axis, radius, (i + 1) * step), style);
}

void oct_highlight_box(oct_draw_list *list, oct_box box, uint32_t color) {
    for (oct_face face = 0; color && face < OCT_FACE_NONE; face++) {
        oct_vec3 corners[4];
        oct_face_corners(box, face, corners);
        oct_draw_quad(list, corners, (oct_overlay_style){color | 0x58, 0, OCT_OVERLAY_HIDDEN});
    }
    oct_draw_edges(list, box, highlight_edge);
}

void oct_highlight_ball(oct_draw_list *list, oct_box box, uint32_t color) {
    const oct_point size = oct_point_minus(box.max, box.min);
    const double radius = oct_chebyshev_distance(box.max, box.min) / 2.0, step = OCT_PI / 16;
    const oct_vec3 centre = oct_box_centre(box);
    for (int axis = 0; axis < 3; axis++) {
        if (size.axis[(axis + 1) % 3] != size.axis[(axis + 2) % 3])
            continue;
        oct_draw_circle(list, centre, axis, radius, highlight_edge);
        for (int i = 0; color && i < 32; i++)
            oct_draw_triangle(list, centre, oct_circle_point(centre, axis, radius, i * step),
                              oct_circle_point(centre, axis, radius, (i + 1) * step),
                              (oct_overlay_style){color | 0x40, 0, OCT_OVERLAY_DIMMED});
    }
}

void oct_draw_text(oct_draw_list *list, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(list->text, sizeof list->text, format, arguments);
    va_end(arguments);
}

void oct_draw_size(oct_draw_list *list, oct_box box) {
    const oct_point size = oct_point_minus(box.max, box.min);
    oct_draw_text(list, "%d × %d × %d", size.x, size.y, size.z);
}
