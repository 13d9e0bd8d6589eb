// A list of world-space triangles and lines, which the window draws over the image in that order.
// Primitives past OCT_MAX_PRIMITIVES, or for which there is no memory, are left out.
#ifndef OCT_APP_EDITOR_DRAW_LIST_H
#define OCT_APP_EDITOR_DRAW_LIST_H

#include "app/editor/viewport.h"
#include "base/list.h"

// 0xRRGGBB00, to which an opacity is added.
#define OCT_WHITE 0xffffff00U
#define OCT_RED 0xff453a00U
#define OCT_YELLOW 0xffd60a00U
#define OCT_CYAN 0x4cc2ff00U

enum { OCT_MAX_PRIMITIVES = 16384 }; // of each kind

// How the parts behind voxels are drawn. A primitive that lies exactly on a face counts as in
// front.
typedef enum oct_overlay_depth {
    OCT_OVERLAY_HIDDEN,
    OCT_OVERLAY_DIMMED,
    OCT_OVERLAY_ON_TOP,
} oct_overlay_depth;

typedef struct oct_overlay_style {
    uint32_t color; // 0xRRGGBBAA: sRGB, and opacity
    float width;    // of a line, in pixels at a display scale of 1
    oct_overlay_depth depth;
} oct_overlay_style;

typedef struct oct_overlay_line {
    oct_vec3 ends[2];
    oct_overlay_style style;
} oct_overlay_line;

// Two-sided.
typedef struct oct_overlay_triangle {
    oct_vec3 corners[3];
    oct_overlay_style style;
} oct_overlay_triangle;

typedef struct oct_draw_list {
    oct_viewport viewport; // that it is built for
    OCT_LIST(oct_overlay_line) lines;
    OCT_LIST(oct_overlay_triangle) triangles;
    char text[96]; // for the status bar: the size, distance or angle of a drag, or empty
} oct_draw_list;

uint32_t oct_axis_color(int axis);

void oct_draw_line(oct_draw_list *list, oct_vec3 from, oct_vec3 to, oct_overlay_style style);
void oct_draw_triangle(oct_draw_list *list, oct_vec3 a, oct_vec3 b, oct_vec3 c,
                       oct_overlay_style style);
// Both take four corners in order.
void oct_draw_quad(oct_draw_list *list, const oct_vec3 corners[4], oct_overlay_style style);
void oct_draw_loop(oct_draw_list *list, const oct_vec3 corners[4], oct_overlay_style style);
void oct_face_corners(oct_box box, oct_face face, oct_vec3 corners[4]);
void oct_draw_edges(oct_draw_list *list, oct_box box, oct_overlay_style style);

// A few pixels wide, on top.
void oct_draw_dot(oct_draw_list *list, oct_vec3 point, uint32_t color);

// The point of a circle about the axis, counterclockwise from the next axis.
oct_vec3 oct_circle_point(oct_vec3 centre, int axis, double radius, double radians);
void oct_draw_circle(oct_draw_list *list, oct_vec3 centre, int axis, double radius,
                     oct_overlay_style style);

// Highlights what a tool would change: a box, or the ball or disc in it. A colour of 0 is no tint.
void oct_highlight_box(oct_draw_list *list, oct_box box, uint32_t color);
void oct_highlight_ball(oct_draw_list *list, oct_box box, uint32_t color);

OCT_PRINTF(2) void oct_draw_text(oct_draw_list *list, const char *format, ...);
// "3 × 4 × 5"
void oct_draw_size(oct_draw_list *list, oct_box box);

#endif
