// The window's layout around the viewport: menus, tool bars, panels, axis gizmo and status bar.
#ifndef OCT_APP_VIEWER_CHROME_CHROME_H
#define OCT_APP_VIEWER_CHROME_CHROME_H

#include "app/viewer/actions.h"
#include "app/viewer/panels/panels.h"
#include "app/viewer/ui/controls.h"

// The owner sets `panels` and zeroes the rest.
typedef struct oct_chrome {
    oct_panels *panels;
    // As of the last frame.
    oct_rect viewport;
    bool is_viewport_hovered;

    bool has_width, is_narrow; // a narrow window opens panels only on request
    const oct_panel *tab;      // the first panel on the right; NULL if that side is closed
    bool is_folded[OCT_MAX_PANELS], has_task[OCT_MAX_PANELS];
    float drawer_share;   // of the window's height; 0 for the default
    oct_xy gizmo_pointer; // the pointer's last position while it drags the gizmo
    bool is_gizmo_held, is_gizmo_dragged;
} oct_chrome;

// Call it between oct_ui_begin_frame and oct_ui_end_frame. It resizes the app's viewport.
void oct_chrome_lay_out(oct_chrome *chrome, oct_app *app, oct_xy window);

// ---- Its parts, which oct_chrome_lay_out calls

// In points. The two sides are equal, which keeps the scene in the middle of the window.
enum { OCT_RAIL_WIDTH = 44, OCT_RAIL_MARGIN = 5, OCT_SIDE_WIDTH = 260 };

void oct_lay_out_menus(oct_app *app);
void oct_lay_out_help(oct_app *app);

// Each of these fills the current area.
void oct_lay_out_tools(oct_app *app);
void oct_lay_out_tool_options(oct_app *app);
void oct_lay_out_status(oct_app *app);
void oct_lay_out_tabs(oct_chrome *chrome);
// The panels from `first` up to the next tab.
void oct_lay_out_panels(oct_chrome *chrome, oct_app *app, const oct_panel *first);
void oct_lay_out_drawer(oct_chrome *chrome, oct_app *app, float window_height);

// For when there is no status bar: the message, if any, at the foot of the viewport.
void oct_draw_message(const oct_app *app, oct_rect viewport);
// In the viewport's corner. Returns whether the pointer is over it.
bool oct_lay_out_gizmo(oct_chrome *chrome, oct_app *app);

// NULL if there is none.
const oct_panel *oct_first_panel_in(oct_panel_place place);

#endif
