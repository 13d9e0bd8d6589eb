// The window's side of Dear ImGui: feeding it events, painting what has changed, and finding fonts.
#ifndef OCT_APP_VIEWER_UI_HOST_H
#define OCT_APP_VIEWER_UI_HOST_H

#include "app/viewer/ui/ui.h"

#include <SDL.h>

#ifdef __cplusplus
extern "C" {
#endif

// The context must be current from now until oct_ui_stop, which follows only a success.
bool oct_ui_start(SDL_Window *window, SDL_GLContext context);
void oct_ui_stop(void);

// Pointer positions must be in pixels. Lay out a frame after each button or key, or a press and its
// release would cancel out.
void oct_ui_feed(const SDL_Event *event);
// Laying out a frame paints nothing, and is cheap.
void oct_ui_begin_frame(oct_xy size, float scale);
void oct_ui_end_frame(void);

// As of the last frame.
bool oct_ui_is_typing(void);
bool oct_ui_has_popup(void);
// Seconds until a frame is due without any input; INFINITY if none is.
double oct_ui_timeout(void);

enum { OCT_UI_MAX_DAMAGE = 4 };

typedef struct oct_ui_damage {
    int count;
    oct_rect rects[OCT_UI_MAX_DAMAGE];
} oct_ui_damage;

void oct_ui_damage_add(oct_ui_damage *damage, oct_rect rect);
// Adds where the last frame differs from the one at the last call.
void oct_ui_find_damage(oct_ui_damage *damage);
// Paints that part of the last frame.
void oct_ui_paint(oct_rect part);

typedef struct oct_typeface {
    char path[1024];
    int index; // within the file
} oct_typeface;

// The readable outline font that best suits the role, among those that have the character.
bool oct_typeface_find(oct_ui_font role, uint32_t character, oct_typeface *typeface);

#ifdef __cplusplus
}
#endif

#endif
