#include "os/alarm.h"

#include "os/posix/posix.h"

#include <errno.h>
#include <setjmp.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

// The default TLS model of a shared library may allocate on access, which a signal handler must
// not.
static _Thread_local struct {
    void (*volatile handler)(void);
    timer_t timer;
    int signal_number;
    bool was_blocked;
} current __attribute__((tls_model("initial-exec")));

static void on_signal(int number) {
    (void)number;
    if (current.handler)
        current.handler();
}

// A program that uses the library keeps its own handlers. 0 if it has one for every signal.
static int find_free_signal(void) {
    for (int number = SIGRTMIN + 3; number <= SIGRTMAX; number++) {
        struct sigaction action;
        if (sigaction(number, NULL, &action) == 0 &&
            (action.sa_handler == on_signal || action.sa_handler == SIG_DFL))
            return number;
    }
    return 0;
}

// Returns whether it was blocked before.
static bool set_blocked(int number, bool is_blocked) {
    sigset_t signals, before;
    sigemptyset(&signals);
    sigaddset(&signals, number);
    pthread_sigmask(is_blocked ? SIG_BLOCK : SIG_UNBLOCK, &signals, &before);
    return sigismember(&before, number);
}

bool oct_alarm_start(double seconds, double period, void (*handler)(void), oct_error *error) {
    const int number = find_free_signal();
    if (number == 0)
        return oct_fail(error, OCTRAY_SYSTEM_FAILED, "no real-time signal is free");
    // With SA_NODEFER, a jump from the handler has no signal mask to restore.
    const struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART | SA_NODEFER};
    struct sigevent event = {.sigev_notify = SIGEV_THREAD_ID, .sigev_signo = number};
    event._sigev_un._tid = gettid();
    if (sigaction(number, &action, NULL) != 0 ||
        timer_create(CLOCK_MONOTONIC, &event, &current.timer) != 0)
        return oct_fail(error, OCTRAY_SYSTEM_FAILED, "%s", strerror(errno));
    current.handler = handler;
    current.signal_number = number;
    current.was_blocked = set_blocked(number, false);
    // A first time of zero would disarm the timer.
    const struct itimerspec times = {.it_value = oct_timespec_of(fmax(seconds, 1e-6)),
                                     .it_interval = oct_timespec_of(period)};
    timer_settime(current.timer, 0, &times, NULL);
    return true;
}

void oct_alarm_stop(void) {
    current.handler = NULL;
    timer_delete(current.timer);
    set_blocked(current.signal_number, current.was_blocked);
}

struct oct_jump_target {
    sigjmp_buf place;
};

void oct_run_with_jump_target(void (*run)(void *user, oct_jump_target *target), void *user) {
    oct_jump_target target;
    if (sigsetjmp(target.place, 0) == 0)
        run(user, &target);
}

void oct_jump(oct_jump_target *target) {
    siglongjmp(target->place, 1);
}
