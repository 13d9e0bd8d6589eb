#include "app/viewer/input.h"

#include "app/viewer/actions.h"
#include "app/viewer/ui/host.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CLICK_SLACK = 3, CTRL = KMOD_CTRL | KMOD_GUI }; // how far a click may slip, in points

// Names the input with the modifiers that are held or, if that is bound to nothing, without those
// that it can spare.
static const oct_action *find_action(const oct_controls *controls, const char *name, int spare,
                                     char input[OCT_INPUT_BYTES]) {
    const int choices[] = {controls->modifiers, controls->modifiers & ~spare};
    const oct_action *action = NULL;
    for (int i = 0; i < 2 && !action; i++) {
        snprintf(input, OCT_INPUT_BYTES, "%s%s%s%s", choices[i] & CTRL ? "Ctrl+" : "",
                 choices[i] & KMOD_LALT ? "Alt+" : "", choices[i] & KMOD_SHIFT ? "Shift+" : "",
                 name);
        action = oct_action_for(controls->studio, input);
    }
    return action;
}

// ---- Keys

// Letters follow the layout. The digit row, and the keys of other alphabets, go by their place.
static const char *key_name(SDL_Keysym key) {
    static const char keypad[] = "Keypad ";
    const bool is_digit = key.scancode >= SDL_SCANCODE_1 && key.scancode <= SDL_SCANCODE_0;
    const bool is_foreign = key.sym > 127 && !(key.sym & SDLK_SCANCODE_MASK);
    const char *name =
        is_digit || is_foreign ? SDL_GetScancodeName(key.scancode) : SDL_GetKeyName(key.sym);
    return strncmp(name, keypad, sizeof keypad - 1) == 0 ? name + sizeof keypad - 1 : name;
}

static void hold_modifiers(oct_controls *controls, int modifiers) {
    oct_viewport_input *steering = &controls->studio->steering;
    const unsigned held =
        (modifiers & KMOD_SHIFT ? OCT_SHIFT : 0U) | (modifiers & CTRL ? OCT_CTRL : 0U);
    controls->modifiers = modifiers;
    if (held == steering->modifiers)
        return;
    steering->modifiers = held;
    oct_steer_aim_tool(controls->studio);
}

static bool may_run(const oct_app *studio, const oct_action *action) {
    const bool is_function_key =
        action->flags & OCT_CLOSES_ITSELF && oct_action_is_on(studio, action);
    if (action->flags & OCT_WORKS_IN_FIELDS || is_function_key)
        return true;
    if (studio->shows_help)
        return action == oct_action_for(studio, "Escape");
    return !oct_ui_is_typing() && !oct_ui_has_popup();
}

// Returns whether an action took it.
static bool press_key(oct_controls *controls, const SDL_KeyboardEvent *event) {
    oct_app *studio = controls->studio;
    const char *name = key_name(event->keysym);
    // Some layouts need Shift for + or a digit. In flight it only adds speed.
    const bool spares_shift = !isalpha((unsigned char)*name) || studio->steering.is_flying;
    char input[OCT_INPUT_BYTES];
    const oct_action *action = find_action(controls, name, spares_shift ? KMOD_SHIFT : 0, input);
    return action && may_run(studio, action) && oct_action_run(studio, input, event->repeat);
}

static void handle_key(oct_controls *controls, const SDL_Event *event) {
    const SDL_KeyboardEvent *key = &event->key;
    const bool is_down = key->state == SDL_PRESSED;
    hold_modifiers(controls, key->keysym.mod);
    if (key->keysym.sym == SDLK_SPACE)
        controls->is_space_held = is_down;
    if (is_down)
        controls->was_key_taken = press_key(controls, key);
    else
        oct_action_end(controls->studio, key_name(key->keysym));
    if (!is_down || !controls->was_key_taken)
        oct_ui_feed(event);
    controls->catch_up(controls->user);
}

// ---- The pointer

void oct_follow_layout(oct_controls *controls) {
    const oct_chrome *chrome = controls->chrome;
    const SDL_Point at =
        controls->button && !controls->has_moved ? controls->press : controls->pointer;
    oct_steer_to(controls->studio, at.x + 0.5 - chrome->viewport.x, at.y + 0.5 - chrome->viewport.y,
                 chrome->is_viewport_hovered);
}

static void move_pointer(oct_controls *controls, int x, int y) {
    const SDL_Point at = {(int)lroundf((float)x * controls->density),
                          (int)lroundf((float)y * controls->density)};
    controls->pointer = at;
    controls->has_moved |= hypot(at.x - controls->press.x, at.y - controls->press.y) >
                           CLICK_SLACK * controls->studio->scale;
    oct_ui_feed(&(SDL_Event){.motion = {.type = SDL_MOUSEMOTION, .x = at.x, .y = at.y}});
}

static void press_in_viewport(oct_controls *controls, int button) {
    static const char *const names[] = {[SDL_BUTTON_LEFT] = "Drag",
                                        [SDL_BUTTON_MIDDLE] = "Middle drag",
                                        [SDL_BUTTON_RIGHT] = "Right drag"};
    if (controls->button || button < SDL_BUTTON_LEFT || button > SDL_BUTTON_RIGHT)
        return;
    controls->button = button;
    controls->press = controls->pointer;
    controls->has_moved = false;
    char input[OCT_INPUT_BYTES];
    if (find_action(controls, controls->is_space_held ? "Space+Drag" : names[button], ~0, input))
        oct_action_run(controls->studio, input, false);
}

// It may come with no motion before it, so the interface first learns where the pointer is.
static void handle_button(oct_controls *controls, SDL_Event event) {
    move_pointer(controls, event.button.x, event.button.y);
    controls->catch_up(controls->user);
    const bool is_for_viewport = controls->chrome->is_viewport_hovered && !oct_ui_has_popup();
    event.button.x = controls->pointer.x;
    event.button.y = controls->pointer.y;
    oct_ui_feed(&event);
    controls->catch_up(controls->user);
    if (event.button.state == SDL_PRESSED && is_for_viewport) {
        press_in_viewport(controls, event.button.button);
    } else if (event.button.state == SDL_RELEASED && event.button.button == controls->button) {
        controls->button = 0;
        oct_steer_release(controls->studio);
    }
}

static void handle_motion(oct_controls *controls, const SDL_MouseMotionEvent *event) {
    move_pointer(controls, event->x, event->y);
    // A stroke follows every bend.
    if (controls->studio->steering.drag == OCT_DRAG_TOOL)
        oct_follow_layout(controls);
}

static void handle_wheel(oct_controls *controls, const SDL_Event *event) {
    controls->catch_up(controls->user);
    if (!controls->chrome->is_viewport_hovered && !controls->button) {
        oct_ui_feed(event);
        return;
    }
    double *scroll = controls->studio->steering.scroll;
#if SDL_VERSION_ATLEAST(2, 0, 18)
    scroll[0] = event->wheel.preciseX;
    scroll[1] = event->wheel.preciseY;
#else
    scroll[0] = event->wheel.x;
    scroll[1] = event->wheel.y;
#endif
    // Some systems send a trackpad's pinch as Ctrl and the wheel.
    char input[OCT_INPUT_BYTES];
    if (find_action(controls, "Scroll", ~0, input))
        oct_action_run(controls->studio, input, false);
}

void oct_handle_event(oct_controls *controls, SDL_Event event) {
    oct_project *project = controls->studio->project;
    switch (event.type) {
    case SDL_WINDOWEVENT:
        controls->is_closing |= event.window.event == SDL_WINDOWEVENT_CLOSE;
        oct_ui_feed(&event);
        break;
    case SDL_QUIT:
        controls->is_terminated = !controls->is_closing;
        if (controls->is_closing)
            oct_project_quit(project);
        controls->is_closing = false;
        break;
    case SDL_KEYDOWN:
    case SDL_KEYUP:
        handle_key(controls, &event);
        break;
    case SDL_TEXTINPUT:
        if (!controls->was_key_taken)
            oct_ui_feed(&event);
        break;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        handle_button(controls, event);
        break;
    case SDL_MOUSEMOTION:
        handle_motion(controls, &event.motion);
        break;
    case SDL_MOUSEWHEEL:
        handle_wheel(controls, &event);
        break;
    case SDL_DROPFILE:
        oct_project_drop(project, event.drop.file);
        SDL_free(event.drop.file);
        break;
    case SDL_DROPCOMPLETE:
        oct_project_end_drop(project);
        break;
    case SDL_DROPTEXT:
        SDL_free(event.drop.file);
        break;
    default:
        break;
    }
}
