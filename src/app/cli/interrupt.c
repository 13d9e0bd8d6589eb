#include "app/cli/interrupt.h"

#include <signal.h>
#include <stdatomic.h>
#include <time.h>

// timeout(1) and some launchers deliver one Ctrl+C twice: to the process, and to its group.
enum { ECHO_MILLISECONDS = 100 };

static atomic_llong first_at; // in milliseconds; 0 until then

static void note_interrupt(int number) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    const long long now = time.tv_sec * 1000LL + time.tv_nsec / 1000000 + 1;
    long long first = 0;
    if (!atomic_compare_exchange_strong(&first_at, &first, now) &&
        now - first > ECHO_MILLISECONDS) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

void cli_interrupt_catch(void) {
    struct sigaction action = {.sa_handler = note_interrupt, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
}

void cli_interrupt_release(void) {
    if (!cli_was_interrupted())
        signal(SIGINT, SIG_DFL);
}

bool cli_was_interrupted(void) {
    return first_at != 0;
}
