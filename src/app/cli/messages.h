// What goes to standard error: errors, warnings, notes and the progress bar.
#ifndef OCT_APP_CLI_MESSAGES_H
#define OCT_APP_CLI_MESSAGES_H

#include "app/cli/options/options.h"
#include "base/context.h"

// Both print the error and return the exit status. `command` may be NULL.
int cli_failed(const oct_error *error);
int cli_wrong_usage(const cli_command *command, const oct_error *error);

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
void cli_progress_bar_draw(cli_progress_bar *bar, double done);
void cli_progress_bar_erase(const cli_progress_bar *bar);

#endif
