#include "bench/editor/routine.h"

#include "app/viewer/actions.h"
#include "bench/timing.h"
#include "os/clock.h"

#include <math.h>

#define MOUSE_SECONDS (1.0 / 125) // between the reports of a usual mouse
#define WARM_UP_SECONDS 1.5       // in which the resolution settles
#define LONGEST_CLICK_SECONDS 60.0

static void start(routine *self, routine_step step) {
    self->step = step;
    self->started_at = oct_seconds();
}

static double elapsed(const routine *self) {
    return oct_seconds() - self->started_at;
}

static uint64_t voxel_count(const oct_app *app) {
    return oct_tree_voxel_count(&oct_editor_scene(app->editor)->voxels);
}

static void move_from_middle(const routine *self, oct_app *app, double x, double y) {
    self->mouse.move(app, self->window.width / 2 + (int)x, self->window.height / 2 + (int)y);
}

static double load(routine *self, oct_app *app, bool is_frame_shown) {
    app->hides_interface = self->hides_interface;
    if (!is_frame_shown || !app->frame.pixels || app->frame.is_draft ||
        app->frame.request != app->request_number)
        return INFINITY;
    self->picture = app->window;
    move_from_middle(self, app, 0, 0);
    self->mouse.button(app, MOUSE_RIGHT, true);
    start(self, ROUTINE_ORBITING);
    return 0;
}

static void count_frame(routine *self, const oct_frame *frame) {
    const double now = oct_seconds();
    self->request = frame->request;
    if (elapsed(self) < WARM_UP_SECONDS || self->first_frame_at == 0) {
        self->first_frame_at = self->last_frame_at = now;
        return;
    }
    self->frames++;
    self->longest_gap = fmax(self->longest_gap, now - self->last_frame_at);
    self->last_frame_at = now;
    self->resolution_sum += (double)frame->traced.height / self->picture.height;
    self->draft_seconds_sum += frame->seconds;
}

// Each click is on a place of its own, in a spiral about the middle.
static double aim(routine *self, oct_app *app) {
    const double done = self->click_seconds.count, radius = 12 * sqrt(done);
    move_from_middle(self, app, radius * cos(2.4 * done), radius * sin(2.4 * done));
    start(self, self->click_seconds.count < self->clicks ? ROUTINE_PAUSING : ROUTINE_OVER);
    return 0;
}

static double orbit(routine *self, oct_app *app, bool is_frame_shown) {
    if (is_frame_shown && app->frame.request != self->request)
        count_frame(self, &app->frame);
    if (elapsed(self) > WARM_UP_SECONDS + self->turn_seconds && self->frames > 0) {
        self->mouse.button(app, MOUSE_RIGHT, false);
        oct_action_run(app, "Home", false);
        return aim(self, app);
    }
    if (oct_seconds() >= self->moved_at + MOUSE_SECONDS) {
        self->moved_at = oct_seconds();
        const double whole_turn = 360 / OCT_DRAG_DEGREES * self->picture.height / 2;
        move_from_middle(self, app, whole_turn * elapsed(self) / self->turn_seconds, 0);
    }
    return self->moved_at + MOUSE_SECONDS - oct_seconds();
}

// The pauses differ, so that clicks interrupt each step of progressive accumulation.
static double pause_and_click(routine *self, oct_app *app) {
    const double left = 0.3 + 0.13 * (self->click_seconds.count % 10) - elapsed(self);
    if (left > 0)
        return left;
    self->request = 0;
    self->frames_before = app->frame_count;
    self->revision = app->revision;
    self->voxels_before = voxel_count(app);
    start(self, ROUTINE_CLICKING);
    self->mouse.button(app, MOUSE_LEFT, true);
    return 0;
}

static double await_click(routine *self, oct_app *app, bool is_frame_shown) {
    if (!self->request && app->revision != self->revision)
        self->request = app->request_number;
    if (!self->request || !is_frame_shown || app->frame.request < self->request) {
        bench_require(
            elapsed(self) < LONGEST_CLICK_SECONDS,
            &(oct_error){.message = "a click near the middle of the picture changed nothing"});
        return LONGEST_CLICK_SECONDS;
    }
    series_add(&self->click_seconds, elapsed(self));
    series_add(&self->click_frames, (double)(app->frame_count - self->frames_before));
    bench_require(voxel_count(app) == self->voxels_before + 1,
                  &(oct_error){.message = "a click did not add one voxel"});
    self->mouse.button(app, MOUSE_LEFT, false);
    return aim(self, app);
}

double routine_advance(void *user, oct_app *app, bool is_frame_shown) {
    routine *self = user;
    bench_require(!app->frame.failed, &app->frame.error);
    switch (self->step) {
    case ROUTINE_LOADING:
        return load(self, app, is_frame_shown);
    case ROUTINE_ORBITING:
        return fmax(0, orbit(self, app, is_frame_shown));
    case ROUTINE_PAUSING:
        return pause_and_click(self, app);
    case ROUTINE_CLICKING:
        return await_click(self, app, is_frame_shown);
    default:
        return -1;
    }
}
