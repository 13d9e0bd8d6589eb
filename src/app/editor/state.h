// The editor, as the files of this folder see it.
#ifndef OCT_APP_EDITOR_STATE_H
#define OCT_APP_EDITOR_STATE_H

#include "app/editor/commands/console.h"
#include "app/editor/tools/gesture.h"

typedef OCT_LIST(oct_console_line) oct_console_lines;

struct oct_editor {
    oct_waker waker;
    oct_held_scene *settled; // the history's present state
    oct_held_scene *present; // the same, with the drag under way
    oct_held_scene *shown;   // the same, less what `cut` hides
    oct_cutting_plane cut;
    oct_history *history;
    char adjusting[OCT_MAX_NAME_BYTES]; // the name of the open group of steps, or empty
    uint64_t revision, change_count;
    uint64_t version_base, last_version;
    oct_held_scene *clipboard; // may be NULL, or of an earlier scene's pool
    oct_floating_trail trail;
    oct_command_queue line;
    oct_editor_message message;

    oct_tool_settings settings;
    oct_pointer pointer; // the latest, whether or not its turn has come
    bool has_pointer, is_pressed;
    oct_tool_id pressed_tool;
    oct_gesture gesture; // under way while it has a `shown`

    oct_inspector inspector;
    oct_probe *probe;
    oct_pointer probe_pointer;
    oct_console_lines console;
    struct oct_interpreter *interpreter; // NULL until a line is run in this scene
    struct oct_overlay_cache *overlay;   // the guides, and what is kept of them between frames
};

// Makes a scene the present one, which is not yet a step.
void oct_editor_show(oct_editor *editor, oct_held_scene *scene);
// Makes it the history's present state too. The caller has brought the history there.
void oct_editor_settle(oct_editor *editor, oct_held_scene *scene);
// Makes it a step, unless it is untouched. If that fails, the settled scene comes back.
bool oct_editor_record(oct_editor *editor, oct_held_scene *scene, const char *name);
// Ends a drag or a slider's step as it stands, before other work. Returns the scene.
const oct_held_scene *oct_editor_come_to_rest(oct_editor *editor);

// Ends the drag under way, if any, as a step or by taking it back.
void oct_editor_end_gesture(oct_editor *editor, bool is_kept);
// What a press would begin where the pointer is. It borrows the shown scene.
oct_gesture oct_editor_aim(const oct_editor *editor, const oct_pointer *pointer,
                           const oct_tool_settings *settings);

// Marches the probe again, if there is one.
void oct_editor_follow_probe(oct_editor *editor);
// Both let go of all that lies in the scene's pool.
void oct_editor_forget_variables(oct_editor *editor);
void oct_editor_forget_guides(oct_editor *editor);

#endif
