#include "viewer/input.h"

#include "viewer/actions.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CLICK_SLACK = 3 }; // how far a click may slip, in the window's units

static bool run(oct_session *session, int modifiers, const char *name, bool is_repeat) {
    char input[64];
    snprintf(input, sizeof input, "%s%s%s%s", modifiers & (KMOD_CTRL | KMOD_GUI) ? "Ctrl+" : "",
             modifiers & KMOD_LALT ? "Alt+" : "", modifiers & KMOD_SHIFT ? "Shift+" : "", name);
    return oct_action_run(session, input, is_repeat);
}

// Letters follow the layout. The digit row, and the keys of other alphabets, go by their place.
static const char *key_name(SDL_Keysym key) {
    static const char keypad[] = "Keypad ";
    const bool is_digit = key.scancode >= SDL_SCANCODE_1 && key.scancode <= SDL_SCANCODE_0;
    const bool is_foreign = key.sym > 127 && !(key.sym & SDLK_SCANCODE_MASK);
    const char *name =
        is_digit || is_foreign ? SDL_GetScancodeName(key.scancode) : SDL_GetKeyName(key.sym);
    return strncmp(name, keypad, sizeof keypad - 1) == 0 ? name + sizeof keypad - 1 : name;
}

static void press_key(oct_session *session, const SDL_KeyboardEvent *event) {
    const char *name = key_name(event->keysym);
    // Some layouts need Shift for + or a digit.
    if (!run(session, event->keysym.mod, name, event->repeat))
        run(session, event->keysym.mod & ~KMOD_SHIFT, name, event->repeat);
}

// The cursor is measured in the window's units, which on a dense display are not pixels.
static oct_spot spot_of(SDL_Window *window, SDL_Point place) {
    int width = 1, height = 1;
    SDL_GetWindowSize(window, &width, &height);
    return (oct_spot){(2.0 * place.x + 1) / width - 1, 1 - (2.0 * place.y + 1) / height};
}

static void press_button(oct_session *session, oct_controls *controls, SDL_Window *window,
                         const SDL_MouseButtonEvent *event) {
    static const char *const names[] = {[SDL_BUTTON_LEFT] = "Drag",
                                        [SDL_BUTTON_MIDDLE] = "Middle drag",
                                        [SDL_BUTTON_RIGHT] = "Right drag"};
    if (controls->button || event->button < SDL_BUTTON_LEFT || event->button > SDL_BUTTON_RIGHT)
        return;
    controls->button = event->button;
    controls->place = (SDL_Point){event->x, event->y};
    controls->has_moved = false;
    oct_session_move_cursor(session, spot_of(window, controls->place));
    // Any button does what the left does with the same modifiers.
    if (!run(session, controls->modifiers, names[event->button], false))
        run(session, controls->modifiers, names[SDL_BUTTON_LEFT], false);
}

// A fast mouse reports many times a frame, and only the last place matters.
static bool is_motion_next(void) {
    SDL_Event next;
    return SDL_PeepEvents(&next, 1, SDL_PEEKEVENT, SDL_KEYDOWN, SDL_MOUSEWHEEL) == 1 &&
           next.type == SDL_MOUSEMOTION;
}

static void move_cursor(oct_session *session, oct_controls *controls, SDL_Window *window,
                        SDL_Point place) {
    controls->has_moved |= abs(place.x - controls->place.x) > CLICK_SLACK ||
                           abs(place.y - controls->place.y) > CLICK_SLACK;
    if ((!controls->button || controls->has_moved) && !is_motion_next())
        oct_session_move_cursor(session, spot_of(window, place));
}

static void release(oct_session *session, oct_controls *controls) {
    controls->button = 0;
    session->drag = OCT_DRAG_NONE;
}

static void scroll(oct_session *session, const SDL_MouseWheelEvent *event) {
#if SDL_VERSION_ATLEAST(2, 0, 18)
    session->scroll = event->preciseY;
#else
    session->scroll = event->y;
#endif
    // With any modifier, since some systems send a trackpad's pinch as Ctrl and the wheel.
    if (session->scroll != 0)
        oct_action_run(session, "Scroll", false);
}

void oct_handle_event(oct_session *session, oct_controls *controls, SDL_Window *window,
                      const SDL_Event *event) {
    switch (event->type) {
    case SDL_QUIT:
        session->wants_quit = true;
        break;
    case SDL_KEYDOWN:
        controls->modifiers = event->key.keysym.mod;
        press_key(session, &event->key);
        break;
    case SDL_KEYUP:
        controls->modifiers = event->key.keysym.mod;
        break;
    case SDL_MOUSEBUTTONDOWN:
        press_button(session, controls, window, &event->button);
        break;
    case SDL_MOUSEBUTTONUP:
        if (event->button.button == controls->button)
            release(session, controls);
        break;
    case SDL_MOUSEMOTION:
        move_cursor(session, controls, window, (SDL_Point){event->motion.x, event->motion.y});
        break;
    case SDL_MOUSEWHEEL:
        scroll(session, &event->wheel);
        break;
    case SDL_DROPFILE:
        oct_session_load(session, event->drop.file, false);
        SDL_free(event->drop.file);
        break;
    case SDL_DROPTEXT:
        SDL_free(event->drop.file);
        break;
    default:
        break;
    }
}
