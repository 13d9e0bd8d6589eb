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

#endif
