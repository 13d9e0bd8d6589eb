#include "app/cli/messages.h"

#include "os/clock.h"
#include "os/program.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum { BAR_WIDTH = 24 };
static const double redraw_seconds = 0.1;

static void print_message(void *user, const char *message) {
    (void)user;
    fprintf(stderr, "octray: %s\n", message);
}

const oct_context cli_context = {.warnings = {print_message, NULL}};

bool cli_flush_output(oct_error *error) {
    if (fflush(stdout) == 0 && !ferror(stdout))
        return true;
    return oct_fail(error, OCTRAY_IO_FAILED, "cannot write to standard output: %s",
                    strerror(errno));
}

cli_progress_bar cli_progress_bar_start(const char *label, bool is_quiet) {
    const double now = oct_seconds();
    return (cli_progress_bar){label, oct_terminal_width() > 0 && !is_quiet, now, now};
}

void cli_progress_bar_draw(void *user, double amount, double total) {
    cli_progress_bar *bar = user;
    if (!bar->is_shown)
        return;
    const double now = oct_seconds();
    if (now - bar->last_drawn < redraw_seconds)
        return;
    bar->last_drawn = now;
    const double done = amount / total;
    char cells[BAR_WIDTH + 1] = "";
    for (int i = 0; i < BAR_WIDTH; i++)
        cells[i] = i + 1 <= done * BAR_WIDTH ? '#' : '-';
    const double left = done > 0 ? ceil((now - bar->start) * (1 - done) / done) : 0;
    char line[256];
    snprintf(line, sizeof line, "[%s] %3.0f%%  %.0f:%02.0f left  %s", cells, floor(done * 100),
             floor(left / 60), fmod(left, 60), bar->label);
    // A line that wrapped could not be drawn over.
    fprintf(stderr, "\r%.*s\033[K", oct_terminal_width() - 1, line);
}

void cli_progress_bar_erase(const cli_progress_bar *bar) {
    if (bar->is_shown)
        fputs("\r\033[K", stderr);
}
