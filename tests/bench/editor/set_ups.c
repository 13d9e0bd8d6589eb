#include "bench/editor/set_ups.h"

#include "app/viewer/actions.h"
#include "bench/timing.h"

#include <SDL.h>
#include <math.h>

// ---- Without a window

static void move_pointer(oct_app *app, int x, int y) {
    oct_viewport_input_move(app, x + 0.5, y + 0.5, true);
}

static void run_drag(oct_app *app, mouse_button button, bool is_down) {
    if (is_down)
        oct_action_run(app, button == MOUSE_LEFT ? "Drag" : "Right drag", false);
    else
        oct_viewport_input_release(app);
}

static void post(void *semaphore) {
    SDL_SemPost(semaphore);
}

void run_without_window(const oct_viewer_options *options, routine *work) {
    SDL_sem *woken = SDL_CreateSemaphore(0);
    bench_require(woken, &(oct_error){"out of memory", OCTRAY_NO_MEMORY});
    work->mouse = (mouse){move_pointer, run_drag};
    oct_app app;
    oct_error error;
    bench_require(oct_app_open(&app, options, work->window, (oct_wakeup){post, woken}, &error),
                  &error);
    for (double timeout = 0; timeout >= 0;) {
        SDL_SemWaitTimeout(woken, (Uint32)ceil(1000 * fmin(timeout, 1)));
        bench_require(oct_app_update(&app, &error), &error);
        const double x = app.input.x;
        timeout = routine_advance(work, &app, true);
        if (app.input.x != x) // as in the window, input is followed by an update
            timeout = fmin(timeout, 0);
    }
    oct_app_close(&app);
    SDL_DestroySemaphore(woken);
}

// ---- In the window

static SDL_Point pointer;

static void push_motion(oct_app *app, int x, int y) {
    pointer = (SDL_Point){x, y};
    SDL_PushEvent(&(SDL_Event){.motion = {.type = SDL_MOUSEMOTION, .x = x, .y = y}});
}

static void push_button(oct_app *app, mouse_button button, bool is_down) {
    SDL_PushEvent(
        &(SDL_Event){.button = {.type = is_down ? SDL_MOUSEBUTTONDOWN : SDL_MOUSEBUTTONUP,
                                .button = button == MOUSE_LEFT ? SDL_BUTTON_LEFT : SDL_BUTTON_RIGHT,
                                .state = is_down ? SDL_PRESSED : SDL_RELEASED,
                                .x = pointer.x,
                                .y = pointer.y}});
}

void run_in_window(const oct_viewer_options *options, routine *work) {
    work->mouse = (mouse){push_motion, push_button};
    oct_viewer_options driven = *options;
    driven.width = work->window.width;
    driven.height = work->window.height;
    driven.driver = (oct_viewer_driver){routine_advance, work};
    oct_error error;
    bench_require(oct_viewer_run(&driven, &error), &error);
    bench_require(work->step == ROUTINE_OVER, &(oct_error){.message = "the window was closed"});
}
