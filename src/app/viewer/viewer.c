// The interface thread's loop. It sleeps until there is input, a frame or finished work.
#include "app/viewer/viewer.h"

#include "app/viewer/events.h"
#include "app/viewer/status.h"
#include "app/viewer/ui/host.h"
#include "app/viewer/window.h"
#include "os/clock.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

// The window opens when its scene is there, or else after this long, with the load's progress.
#define OPENING_SECONDS 1.0
#define MAX_PAINT_DELAY (2 * OCT_FRAME_SECONDS)

typedef struct viewer {
    oct_window window;
    oct_screen screen;
    oct_app app;
    oct_chrome chrome;
    oct_event_handler events;
    double painted_at;
    uint64_t painted_frames;
    bool needs_redraw, has_failed;
    oct_error *error;
} viewer;

static void wake(void *user) {
    (void)user;
    SDL_PushEvent(&(SDL_Event){.type = SDL_USEREVENT});
}

static void update_app(viewer *self) {
    self->has_failed = self->has_failed || !oct_app_update(&self->app, self->error);
}

static bool is_over(const viewer *self) {
    return self->has_failed || self->app.has_quit || self->events.is_terminated;
}

// Twice: Dear ImGui shows what an input did only in the frame after it.
static void refresh(void *user) {
    viewer *self = user;
    const oct_xy size = {(float)self->window.pixels.width, (float)self->window.pixels.height};
    for (int pass = 0; pass < 2 && !is_over(self); pass++) {
        oct_ui_begin_frame(size, (float)self->app.scale);
        oct_chrome_lay_out(&self->chrome, &self->app, size);
        oct_ui_end_frame();
        oct_follow_layout(&self->events);
        update_app(self);
    }
}

static void update_title(const viewer *self) {
    if (self->app.is_first_load)
        return;
    oct_status status;
    oct_status_of(&self->app, &status);
    char title[OCT_STATUS_BYTES + 16];
    snprintf(title, sizeof title, "%s - octray", status.title);
    if (strcmp(title, SDL_GetWindowTitle(self->window.handle)) != 0)
        SDL_SetWindowTitle(self->window.handle, title);
}

static void follow_window(viewer *self) {
    oct_window_measure(&self->window);
    self->app.scale = self->window.scale;
    self->events.density = self->window.density;
    self->needs_redraw = true;
}

static bool await_event(SDL_Event *event, double seconds) {
    if (isinf(seconds))
        return SDL_WaitEvent(event);
    return SDL_WaitEventTimeout(event, (int)fmax(1, ceil(1000 * seconds)));
}

static void handle_events(viewer *self, double timeout) {
    SDL_Event event;
    if (!await_event(&event, timeout))
        return;
    // A flood of input must not keep the window from being painted.
    const double deadline = oct_seconds() + OCT_FRAME_SECONDS;
    do {
        if (event.type == SDL_WINDOWEVENT)
            follow_window(self);
        oct_handle_event(&self->events, event);
    } while (!is_over(self) && oct_seconds() < deadline && SDL_PollEvent(&event));
}

static void await_first_scene(viewer *self) {
    const double deadline = oct_seconds() + OPENING_SECONDS;
    while (self->app.is_first_load && !is_over(self) && oct_seconds() < deadline) {
        handle_events(self, deadline - oct_seconds());
        refresh(self);
    }
}

// While a draft is being traced, other changes wait a little to be painted with it: without a GPU,
// each paint slows the draft. Returns the seconds until it should be called again.
static double paint(viewer *self) {
    const oct_app *app = &self->app;
    const double wait = self->painted_at + MAX_PAINT_DELAY - oct_seconds();
    if (wait > 0 && app->frame.request != app->request_number &&
        app->frame_count == self->painted_frames)
        return wait;
    self->painted_frames = app->frame_count;
    if (!oct_screen_paint(&self->screen, app, self->window.pixels, self->chrome.viewport,
                          self->needs_redraw))
        return INFINITY;
    SDL_GL_SwapWindow(self->window.handle);
    self->painted_at = oct_seconds();
    self->needs_redraw = false;
    // The last update came after the last layout, so one more may have something to show.
    return OCT_FRAME_SECONDS;
}

static double run_driver(viewer *self) {
    const oct_viewer_driver driver = self->app.options.driver;
    if (!driver.step)
        return INFINITY;
    const bool is_shown = self->painted_frames == self->app.frame_count;
    const double timeout = driver.step(driver.user, &self->app, is_shown);
    self->events.is_terminated |= timeout < 0;
    return timeout;
}

static void loop(viewer *self) {
    follow_window(self);
    update_app(self);
    refresh(self);
    await_first_scene(self);
    if (!is_over(self))
        SDL_ShowWindow(self->window.handle);
    while (!is_over(self)) {
        update_title(self);
        const double timeout =
            fmin(paint(self), fmin(oct_ui_timeout(), oct_app_timeout(&self->app)));
        handle_events(self, fmin(timeout, run_driver(self)));
        refresh(self);
    }
    SDL_HideWindow(self->window.handle);
}

static bool run_interface(viewer *self, oct_error *error) {
    if (!oct_ui_start(self->window.handle, self->window.context))
        return oct_fail(error, OCTRAY_SYSTEM_FAILED, "cannot start the window's interface");
    self->chrome.panels = oct_panels_create((oct_wakeup){wake, NULL}, error);
    const bool is_ready = self->chrome.panels && oct_screen_open(&self->screen, error);
    if (is_ready)
        loop(self);
    oct_screen_close(&self->screen);
    oct_panels_destroy(self->chrome.panels);
    oct_ui_stop();
    return is_ready && !self->has_failed;
}

// The window has the size that it had last time, unless the options give one.
static bool run_window(viewer *self, const oct_viewer_options *options, oct_error *error) {
    oct_settings *settings = self->app.settings;
    oct_extent2d last = {(int)oct_settings_number(settings, &oct_window_width_key),
                         (int)oct_settings_number(settings, &oct_window_height_key)};
    if (!oct_window_open(&self->window, (oct_extent2d){options->width, options->height}, last,
                         error) ||
        !run_interface(self, error))
        return false;
    if (options->width == 0) {
        SDL_GetWindowSize(self->window.handle, &last.width, &last.height);
        oct_settings_set_number(settings, &oct_window_width_key, last.width);
        oct_settings_set_number(settings, &oct_window_height_key, last.height);
    }
    return true;
}

bool oct_viewer_run(const oct_viewer_options *options, oct_error *error) {
    viewer self = {.error = error};
    self.events = (oct_event_handler){&self.app, &self.chrome, refresh, .user = &self};
    const bool ok =
        oct_window_start(error) &&
        oct_app_open(&self.app, options, (oct_extent2d){1, 1}, (oct_wakeup){wake, NULL}, error) &&
        run_window(&self, options, error);
    oct_app_close(&self.app);
    oct_window_close(&self.window);
    return ok;
}
