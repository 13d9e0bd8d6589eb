// The menu bar.
#include "app/viewer/chrome/chrome.h"
#include "os/path.h"

#include <stdio.h>

static void lay_out_recent_files(oct_app *app) {
    if (!oct_ui_begin_menu("Open recent", oct_settings_recent_file(app->settings, 0)))
        return;
    char chosen[OCT_MAX_PATH] = ""; // a copy, since opening changes the list
    const char *path = NULL;
    for (int index = 0; (path = oct_settings_recent_file(app->settings, index)); index++) {
        oct_ui_push_id(index);
        if (oct_ui_menu_item(oct_path_name(path), NULL, false, true))
            snprintf(chosen, sizeof chosen, "%s", path);
        oct_ui_tooltip(oct_path_name(path), NULL, path);
        oct_ui_pop_id();
    }
    oct_ui_separator();
    if (oct_ui_menu_item("Clear the list", NULL, false, true))
        oct_settings_clear_recent_files(app->settings);
    oct_ui_end_menu();
    if (*chosen)
        oct_project_open(app->project, chosen);
}

static void lay_out_items(oct_app *app, const oct_action *action) {
    for (; action->label; action++) {
        char shortcut[OCT_INPUT_BYTES];
        if (action->flags & OCT_STARTS_SECTION)
            oct_ui_separator();
        if (oct_ui_menu_item(action->label, oct_action_shortcut(action, shortcut),
                             oct_action_is_on(app, action), oct_action_is_enabled(app, action)))
            action->run(app, action);
        if (action->on_path == oct_project_open)
            lay_out_recent_files(app);
    }
}

void oct_lay_out_menus(oct_app *app) {
    if (!oct_ui_begin_menu_bar())
        return;
    for (int group = 0; group < OCT_MENU_COUNT; group++)
        if (oct_ui_begin_menu(oct_action_group_titles[group], true)) {
            lay_out_items(app, oct_actions_in(group));
            oct_ui_end_menu();
        }
    oct_ui_end_menu_bar();
}
