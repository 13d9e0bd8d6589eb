// The one table of what the user can do. It drives the menus, the shortcuts, the buttons with their
// tooltips, and the help.
#ifndef OCT_APP_VIEWER_ACTIONS_H
#define OCT_APP_VIEWER_ACTIONS_H

#include "app/editor/icons.h"
#include "app/viewer/app.h"

typedef enum oct_action_group {
    OCT_GROUP_FILE,
    OCT_GROUP_EDIT,
    OCT_GROUP_SELECTION,
    OCT_GROUP_TOOLS,
    OCT_GROUP_VIEW,
    OCT_GROUP_PICTURE,
    OCT_GROUP_HELP,
    OCT_MENU_COUNT, // the rest are only in the help
    OCT_GROUP_POINTER = OCT_MENU_COUNT,
    OCT_GROUP_FLIGHT, // while flying; then they come before the others
    OCT_GROUP_COUNT,
} oct_action_group;

extern const char *const oct_action_group_titles[OCT_GROUP_COUNT];

enum {
    OCT_REPEATS = 1,         // while its key is held
    OCT_STARTS_SECTION = 2,  // its menu has a separator above it
    OCT_WORKS_IN_FIELDS = 4, // while a text field or a dialog has the focus
    OCT_CLOSES_ITSELF = 8,   // it works in the dialog or the field that it has opened
    OCT_IS_HELD = 16,        // until its key is released; `x` is its bit of the flight keys
};

typedef struct oct_action oct_action;

struct oct_action {
    const char *label;
    const char *inputs; // such as "Ctrl+Y, Ctrl+Shift+Z", "Alt+Drag" or "Scroll"; may be NULL
    void (*run)(oct_app *app, const oct_action *action);
    int x, y; // a choice, a direction, or the angles of a view
    unsigned flags;
    oct_icon icon;
    // Each may be NULL.
    bool (*is_on)(const oct_app *app, const oct_action *action);
    bool (*is_enabled)(const oct_app *app);
    // The function to call, for a `run` that only forwards.
    void (*on_editor)(oct_editor *editor);
    void (*on_project)(oct_project *project);
    void (*on_path)(oct_project *project, const char *path);
};

// A group's rows, which end with one that has no label.
const oct_action *oct_actions_in(int group);

// The label must be in the table.
const oct_action *oct_action_labelled(const char *label);
// What an input is bound to now, in any letter case; or NULL.
const oct_action *oct_action_for(const oct_app *app, const char *input);

bool oct_action_is_on(const oct_app *app, const oct_action *action);
bool oct_action_is_enabled(const oct_app *app, const oct_action *action);

// Does what the input is bound to. False if that is nothing. `is_repeat` marks a held key.
bool oct_action_run(oct_app *app, const char *input, bool is_repeat);
// Call it when a key is released.
void oct_action_end(oct_app *app, const char *input);

enum { OCT_INPUT_BYTES = 64 };

// The first of its inputs, or an empty text.
const char *oct_action_shortcut(const oct_action *action, char text[OCT_INPUT_BYTES]);

#endif
