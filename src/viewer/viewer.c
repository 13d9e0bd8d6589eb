// The interface thread's loop. It sleeps until there is input, a frame or a loaded scene.
#include "viewer/viewer.h"

#include "base/clock.h"
#include "viewer/input.h"
#include "viewer/screen.h"
#include "viewer/status.h"
#include "viewer/window.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

typedef struct viewer {
    oct_window window;
    oct_screen *screen;
    oct_session session;
    oct_controls controls;
    float scale;
    bool needs_redraw;
} viewer;

static void wake(void *user) {
    (void)user;
    SDL_PushEvent(&(SDL_Event){.type = SDL_USEREVENT});
}

// Without labels, the title has to carry the messages and the status.
static void update_title(const viewer *self) {
    const oct_session *session = &self->session;
    char status[OCT_STATUS_BYTES], title[sizeof session->notice.text + 16];
    const char *subject = oct_session_name(session);
    if (!oct_screen_has_font(self->screen)) {
        oct_status_line(session, status);
        subject = *session->notice.text ? session->notice.text : status;
    } else if (session->is_first_load) {
        return;
    }
    snprintf(title, sizeof title, "%s - octray", subject);
    if (strcmp(title, SDL_GetWindowTitle(self->window.handle)) != 0)
        SDL_SetWindowTitle(self->window.handle, title);
}

static void follow_window(viewer *self) {
    oct_session_resize(&self->session, oct_window_pixels(&self->window));
    self->scale = oct_window_scale(&self->window);
    self->needs_redraw = true;
}

static void handle_events(viewer *self) {
    const double wait = self->session.notice.expiry - oct_seconds();
    SDL_Event event;
    int has_event = isinf(wait) ? SDL_WaitEvent(&event)
                                : SDL_WaitEventTimeout(&event, (int)fmax(1, ceil(1000 * wait)));
    for (; has_event; has_event = SDL_PollEvent(&event))
        if (event.type == SDL_WINDOWEVENT)
            follow_window(self);
        else
            oct_handle_event(&self->session, &self->controls, self->window.handle, &event);
}

static bool loop(viewer *self, oct_error *error) {
    SDL_ShowWindow(self->window.handle);
    follow_window(self);
    while (!self->session.wants_quit) {
        if (!oct_session_update(&self->session, error))
            return false;
        update_title(self);
        if (oct_screen_draw(self->screen, &self->session, self->scale, self->needs_redraw))
            SDL_GL_SwapWindow(self->window.handle);
        self->needs_redraw = false;
        handle_events(self);
    }
    return true;
}

static bool run_in_window(viewer *self, const oct_viewer_options *options, oct_error *error) {
    self->screen = oct_screen_create(error);
    if (!self->screen)
        return false;
    if (!oct_screen_has_font(self->screen))
        oct_warn(&options->warnings, "install the font DejaVu Sans to see the help in the window");
    const bool ok = oct_session_open(&self->session, options, oct_window_pixels(&self->window),
                                     (oct_waker){wake, NULL}, error) &&
                    oct_session_update(&self->session, error) && loop(self, error);
    SDL_HideWindow(self->window.handle);
    oct_session_close(&self->session);
    oct_screen_destroy(self->screen);
    return ok;
}

bool oct_viewer_run(const oct_viewer_options *options, oct_error *error) {
    viewer self = {0};
    const bool ok =
        oct_window_open(&self.window, (oct_extent){options->width, options->height}, error) &&
        run_in_window(&self, options, error);
    oct_window_close(&self.window);
    return ok;
}
