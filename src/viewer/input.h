// Turns SDL's events into the session's actions.
#ifndef OCT_VIEWER_INPUT_H
#define OCT_VIEWER_INPUT_H

#include "viewer/session.h"

#include <SDL.h>

// What is held down as of the last event handled, which SDL's own state may be ahead of.
typedef struct oct_controls {
    int modifiers;
    int button;      // 0 if there is none
    SDL_Point place; // where it went down
    bool has_moved;  // too far for a click
} oct_controls;

void oct_handle_event(oct_session *session, oct_controls *controls, SDL_Window *window,
                      const SDL_Event *event);

#endif
