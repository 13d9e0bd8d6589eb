// Threads, timed waits, and the alarm that interrupts one thread.
#include "os/alarm.h"
#include "os/clock.h"
#include "os/thread.h"
#include "support/test.h"

#include <math.h>
#include <signal.h>
#include <stdatomic.h>

enum { THREADS = 4, TURNS = 200 };

static struct {
    oct_mutex lock;
    oct_condition changed;
    oct_once once;
    int turn, once_calls;
    int ids[THREADS];
} shared;

static void count_call(void) {
    shared.once_calls++;
}

static void take_turns(void *id) {
    const int own = (int)((int *)id - shared.ids);
    oct_call_once(&shared.once, count_call);
    oct_mutex_lock(&shared.lock);
    for (int i = 0; i < TURNS; i++) {
        while (shared.turn % THREADS != own)
            oct_condition_wait_until(&shared.changed, &shared.lock, INFINITY);
        shared.turn++;
        oct_condition_notify(&shared.changed);
    }
    oct_mutex_unlock(&shared.lock);
}

static void zeroed_locks_and_conditions_work(void **state) {
    oct_thread threads[THREADS] = {0};
    for (int i = 0; i < THREADS; i++)
        assert_ok(oct_thread_start(&threads[i], take_turns, &shared.ids[i], &error));
    for (int i = 0; i < THREADS; i++)
        oct_thread_join(threads[i]);
    assert_int_equal(shared.turn, THREADS * TURNS);
    assert_int_equal(shared.once_calls, 1);
}

static void a_timed_wait_ends_at_its_deadline(void **state) {
    const double deadline = oct_seconds() + 0.02;
    oct_mutex_lock(&shared.lock);
    assert_false(oct_condition_wait_until(&shared.changed, &shared.lock, -INFINITY));
    while (oct_condition_wait_until(&shared.changed, &shared.lock, deadline))
        continue;
    oct_mutex_unlock(&shared.lock);
    assert_true(oct_seconds() >= deadline - 1e-6);
}

static void a_thread_that_cannot_start_is_an_error(void **state) {
    oct_error error;
    oct_thread thread = {.stack_bytes = SIZE_MAX / 2};
    assert_fails(oct_thread_start(&thread, take_turns, shared.ids, &error), OCTRAY_SYSTEM_FAILED);
}

static oct_jump_target *volatile way_out;
static atomic_int alarms;

static void jump_at_the_third_alarm(void) {
    if (way_out && ++alarms == 3)
        oct_jump(way_out);
}

static void spin(void *user, oct_jump_target *target) {
    way_out = target;
    while (way_out)
        continue;
}

static void an_alarm_ends_a_loop_and_restores_the_signal_mask(void **state) {
    sigset_t all, usual, after;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &usual);
    assert_ok(oct_alarm_start(0, 0.002, jump_at_the_third_alarm, &error));
    oct_run_with_jump_target(spin, NULL);
    oct_alarm_stop();
    pthread_sigmask(SIG_SETMASK, &usual, &after);
    for (int number = SIGRTMIN; number <= SIGRTMAX; number++)
        assert_true(sigismember(&after, number));
    const int count = alarms;
    assert_true(count >= 3);
    oct_sleep(0.01);
    assert_int_equal(alarms, count);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(zeroed_locks_and_conditions_work),
        cmocka_unit_test(a_timed_wait_ends_at_its_deadline),
        cmocka_unit_test(a_thread_that_cannot_start_is_an_error),
        cmocka_unit_test(an_alarm_ends_a_loop_and_restores_the_signal_mask),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
