// One use of a tool, from a press to its release. Hovering makes one too, to draw the highlight.
#ifndef OCT_APP_EDITOR_TOOLS_GESTURE_H
#define OCT_APP_EDITOR_TOOLS_GESTURE_H

#include "app/editor/tools/tool.h"

struct oct_gesture {
    const oct_tool *tool;
    oct_tool_settings settings;
    oct_cutting_plane cut;
    oct_shared_scene *displayed; // at the press. Picking in it, a drag never hits its own voxels
    oct_pointer press, previous, pointer;
    oct_pick pick; // at the press
    bool has_moved, is_released;
    const char *refusal;   // set by the tool's `press` if it cannot begin, to tell the user why
    const char *step_name; // of the undo step: at first the tool's name

    // The tool's own.
    oct_mode mode;
    oct_point anchor, end; // the cells where it acts at the press, and now
    int32_t amount;        // a radius, or a distance along the face's normal
    oct_box target_bounds; // of the edit target, for a tool with handles
    int handle;
    double degrees;
};

// The gesture that a press at the pointer would begin. It borrows the displayed scene.
oct_gesture oct_gesture_at(const oct_editor *editor, const oct_pointer *pointer,
                           const oct_tool_settings *settings);

// The cell that a pick edits: in front of the face when adding, and otherwise behind it.
static inline oct_point oct_gesture_cell(const oct_gesture *gesture, const oct_pick *pick) {
    return gesture->mode == OCT_ADD ? pick->front : pick->voxel;
}

// Sets the mode, which Shift swaps between adding and erasing, and the anchor. False if refused.
bool oct_gesture_begin(oct_gesture *gesture, oct_mode mode);
// Returns whether `end` has changed.
bool oct_gesture_set_end(oct_gesture *gesture, oct_point end);
// The cell under the pointer: on a voxel, or on the ground if `includes_ground`, or else in the
// plane of the anchor.
oct_point oct_gesture_pointer_cell(const oct_gesture *gesture, bool includes_ground);
// The displayed voxels that form a region with the pressed one, by the settings.
oct_tree oct_gesture_region(const oct_gesture *gesture, oct_steps *steps);
// The colour of its highlight, with no opacity.
uint32_t oct_gesture_color(const oct_gesture *gesture);

#endif
