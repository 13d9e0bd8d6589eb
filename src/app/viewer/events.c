#include "app/viewer/events.h"

#include "app/viewer/actions.h"
#include "app/viewer/ui/host.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum { CLICK_SLACK = 3, CTRL = KMOD_CTRL | KMOD_GUI }; // how far a click may move, in points

// Looks the input up with the held modifiers and, if that is unbound, without the `ignorable` ones.
// Puts the name that it last tried in `input`.
static const oct_action *find_action(const oct_event_handler *events, const char *name,
                                     int ignorable, char input[OCT_INPUT_BYTES]) {
    const int choices[] = {events->modifiers, events->modifiers & ~ignorable};
    const oct_action *action = NULL;
    for (int i = 0; i < 2 && !action; i++) {
        snprintf(input, OCT_INPUT_BYTES, "%s%s%s%s", choices[i] & CTRL ? "Ctrl+" : "",
                 choices[i] & KMOD_LALT ? "Alt+" : "", choices[i] & KMOD_SHIFT ? "Shift+" : "",
                 name);
        action = oct_action_for(events->app, input);
    }
    return action;
}

// ---- Keys

// Letters follow the keyboard layout. The digit row and non-Latin keys go by scancode.
static const char *key_name(SDL_Keysym key) {
    static const char keypad[] = "Keypad ";
    const bool is_digit = key.scancode >= SDL_SCANCODE_1 && key.scancode <= SDL_SCANCODE_0;
    const bool is_foreign = key.sym > 127 && !(key.sym & SDLK_SCANCODE_MASK);
    const char *name =
        is_digit || is_foreign ? SDL_GetScancodeName(key.scancode) : SDL_GetKeyName(key.sym);
    return strncmp(name, keypad, sizeof keypad - 1) == 0 ? name + sizeof keypad - 1 : name;
}

static void set_modifiers(oct_event_handler *events, int modifiers) {
    oct_viewport_input *viewport_input = &events->app->input;
    const unsigned held =
        (modifiers & KMOD_SHIFT ? OCT_SHIFT : 0U) | (modifiers & CTRL ? OCT_CTRL : 0U);
    events->modifiers = modifiers;
    if (held == viewport_input->modifiers)
        return;
    viewport_input->modifiers = held;
    oct_viewport_input_update_tool(events->app);
}

static bool may_run(const oct_app *app, const oct_action *action) {
    const bool closes_itself = action->flags & OCT_CLOSES_ITSELF && oct_action_is_on(app, action);
    if (action->flags & OCT_WORKS_IN_FIELDS || closes_itself)
        return true;
    if (app->shows_help)
        return action == oct_action_for(app, "Escape");
    return !oct_ui_is_typing() && !oct_ui_has_popup();
}

// Returns whether an action took it.
static bool press_key(oct_event_handler *events, const SDL_KeyboardEvent *event) {
    oct_app *app = events->app;
    const char *name = key_name(event->keysym);
    // Some layouts need Shift for + or a digit. In flight it only adds speed.
    const bool ignores_shift = !isalpha((unsigned char)*name) || app->input.is_flying;
    char input[OCT_INPUT_BYTES];
    const oct_action *action = find_action(events, name, ignores_shift ? KMOD_SHIFT : 0, input);
    return action && may_run(app, action) && oct_action_run(app, input, event->repeat);
}

static void handle_key(oct_event_handler *events, const SDL_Event *event) {
    const SDL_KeyboardEvent *key = &event->key;
    const bool is_down = key->state == SDL_PRESSED;
    set_modifiers(events, key->keysym.mod);
    if (key->keysym.sym == SDLK_SPACE)
        events->is_space_held = is_down;
    if (is_down)
        events->was_key_taken = press_key(events, key);
    else
        oct_action_end(events->app, key_name(key->keysym));
    if (!is_down || !events->was_key_taken)
        oct_ui_feed(event);
    events->refresh(events->user);
}

// ---- The pointer

void oct_follow_layout(oct_event_handler *events) {
    const oct_chrome *chrome = events->chrome;
    const SDL_Point at = events->button && !events->has_moved ? events->press : events->pointer;
    oct_viewport_input_move(events->app, at.x + 0.5 - chrome->viewport.x,
                            at.y + 0.5 - chrome->viewport.y, chrome->is_viewport_hovered);
}

static void move_pointer(oct_event_handler *events, int x, int y) {
    const SDL_Point at = {(int)lroundf((float)x * events->density),
                          (int)lroundf((float)y * events->density)};
    events->pointer = at;
    events->has_moved |=
        hypot(at.x - events->press.x, at.y - events->press.y) > CLICK_SLACK * events->app->scale;
    oct_ui_feed(&(SDL_Event){.motion = {.type = SDL_MOUSEMOTION, .x = at.x, .y = at.y}});
}

static void press_in_viewport(oct_event_handler *events, int button) {
    static const char *const names[] = {[SDL_BUTTON_LEFT] = "Drag",
                                        [SDL_BUTTON_MIDDLE] = "Middle drag",
                                        [SDL_BUTTON_RIGHT] = "Right drag"};
    if (events->button || button < SDL_BUTTON_LEFT || button > SDL_BUTTON_RIGHT)
        return;
    events->button = button;
    events->press = events->pointer;
    events->has_moved = false;
    char input[OCT_INPUT_BYTES];
    if (find_action(events, events->is_space_held ? "Space+Drag" : names[button], ~0, input))
        oct_action_run(events->app, input, false);
}

// A button event may come with no motion event before it, so the pointer is moved first.
static void handle_button(oct_event_handler *events, SDL_Event event) {
    move_pointer(events, event.button.x, event.button.y);
    events->refresh(events->user);
    const bool is_for_viewport = events->chrome->is_viewport_hovered && !oct_ui_has_popup();
    event.button.x = events->pointer.x;
    event.button.y = events->pointer.y;
    oct_ui_feed(&event);
    events->refresh(events->user);
    if (event.button.state == SDL_PRESSED && is_for_viewport) {
        press_in_viewport(events, event.button.button);
    } else if (event.button.state == SDL_RELEASED && event.button.button == events->button) {
        events->button = 0;
        oct_viewport_input_release(events->app);
    }
}

static void handle_motion(oct_event_handler *events, const SDL_MouseMotionEvent *event) {
    move_pointer(events, event->x, event->y);
    // A tool gets every motion event, so that a stroke keeps its curves.
    if (events->app->input.drag == OCT_DRAG_TOOL)
        oct_follow_layout(events);
}

static void handle_wheel(oct_event_handler *events, const SDL_Event *event) {
    events->refresh(events->user);
    if (!events->chrome->is_viewport_hovered && !events->button) {
        oct_ui_feed(event);
        return;
    }
    double *scroll = events->app->input.scroll;
#if SDL_VERSION_ATLEAST(2, 0, 18)
    scroll[0] = event->wheel.preciseX;
    scroll[1] = event->wheel.preciseY;
#else
    scroll[0] = event->wheel.x;
    scroll[1] = event->wheel.y;
#endif
    // Some systems send a trackpad's pinch as Ctrl and the wheel.
    char input[OCT_INPUT_BYTES];
    if (find_action(events, "Scroll", ~0, input))
        oct_action_run(events->app, input, false);
}

void oct_handle_event(oct_event_handler *events, SDL_Event event) {
    oct_project *project = events->app->project;
    switch (event.type) {
    case SDL_WINDOWEVENT:
        events->is_closing |= event.window.event == SDL_WINDOWEVENT_CLOSE;
        oct_ui_feed(&event);
        break;
    case SDL_QUIT:
        events->is_terminated = !events->is_closing;
        if (events->is_closing)
            oct_project_quit(project);
        events->is_closing = false;
        break;
    case SDL_KEYDOWN:
    case SDL_KEYUP:
        handle_key(events, &event);
        break;
    case SDL_TEXTINPUT:
        if (!events->was_key_taken)
            oct_ui_feed(&event);
        break;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        handle_button(events, event);
        break;
    case SDL_MOUSEMOTION:
        handle_motion(events, &event.motion);
        break;
    case SDL_MOUSEWHEEL:
        handle_wheel(events, &event);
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
