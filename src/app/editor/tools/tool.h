// The tools, their settings, and the pointer input that drives them.
#ifndef OCT_APP_EDITOR_TOOLS_TOOL_H
#define OCT_APP_EDITOR_TOOLS_TOOL_H

#include "app/editor/editor.h"
#include "app/editor/viewport.h"

typedef enum oct_tool_id {
    OCT_TOOL_ADD,
    OCT_TOOL_ERASE,
    OCT_TOOL_PAINT,
    OCT_TOOL_PICK,
    OCT_TOOL_FILL,
    OCT_TOOL_LINE,
    OCT_TOOL_BOX,
    OCT_TOOL_SPHERE,
    OCT_TOOL_EXTRUDE,
    OCT_TOOL_SELECT,
    OCT_TOOL_MOVE,
    OCT_TOOL_ROTATE,
    OCT_TOOL_COUNT,
} oct_tool_id;

// The settings that a tool heeds, so that a panel can show only those.
enum {
    OCT_USES_BRUSH_SIZE = 1,
    OCT_USES_BRUSH_SHAPE = 2,
    OCT_USES_SHAPE_MODE = 4,
    OCT_USES_MIRROR = 8,
    OCT_USES_REGION = 16, // `region` and `tolerance`
    OCT_USES_SNAP = 32,
};

typedef struct oct_tool {
    const char *name; // "Pick colour"
    const char *icon; // a key in lower case: "pick"
    const char *hint; // a line for the status bar
    unsigned uses;
    const struct oct_tool_handlers *handlers;
} oct_tool;

extern const oct_tool oct_tools[OCT_TOOL_COUNT];

enum { OCT_MAX_BRUSH_SIZE = 256 };

typedef enum oct_brush_shape { OCT_BRUSH_CUBE, OCT_BRUSH_BALL } oct_brush_shape;

// What a click takes with the voxel under it. For extruding, only within that voxel's flat face.
typedef enum oct_region {
    OCT_REGION_PATCH,     // the connected voxels of its colour
    OCT_REGION_CONNECTED, // the connected voxels of any colour
    OCT_REGION_COLOR,     // the voxels of its colour, connected or not
} oct_region;

typedef struct oct_tool_settings {
    oct_tool_id tool;
    uint32_t color; // 0xRRGGBB
    int material;   // one that the scene lacks counts as 0
    int brush_size; // across, 1 to OCT_MAX_BRUSH_SIZE. Also a line's width and a box's thickness
    oct_brush_shape brush_shape;
    bool is_brush_flat;  // one voxel thick, on the face under the pointer
    oct_mode shape_mode; // of line, box and sphere: OCT_ADD, OCT_CARVE or OCT_PAINT
    bool mirrors[3];
    double mirror_at[3]; // each plane's place on its axis, rounded to a whole or half voxel
    oct_region region;
    int tolerance;       // by which red, green and blue may differ within a colour, to 255
    double snap_degrees; // of rotating; 0 is none
} oct_tool_settings;

// Change them freely. A drag keeps those that it began with.
oct_tool_settings *oct_editor_settings(oct_editor *editor);
// Puts the mirror planes through the middle of the selection, or of all voxels.
void oct_editor_centre_mirrors(oct_editor *editor);

// For the tool's button. Send a move when the camera or the modifiers change, too.
void oct_editor_pointer_move(oct_editor *editor, const oct_pointer *pointer);
void oct_editor_pointer_press(oct_editor *editor, const oct_pointer *pointer);
void oct_editor_pointer_release(oct_editor *editor, const oct_pointer *pointer);
// Takes the drag back, as for Escape. False if there is none.
bool oct_editor_pointer_cancel(oct_editor *editor);
// The pointer has left the picture, so nothing is highlighted. A drag goes on.
void oct_editor_pointer_leave(oct_editor *editor);
// From a press to its release or cancel.
bool oct_editor_is_dragging(const oct_editor *editor);

#endif
