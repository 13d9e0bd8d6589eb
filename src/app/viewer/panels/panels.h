// The panels beside and under the viewport, and the dialogs.
#ifndef OCT_APP_VIEWER_PANELS_PANELS_H
#define OCT_APP_VIEWER_PANELS_PANELS_H

#include "app/editor/icons.h"
#include "app/viewer/app.h"

// What the panels remember between frames.
typedef struct oct_panels oct_panels;

typedef enum oct_panel_place {
    OCT_PANEL_LEFT,   // always in view, or the first tab in a narrow window
    OCT_PANEL_TAB,    // starts a tab on the right
    OCT_PANEL_BELOW,  // on the same tab as the panel before it
    OCT_PANEL_DRAWER, // the console's place, under the viewport
} oct_panel_place;

typedef struct oct_panel {
    const char *title;
    oct_icon icon;
    oct_panel_place place;
    // Lays out what is under the title, about 220 points wide on the left and 250 on the right.
    void (*lay_out)(oct_panels *panels, oct_app *app);
    // Returns its running background task, or NULL. The pointer may be NULL itself.
    const oct_task *(*task)(const oct_panels *panels);
} oct_panel;

enum { OCT_MAX_PANELS = 16 };

// In the order of their places, and ended by a row without a title.
extern const oct_panel oct_panel_table[];

oct_panels *oct_panels_create(oct_wakeup wakeup, oct_error *error);
// Accepts NULL.
void oct_panels_destroy(oct_panels *panels);
// Called in every frame, outside any area: lays out the dialogs and collects background work.
void oct_panels_update(oct_panels *panels, oct_app *app);

#endif
