// The lines that were entered at a prompt, for the Up and Down keys.
#ifndef OCT_APP_EDITOR_LINE_HISTORY_H
#define OCT_APP_EDITOR_LINE_HISTORY_H

enum { OCT_MAX_HISTORY_LINES = 200 };

// Zeroed, it is empty.
typedef struct oct_line_history {
    char *lines[OCT_MAX_HISTORY_LINES]; // the latest first
    int count;
    int depth;   // how many lines back the prompt is
    char *draft; // what it held before it went back
} oct_line_history;

// Empty lines, and a repeat of the latest, are not kept.
void oct_line_history_add(oct_line_history *history, const char *line);
// Steps back by -1 or forward by 1 from a prompt that holds `typed`, and gives its new text, which
// lasts until the next call. NULL at either end.
const char *oct_line_history_step(oct_line_history *history, int step, const char *typed);
void oct_line_history_free(oct_line_history *history);

#endif
