// Gives SDL's events to the interface, or turns them into the studio's actions.
#ifndef OCT_APP_VIEWER_INPUT_H
#define OCT_APP_VIEWER_INPUT_H

#include "app/viewer/chrome/chrome.h"

#include <SDL.h>

typedef struct oct_controls {
    // The owner sets these.
    oct_app *studio;
    const oct_chrome *chrome;
    // Brings the studio and the interface up to date, so that each press meets what the last left.
    void (*catch_up)(void *user);
    void *user;
    float density; // as oct_window_density

    // As of the last event handled, which SDL's own state may be ahead of.
    SDL_Point pointer; // in pixels
    int modifiers;
    bool is_space_held;
    int button;      // that drags in the viewport; 0 if there is none
    SDL_Point press; // where it went down
    bool has_moved;  // too far for a click
    bool was_key_taken, is_closing;
    bool is_terminated; // by a signal, which waits for no answers
} oct_controls;

void oct_handle_event(oct_controls *controls, SDL_Event event);
// After each layout, which may have put something else under the pointer.
void oct_follow_layout(oct_controls *controls);

#endif
