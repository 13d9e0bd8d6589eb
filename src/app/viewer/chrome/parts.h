// The parts of the chrome.
#ifndef OCT_APP_VIEWER_CHROME_PARTS_H
#define OCT_APP_VIEWER_CHROME_PARTS_H

#include "app/viewer/actions.h"
#include "app/viewer/chrome/chrome.h"
#include "app/viewer/ui/controls.h"

// In points. The two sides are equal, which keeps the scene in the middle of the window.
enum { OCT_RAIL_WIDTH = 44, OCT_RAIL_MARGIN = 5, OCT_SIDE_WIDTH = 260 };

void oct_lay_out_menus(oct_app *studio);
void oct_lay_out_help(oct_app *studio);

// Each of these fills the current area.
void oct_lay_out_tools(oct_app *studio);
void oct_lay_out_tool_options(oct_app *studio);
void oct_lay_out_status(oct_app *studio);
void oct_lay_out_tabs(oct_chrome *chrome);
// The panels from `first` up to the next tab.
void oct_lay_out_panels(oct_chrome *chrome, oct_app *studio, const oct_panel *first);
void oct_lay_out_drawer(oct_chrome *chrome, oct_app *studio, float window_height);

// For when there is no status bar: the message, if any, at the foot of the viewport.
void oct_draw_message(const oct_app *studio, oct_rect viewport);
// In the viewport's corner. Returns whether the pointer is over it.
bool oct_lay_out_gizmo(oct_chrome *chrome, oct_app *studio);

// NULL if there is none.
const oct_panel *oct_first_panel_in(oct_panel_place place);

#endif
