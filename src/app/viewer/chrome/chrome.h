// All that surrounds the picture: menus, tool bars, the panels' places, the gizmo and the status.
#ifndef OCT_APP_VIEWER_CHROME_CHROME_H
#define OCT_APP_VIEWER_CHROME_CHROME_H

#include "app/viewer/panels/panels.h"
#include "app/viewer/ui/ui.h"

// The owner sets `panels` and zeroes the rest.
typedef struct oct_chrome {
    oct_panels *panels;
    // As of the last frame.
    oct_rect viewport;
    bool is_viewport_hovered;

    bool has_width, is_narrow; // then panels are closed until they are asked for
    const oct_panel *tab;      // the first panel on the right; NULL if that side is closed
    bool is_folded[OCT_MAX_PANELS], is_working[OCT_MAX_PANELS];
    float drawer_share; // of the height; 0 for the usual
    oct_xy gizmo_grip;  // where the pointer was, while it holds the gizmo
    bool is_gizmo_held, is_gizmo_dragged;
} oct_chrome;

// Between oct_ui_begin_frame and oct_ui_end_frame. It resizes the studio's viewport.
void oct_chrome_lay_out(oct_chrome *chrome, oct_app *studio, oct_xy window);

#endif
