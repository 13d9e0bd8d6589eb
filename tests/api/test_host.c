// The library within a program that has signals, threads and children of its own.
#include "octray.h"
#include "support/scratch.h"

#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>

enum { SIDE = 16 };

static volatile sig_atomic_t signals_received;

static void count_signal(int number) {
    signals_received++;
}

static void handle_signals(int first, int last, void (*handler)(int)) {
    for (int number = first; number <= last; number++)
        sigaction(number, &(struct sigaction){.sa_handler = handler}, NULL);
}

static void the_time_limit_leaves_other_handlers_alone(void **state) {
    const octray_open_options options = {.script_seconds = 0.01};
    octray_error error;
    handle_signals(SIGRTMIN, SIGRTMIN + 4, count_signal);
    assert_null(octray_with_script(NULL, "while true do end", &options, &error));
    assert_int_equal(error.code, OCTRAY_TIMED_OUT);
    assert_int_equal(signals_received, 0);
    raise(SIGRTMIN + 3);
    assert_int_equal(signals_received, 1);

    handle_signals(SIGRTMIN, SIGRTMAX, count_signal);
    assert_null(octray_with_script(NULL, "", NULL, &error));
    assert_int_equal(error.code, OCTRAY_SYSTEM_FAILED);
    assert_contains(error.message, "no real-time signal is free");
    handle_signals(SIGRTMIN, SIGRTMAX, SIG_DFL);
}

static void open_a_mesh(void) {
    FILE *file = fopen("triangle.obj", "w");
    assert_non_null(file);
    fputs("v 0 0 0\nv 1 0 0\nv 0 1 1\nf 1 2 3\n", file);
    fclose(file);
    octray_scene *scene =
        octray_open("triangle.obj", &(octray_open_options){.mesh_resolution = 4}, NULL);
    assert_non_null(scene);
    octray_close(scene);
    assert_int_equal(remove("triangle.obj"), 0);
}

static void reading_a_mesh_reaps_its_own_child_alone(void **state) {
    const pid_t mine = fork();
    if (mine == 0)
        _exit(0);
    open_a_mesh();
    assert_int_equal(wait(NULL), mine);
    assert_int_equal(wait(NULL), -1);

    signal(SIGCHLD, SIG_IGN);
    open_a_mesh();
    signal(SIGCHLD, SIG_DFL);
}

static bool draw_and_time_out(const octray_scene *scene, uint8_t *rgba) {
    const octray_render_options render = {.samples = 2, .threads = 2};
    const octray_open_options limit = {.script_seconds = 0.01};
    octray_error error;
    return octray_render(scene, &render, SIDE, SIDE, rgba, NULL) &&
           !octray_with_script(scene, "scale{ by = 2 } while true do end", &limit, &error) &&
           error.code == OCTRAY_TIMED_OUT;
}

static void scenes_serve_both_sides_of_a_fork(void **state) {
    uint8_t before[SIDE * SIDE * 4], after[SIDE * SIDE * 4];
    octray_scene *scene = octray_with_script(NULL, "sphere{ at = {0,0,0}, radius = 9 }", NULL, 0);
    assert_true(draw_and_time_out(scene, before));
    const pid_t child = fork();
    const bool is_same = draw_and_time_out(scene, after) && !memcmp(before, after, sizeof after);
    octray_close(scene);
    if (child == 0)
        _exit(!is_same);
    int status = -1;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
    assert_true(is_same);
}

// Lua's own recursion is the deepest that a call gets.
static void *go_deep(void *error) {
    uint8_t rgba[SIDE * SIDE * 4];
    octray_scene *scene = octray_with_script(
        NULL, "box{ from = {-2000,0,0}, to = {2000,1,1} } measure()", NULL, error);
    if (scene && octray_render(scene, NULL, SIDE, SIDE, rgba, error))
        octray_with_script(scene, "function f() return (('a'):gsub('a', f)) end f()", NULL, error);
    octray_close(scene);
    return NULL;
}

static void a_megabyte_of_stack_is_enough(void **state) {
    octray_error error = {0};
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    assert_int_equal(pthread_attr_setstacksize(&attributes, 1 << 20), 0);
    assert_int_equal(pthread_create(&thread, &attributes, go_deep, &error), 0);
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
    assert_int_equal(error.code, OCTRAY_SCRIPT_FAILED);
    assert_contains(error.message, "stack overflow");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_time_limit_leaves_other_handlers_alone),
        cmocka_unit_test(reading_a_mesh_reaps_its_own_child_alone),
        cmocka_unit_test(scenes_serve_both_sides_of_a_fork),
        cmocka_unit_test(a_megabyte_of_stack_is_enough),
    };
    return cmocka_run_group_tests(tests, scratch_setup, scratch_teardown);
}
