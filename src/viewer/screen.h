// Draws a session with OpenGL: the traced frame, and a few labels over it.
#ifndef OCT_VIEWER_SCREEN_H
#define OCT_VIEWER_SCREEN_H

#include "viewer/session.h"

typedef struct oct_screen oct_screen;

// All of these need the window's context to be current.
oct_screen *oct_screen_create(oct_error *error);
// Accepts NULL.
void oct_screen_destroy(oct_screen *screen);

// Without a font there are no labels.
bool oct_screen_has_font(const oct_screen *screen);

// `scale` is 1 on an ordinary display and 2 on a dense one. Unless forced, it draws only if the
// result would differ from the last. Returns whether it drew.
bool oct_screen_draw(oct_screen *screen, const oct_session *session, float scale, bool is_forced);

#endif
