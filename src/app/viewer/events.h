// Passes SDL's events to the widgets, or turns them into actions.
#ifndef OCT_APP_VIEWER_EVENTS_H
#define OCT_APP_VIEWER_EVENTS_H

#include "app/viewer/chrome/chrome.h"

#include <SDL.h>

typedef struct oct_event_handler {
    // The owner sets these.
    oct_app *app;
    const oct_chrome *chrome;
    // Updates the app and lays out the widgets, so that each press sees the effect of the last.
    void (*refresh)(void *user);
    void *user;
    float density; // the window's

    // As of the last event handled, which SDL's own state may be ahead of.
    SDL_Point pointer; // in pixels
    int modifiers;
    bool is_space_held;
    int button;      // that drags in the viewport; 0 if there is none
    SDL_Point press; // where it went down
    bool has_moved;  // since the press, too far for a click
    bool was_key_taken, is_closing;
    bool is_terminated; // by a signal, so no question is asked about unsaved work
} oct_event_handler;

void oct_handle_event(oct_event_handler *events, SDL_Event event);
// Call it after each layout, which may have put something else under the pointer.
void oct_follow_layout(oct_event_handler *events);

#endif
