// One use of a tool, from a press to its release. A highlight is a gesture that has not begun.
#ifndef OCT_APP_EDITOR_TOOLS_GESTURE_H
#define OCT_APP_EDITOR_TOOLS_GESTURE_H

#include "app/editor/command_queue.h"
#include "app/editor/overlay/draw.h"
#include "app/editor/pick.h"

typedef struct oct_gesture {
    const oct_tool *tool;
    oct_tool_settings settings;
    oct_cutting_plane cut;
    oct_held_scene *shown; // at the press. All picks are in it, so a drag never meets its own work
    oct_pointer press, previous, pointer;
    oct_pick pick; // at the press
    bool has_moved, is_released;
    const char *refusal; // why it cannot begin
    const char *note;    // why it has changed nothing

    // The tool's own.
    oct_mode mode;
    oct_point anchor, end; // where it acts at the press, and now
    int32_t amount;        // a radius, or a distance along the face's normal
    oct_box subject;       // what the handles hold
    int handle;
    double degrees;
} oct_gesture;

// `aim` and `drag` run on the interface thread, and say whether to call `apply`, on a task.
typedef struct oct_tool_handlers {
    bool (*aim)(oct_gesture *gesture);
    bool (*drag)(oct_gesture *gesture); // after a move or the release. May be NULL
    void (*apply)(const oct_gesture *gesture, oct_work *work);
    void (*draw)(const oct_gesture *gesture, oct_overlay_builder *canvas);
    // May be NULL. The voxels that a click would take, for the highlight.
    oct_tree (*region)(const oct_gesture *gesture, oct_steps *steps);
    // `apply` gets every move, and the scene as it last left it. Otherwise it starts afresh.
    bool is_stroke;
    bool has_handles; // and so a `subject`
} oct_tool_handlers;

extern const oct_tool_handlers oct_brush_handlers, oct_pick_handlers, oct_fill_handlers,
    oct_line_handlers, oct_box_handlers, oct_sphere_handlers, oct_extrude_handlers,
    oct_select_handlers, oct_move_handlers, oct_rotate_handlers;

// With each value brought into its range.
oct_tool_settings oct_settings_checked(const oct_tool_settings *settings, const oct_scene *scene);

static inline oct_value oct_settings_value(const oct_tool_settings *settings) {
    return oct_value_of(settings->color, (uint32_t)settings->material);
}

// Where a pick acts: before the face if the gesture adds, and otherwise behind it.
static inline oct_point oct_place_of(const oct_gesture *gesture, const oct_pick *pick) {
    return gesture->mode == OCT_ADD ? pick->front : pick->voxel;
}

// Sets the mode, which Shift swaps between adding and erasing, and the anchor. False if refused.
bool oct_gesture_anchor(oct_gesture *gesture, oct_mode mode);
// Moves `end`, and says whether that is a change.
bool oct_gesture_reach(oct_gesture *gesture, oct_point end);
// The place under the pointer on a voxel or else, unless `takes_ground`, in the anchor's plane.
oct_point oct_gesture_far_place(const oct_gesture *gesture, bool takes_ground);
// The shown voxels that the settings' region takes with the one that was pressed.
oct_tree oct_gesture_region(const oct_gesture *gesture, oct_steps *steps);
// The colour of its highlight, with no opacity.
uint32_t oct_gesture_color(const oct_gesture *gesture);

#endif
