// The undo steps. A click goes back or forward to one.
#include "app/viewer/panels/state.h"

#include <math.h>

static void describe(const void *history, int index, oct_list_row *row) {
    snprintf(row->name, sizeof row->name, "%s",
             index == 0 ? "Start" : oct_history_step_name(history, index));
    row->is_dim = index > oct_history_position(history);
    if (index > 0)
        snprintf(row->detail, sizeof row->detail, "%d", index);
}

void oct_history_panel_lay_out(oct_panels *panels, oct_app *app) {
    const oct_history *history = oct_editor_history(app->editor);
    const oct_list list = {"history",
                           oct_history_step_count(history) + 1,
                           oct_history_position(history),
                           fmaxf(oct_ui_room().y - oct_ui_px(8), oct_list_height(0, 4, 4)),
                           .describe = describe,
                           .user = history};
    const oct_list_event event = oct_list_lay_out(&panels->history, &list);
    if (event.action == OCT_LIST_CHOOSE)
        oct_editor_go_to(app->editor, event.index);
}
