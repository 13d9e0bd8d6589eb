// Lays out the panels: at the sides of the viewport, on tabs, and in the drawer under it.
#include "app/viewer/chrome/chrome.h"

#include <math.h>

const oct_panel *oct_first_panel_in(oct_panel_place place) {
    for (const oct_panel *panel = oct_panel_table; panel->title; panel++)
        if (panel->place == place)
            return panel;
    return NULL;
}

// Long work opens its tab when it starts, and shows its progress under the tab's button.
static void follow_task(oct_chrome *chrome, const oct_panel *panel, float width) {
    const oct_task *task = panel->task(chrome->panels);
    bool *has_task = &chrome->has_task[panel - oct_panel_table];
    if (task && !*has_task)
        chrome->tab = panel;
    *has_task = task != NULL;
    if (!task)
        return;
    const oct_xy next = oct_ui_cursor();
    oct_ui_set_cursor((oct_xy){next.x, next.y - oct_ui_px(6)});
    oct_ui_progress((float)oct_task_progress(task), (oct_xy){width, oct_ui_px(6)});
    oct_ui_set_cursor(next);
}

void oct_lay_out_tabs(oct_chrome *chrome) {
    const oct_panel *left = chrome->is_narrow ? oct_first_panel_in(OCT_PANEL_LEFT) : NULL;
    int count = left != NULL;
    for (const oct_panel *panel = oct_panel_table; panel->title; panel++)
        count += panel->place == OCT_PANEL_TAB;
    const float side = oct_ui_room().x;
    const float height =
        fminf(side, floorf(oct_ui_room().y / fmaxf((float)count, 1)) - oct_ui_px(5));
    for (const oct_panel *panel = oct_panel_table; panel->title; panel++) {
        const bool is_open = panel == chrome->tab;
        if ((panel->place == OCT_PANEL_TAB || panel == left) &&
            oct_ui_tile_button(&(oct_ui_tile){panel->title, panel->icon, .size = {side, height},
                                              .is_on = is_open, .on_color = OCT_UI_SELECTED}))
            chrome->tab = is_open ? NULL : panel;
        if (panel->task)
            follow_task(chrome, panel, side);
    }
}

void oct_lay_out_panels(oct_chrome *chrome, oct_app *app, const oct_panel *first) {
    for (const oct_panel *panel = first; panel->title; panel++) {
        if (panel > first) {
            if (panel->place != OCT_PANEL_BELOW && panel->place != OCT_PANEL_LEFT)
                return;
            oct_ui_space((oct_xy){0, oct_ui_px(2)});
            oct_ui_separator();
        }
        oct_ui_push_name(panel->title);
        if (oct_ui_section(panel->title, &chrome->is_folded[panel - oct_panel_table]))
            panel->lay_out(chrome->panels, app);
        oct_ui_pop_id();
    }
}

// Dragging the drawer's title sets its height.
void oct_lay_out_drawer(oct_chrome *chrome, oct_app *app, float window_height) {
    const oct_panel *panel = oct_first_panel_in(OCT_PANEL_DRAWER);
    const float row = oct_ui_row_height();
    const float bottom = oct_ui_cursor().y + oct_ui_room().y;
    oct_ui_hot_spot("Height", (oct_xy){oct_ui_room().x - row, row});
    const oct_rect title = oct_ui_item_rect();
    if (oct_ui_item_is_active())
        chrome->drawer_share =
            fminf(fmaxf(bottom - oct_ui_pointer().y + row, 4 * row) / window_height, 0.7F);
    oct_ui_draw_rect(
        (oct_rect){title.x + (title.width - row) / 2, title.y + row / 3, 2 * row, oct_ui_px(3)},
        oct_ui_item_is_hovered() ? OCT_UI_DIM : OCT_UI_HOVERED, oct_ui_px(2), 0);
    oct_ui_draw_bold_text(title, 0, OCT_UI_TEXT, panel->title);
    oct_ui_same_line(0);
    if (oct_ui_tile_button(&(oct_ui_tile){"Close", .icon = OCT_ICON_CLOSE}))
        app->shows_console = false;
    panel->lay_out(chrome->panels, app);
}
