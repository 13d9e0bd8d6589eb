// The list of tools, and the pointer input that drives them.
#ifndef OCT_APP_EDITOR_TOOLS_TOOL_H
#define OCT_APP_EDITOR_TOOLS_TOOL_H

#include "app/editor/command_queue.h"
#include "app/editor/draw_list.h"
#include "app/editor/icons.h"

// One row for each tool, in the order of the tool bar and the menu. ROW(box) names the descriptor
// oct_box_tool, which a file of this folder defines.
// clang-format off
#define OCT_TOOL_LIST(ROW)                                                                         \
    ROW(add) ROW(erase) ROW(paint) ROW(color_picker) ROW(fill)                                     \
    ROW(line) ROW(box) ROW(sphere) ROW(extrude)                                                    \
    ROW(select) ROW(move) ROW(rotate)
// clang-format on

// The settings that a tool uses, so that the interface can show only those.
enum {
    OCT_USES_BRUSH_SIZE = 1,
    OCT_USES_BRUSH_SHAPE = 2,
    OCT_USES_SHAPE_MODE = 4,
    OCT_USES_MIRROR = 8,  // Ctrl also turns such a tool into the colour picker
    OCT_USES_REGION = 16, // `region` and `tolerance`
    OCT_USES_SNAP = 32,
    OCT_USES_COLOR = 64,
    OCT_USES_BRUSH = OCT_USES_BRUSH_SIZE | OCT_USES_BRUSH_SHAPE | OCT_USES_MIRROR,
};

typedef struct oct_gesture oct_gesture;

typedef struct oct_tool {
    struct {
        const char *name; // of its menu item and its undo steps
        const char *key;  // its shortcut. May be NULL
        oct_icon icon;
        const char *hint; // a line for the status bar and the tooltip
    };
    struct {
        // These two run on the interface thread, and return whether to call `apply`, on a task.
        // `press` is also called while the pointer hovers, so it must change only the gesture.
        bool (*press)(oct_gesture *gesture);
        bool (*drag)(oct_gesture *gesture); // after a move or the release. May be NULL
        void (*apply)(const oct_gesture *gesture, oct_command *command);
        void (*draw)(const oct_gesture *gesture, oct_draw_list *list);
    };
    unsigned uses;
    bool starts_section; // the menu and the tool bar have a separator before it
    // `apply` gets every move, and the scene as it last left it. Otherwise it starts afresh.
    bool is_stroke;
    bool has_handles; // around the gesture's `target_bounds`
    // May be NULL. The voxels that a click would act on, for the highlight.
    oct_tree (*region)(const oct_gesture *gesture, oct_steps *steps);
    // May be NULL. Changes the editor's settings from what is under the pointer during a drag.
    void (*sample)(const oct_pick *pick, oct_tool_settings *settings);
} oct_tool;

#define OCT_DECLARE_TOOL(name) extern const oct_tool oct_##name##_tool;
#define OCT_TOOL_INDEX(name) OCT_TOOL_INDEX_##name,
OCT_TOOL_LIST(OCT_DECLARE_TOOL)
enum { OCT_TOOL_LIST(OCT_TOOL_INDEX) OCT_TOOL_COUNT };

extern const oct_tool *const oct_tools[OCT_TOOL_COUNT];

// Puts the mirror planes through the middle of the selection, or of all voxels.
void oct_editor_centre_mirrors(oct_editor *editor);

// For the tool's button. Send a move when the camera or the modifiers change, too.
void oct_editor_pointer_move(oct_editor *editor, const oct_pointer *pointer);
void oct_editor_pointer_press(oct_editor *editor, const oct_pointer *pointer);
void oct_editor_pointer_release(oct_editor *editor, const oct_pointer *pointer);
// Discards the drag, as for Escape. False if there is none.
bool oct_editor_pointer_cancel(oct_editor *editor);
// The pointer has left the viewport, so nothing is highlighted. A drag goes on.
void oct_editor_pointer_leave(oct_editor *editor);

#endif
