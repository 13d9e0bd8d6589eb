#include "os/program.h"

#include "os/clock.h"

#include <dlfcn.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

void oct_program_start(void) {
    signal(SIGXFSZ, SIG_IGN);
}

// timeout(1) and some launchers deliver one Ctrl+C twice: to the process, and to its group.
enum { DUPLICATE_MILLISECONDS = 100 };

static atomic_llong first_interrupt; // in milliseconds; 0 until then

static void note_interrupt(int number) {
    const long long now = (long long)(oct_seconds() * 1000) + 1;
    long long first = 0;
    if (!atomic_compare_exchange_strong(&first_interrupt, &first, now) &&
        now - first > DUPLICATE_MILLISECONDS) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

void oct_interrupt_catch(void) {
    struct sigaction action = {.sa_handler = note_interrupt, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
}

void oct_interrupt_release(void) {
    if (!oct_was_interrupted())
        signal(SIGINT, SIG_DFL);
}

bool oct_was_interrupted(void) {
    return first_interrupt != 0;
}

int oct_terminal_width(void) {
    const char *terminal = getenv("TERM");
    if (!isatty(STDERR_FILENO) || (terminal && strcmp(terminal, "dumb") == 0))
        return 0;
    struct winsize size = {0};
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

void oct_host_name(char *name, size_t size) {
    memset(name, 0, size);
    gethostname(name, size - 1);
}

const void *oct_load_symbol(const char *library, const char *symbol, bool is_global,
                            oct_error *error) {
    void *loaded = dlopen(library, RTLD_NOW | (is_global ? RTLD_GLOBAL : RTLD_LOCAL));
    const void *found = loaded ? dlsym(loaded, symbol) : NULL;
    if (!found)
        oct_fail(error, OCTRAY_SYSTEM_FAILED, "%s", dlerror());
    return found;
}
