// What goes to standard error: warnings, notes and the progress bar.
#ifndef OCT_APP_CLI_MESSAGES_H
#define OCT_APP_CLI_MESSAGES_H

#include "base/context.h"

// Prints the warnings that it receives.
extern const oct_context cli_context;

// Fails if anything written to standard output so far was lost.
bool cli_flush_output(oct_error *error);

typedef struct cli_progress_bar {
    const char *label; // borrowed
    bool is_shown;
    double start, last_drawn;
} cli_progress_bar;

// It shows only on a terminal, and only once the work has taken a moment.
cli_progress_bar cli_progress_bar_start(const char *label, bool is_quiet);
// A progress callback, whose `user` is the bar.
void cli_progress_bar_draw(void *user, double amount, double total);
void cli_progress_bar_erase(const cli_progress_bar *bar);

#endif
