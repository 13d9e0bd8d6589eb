// The Lua console. Variables last from line to line, until another scene is opened.
#ifndef OCT_APP_EDITOR_COMMANDS_CONSOLE_H
#define OCT_APP_EDITOR_COMMANDS_CONSOLE_H

#include "app/editor/document.h"

enum { OCT_MAX_CONSOLE_LINES = 1000 }; // older ones are dropped

typedef enum oct_console_kind {
    OCT_CONSOLE_INPUT,
    OCT_CONSOLE_OUTPUT,
    OCT_CONSOLE_ERROR,
} oct_console_kind;

typedef struct oct_console_line {
    oct_console_kind kind;
    char *text;
} oct_console_line;

// Runs the text as one undo step that can be cancelled. An expression's value is printed.
void oct_editor_run_lua(oct_editor *editor, const char *text);

// Oldest first. A run's lines appear when it ends.
const oct_console_line *oct_editor_console(const oct_editor *editor, size_t *count);
void oct_editor_clear_console(oct_editor *editor);
// Destroys the interpreter, with its variables and its references into the scene's pool.
void oct_editor_reset_lua(oct_editor *editor);

// ---- The lines that were entered at the prompt, for the Up and Down keys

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
