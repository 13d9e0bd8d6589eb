// Makes guides. What passes OCT_MAX_GUIDES, or finds no memory, is left out.
#ifndef OCT_APP_EDITOR_OVERLAY_DRAW_H
#define OCT_APP_EDITOR_OVERLAY_DRAW_H

#include "app/editor/overlay/overlay.h"
#include "trace/ray.h"

// 0xRRGGBB00, to which an opacity is added.
#define OCT_WHITE 0xffffff00U
#define OCT_RED 0xff453a00U
#define OCT_YELLOW 0xffd60a00U
#define OCT_CYAN 0x4cc2ff00U

typedef struct oct_overlay_builder {
    oct_guides *guides;
    const oct_viewport *viewport;
} oct_overlay_builder;

uint32_t oct_axis_color(int axis);

void oct_draw_line(oct_overlay_builder *canvas, oct_dvec from, oct_dvec to, oct_guide_style style);
void oct_draw_triangle(oct_overlay_builder *canvas, oct_dvec a, oct_dvec b, oct_dvec c,
                       oct_guide_style style);
// Both take four corners in order.
void oct_draw_quad(oct_overlay_builder *canvas, const oct_dvec corners[4], oct_guide_style style);
void oct_draw_loop(oct_overlay_builder *canvas, const oct_dvec corners[4], oct_guide_style style);
void oct_face_corners(oct_box box, oct_face face, oct_dvec corners[4]);
void oct_draw_edges(oct_overlay_builder *canvas, oct_box box, oct_guide_style style);

// A few pixels wide, on top.
void oct_draw_dot(oct_overlay_builder *canvas, oct_dvec point, uint32_t color);

// The point of a circle about the axis, counterclockwise from the next axis.
oct_dvec oct_circle_point(oct_dvec centre, int axis, double radius, double radians);
void oct_draw_circle(oct_overlay_builder *canvas, oct_dvec centre, int axis, double radius,
                     oct_guide_style style);

// What a tool is about to change: a box, or the ball or disc that fills it. A colour of 0 is no
// tint.
void oct_highlight_box(oct_overlay_builder *canvas, oct_box box, uint32_t color);
void oct_highlight_ball(oct_overlay_builder *canvas, oct_box box, uint32_t color);

OCT_PRINTF(2) void oct_draw_text(oct_overlay_builder *canvas, const char *format, ...);
// "3 × 4 × 5"
void oct_draw_size(oct_overlay_builder *canvas, oct_box box);

#endif
