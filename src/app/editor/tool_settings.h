// The options that the user sets for the tools.
#ifndef OCT_APP_EDITOR_TOOL_SETTINGS_H
#define OCT_APP_EDITOR_TOOL_SETTINGS_H

#include "edit/edit.h"

enum { OCT_MAX_BRUSH_SIZE = 256 };

typedef enum oct_brush_shape { OCT_BRUSH_CUBE, OCT_BRUSH_BALL } oct_brush_shape;

// Which voxels a click takes with the one under it. For extruding, only within its flat face.
typedef enum oct_region {
    OCT_REGION_PATCH,     // the connected voxels of its colour
    OCT_REGION_CONNECTED, // the connected voxels of any colour
    OCT_REGION_COLOR,     // the voxels of its colour, connected or not
} oct_region;

typedef struct oct_tool_settings {
    const struct oct_tool *tool;
    uint32_t color; // 0xRRGGBB
    int material;   // one that the scene lacks counts as 0
    int brush_size; // across, 1 to OCT_MAX_BRUSH_SIZE. Also a line's width and a box's thickness
    oct_brush_shape brush_shape;
    bool is_brush_flat;  // one voxel thick, on the face under the pointer
    oct_mode shape_mode; // of line, box and sphere: OCT_ADD, OCT_CARVE or OCT_PAINT
    bool mirrors[3];
    double mirror_at[3]; // each plane's position on its axis, rounded to a half voxel
    oct_region region;
    int tolerance;       // how much each of red, green and blue may differ, up to 255
    double snap_degrees; // of rotating; 0 is none
} oct_tool_settings;

static inline oct_value oct_settings_value(const oct_tool_settings *settings) {
    return oct_value_of(settings->color, (uint32_t)settings->material);
}

#endif
