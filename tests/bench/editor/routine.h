// The simulated user of the editor's benchmark: it orbits the scene, and then adds voxels.
#ifndef TESTS_BENCH_EDITOR_ROUTINE_H
#define TESTS_BENCH_EDITOR_ROUTINE_H

#include "app/viewer/app.h"
#include "bench/spread.h"

typedef enum mouse_button { MOUSE_LEFT, MOUSE_RIGHT } mouse_button;

// Positions are in pixels from the window's top left corner.
typedef struct mouse {
    void (*move)(oct_app *app, int x, int y);
    void (*button)(oct_app *app, mouse_button button, bool is_down);
} mouse;

typedef enum routine_step {
    ROUTINE_LOADING,
    ROUTINE_ORBITING,
    ROUTINE_PAUSING,
    ROUTINE_CLICKING,
    ROUTINE_OVER,
} routine_step;

typedef struct routine {
    // The owner sets these, and zeroes the rest.
    mouse mouse;
    oct_extent2d window;
    bool hides_interface;
    int turn_seconds, clicks;

    routine_step step;
    double started_at, moved_at;      // the step, and the pointer's last move
    uint64_t request;                 // of the last frame counted, or the one that has the click
    uint64_t frames_before, revision; // at the click
    uint64_t voxels_before;

    // The figures.
    oct_extent2d picture;
    int frames; // of the turn, each from a new place
    double first_frame_at, last_frame_at, longest_gap;
    double resolution_sum, draft_seconds_sum;
    series click_seconds, click_frames;
} routine;

// An oct_viewer_driver's function. Returns a negative number when the routine is over.
double routine_advance(void *user, oct_app *app, bool is_frame_shown);

#endif
