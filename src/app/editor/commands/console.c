#include "app/editor/commands/console.h"

#include "app/editor/commands/helpers.h"
#include "app/editor/state.h"
#include "base/strings.h"
#include "script/script.h"

#include <lauxlib.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Prints its arguments. It has no line break, so that errors name the right line.
static const char print_values_chunk[] =
    "(function(...) "
    "  local function text(value, depth) "
    "    if type(value) ~= 'table' or getmetatable(value) then return tostring(value) end "
    "    if depth > 3 then return '{...}' end "
    "    local parts = {} "
    "    for key, item in pairs(value) do "
    "      if #parts == 32 then parts[33] = '...' break end "
    "      local label = key == #parts + 1 and '' or tostring(key) .. ' = ' "
    "      parts[#parts + 1] = label .. text(item, depth + 1) "
    "    end "
    "    return '{' .. table.concat(parts, ', ') .. '}' "
    "  end "
    "  local values = table.pack(...) "
    "  for i = 1, values.n do values[i] = text(values[i], 1) end "
    "  if values.n > 0 then print(table.unpack(values)) end "
    "end)";

// A session keeps one scene pointer for life, so each run's scene is moved in and out of `scene`.
typedef struct oct_interpreter {
    oct_scene scene;
    oct_session *session;
    oct_command *command; // the run under way
} oct_interpreter;

typedef struct lua_run {
    oct_interpreter *interpreter;
    oct_history *history; // a copy, since the interface goes on reading the editor's
    const oct_shared_scene *old_clipboard;
    oct_shared_scene *clipboard;
    oct_console_lines printed;
    char text[];
} lua_run;

static lua_run *run_of(oct_command *command) {
    return command->data;
}

// ---- Lines

static void add_text(oct_console_lines *lines, oct_console_kind kind, const char *text) {
    do {
        if (lines->count == OCT_MAX_CONSOLE_LINES) {
            free(lines->items[0].text);
            memmove(lines->items, lines->items + 1, --lines->count * sizeof *lines->items);
        }
        const size_t length = strcspn(text, "\n");
        const oct_console_line line = {kind, oct_strndup(text, length)};
        if (line.text && !OCT_LIST_ADD(lines, line))
            free(line.text);
        text += length;
    } while (*text++);
}

static void free_lines(oct_console_lines *lines) {
    for (size_t i = 0; i < lines->count; i++)
        free(lines->items[i].text);
    free(lines->items);
    *lines = (oct_console_lines){0};
}

const oct_console_line *oct_editor_console(const oct_editor *editor, size_t *count) {
    *count = editor->console.count;
    return editor->console.items;
}

void oct_editor_clear_console(oct_editor *editor) {
    free_lines(&editor->console);
}

// ---- The interpreter

static void on_print(void *user, const char *text) {
    add_text(&run_of(((oct_interpreter *)user)->command)->printed, OCT_CONSOLE_OUTPUT, text);
}

static bool is_cancelled(void *user) {
    return oct_is_cancelled(&((oct_interpreter *)user)->command->context);
}

static oct_interpreter *create_interpreter(oct_pool *pool, oct_error *error) {
    oct_interpreter *interpreter = calloc(1, sizeof *interpreter);
    if (!interpreter) {
        oct_fail_no_memory(error);
        return NULL;
    }
    interpreter->scene.voxels.pool = pool; // the scene owns nothing between runs
    const oct_open_options options = {.seconds = INFINITY,
                                      .context.warnings = {on_print, interpreter},
                                      .context.cancel = {is_cancelled, interpreter}};
    interpreter->session = oct_session_create(&interpreter->scene, &options, error);
    if (interpreter->session)
        return interpreter;
    free(interpreter);
    return NULL;
}

void oct_editor_reset_lua(oct_editor *editor) {
    if (editor->interpreter)
        oct_session_destroy(editor->interpreter->session);
    free(editor->interpreter);
    editor->interpreter = NULL;
}

// The chunk that prints the text's values. NULL if the text is no expression.
static char *as_expression(const char *text) {
    const size_t size = strlen(print_values_chunk) + strlen(text) + sizeof "(\n)";
    char *chunk = malloc(size);
    if (!chunk)
        return NULL;
    snprintf(chunk, size, "%s(%s\n)", print_values_chunk, text);
    lua_State *lua = luaL_newstate();
    const bool is_valid = lua && luaL_loadstring(lua, chunk) == LUA_OK;
    if (lua)
        lua_close(lua);
    if (is_valid)
        return chunk;
    free(chunk);
    return NULL;
}

// ---- A run

static const oct_shared_scene *begin_run(oct_editor *editor, oct_command *command) {
    const oct_shared_scene *scene = oct_editor_end_live_edit(editor);
    if (!editor->interpreter)
        editor->interpreter = create_interpreter(scene->scene.voxels.pool, &command->error);
    lua_run *run = run_of(command);
    run->interpreter = editor->interpreter;
    run->old_clipboard = editor->clipboard;
    run->history = run->interpreter ? oct_history_back_up(editor->history, &command->error) : NULL;
    if (!run->history)
        command->state = OCT_TASK_FAILED;
    return run->history ? scene : NULL;
}

static void interpret(oct_command *command) {
    lua_run *run = run_of(command);
    oct_interpreter *interpreter = run->interpreter;
    run->clipboard = oct_clipboard_copy(command, run->old_clipboard);
    if (!run->clipboard)
        return;
    char *expression = as_expression(run->text);
    interpreter->command = command;
    interpreter->scene = *command->scene;
    oct_session_share(interpreter->session, run->history, &run->clipboard->scene);
    oct_history_begin_group(run->history, command->name);
    command->steps.ok = oct_session_run(interpreter->session, "console",
                                        expression ? expression : run->text, &command->error);
    oct_history_end_group(run->history);
    *command->scene = interpreter->scene;
    free(expression);
}

static void end_run(oct_editor *editor, oct_command *command) {
    lua_run *run = run_of(command);
    add_text(&editor->console, OCT_CONSOLE_INPUT, run->text);
    for (size_t i = 0; i < run->printed.count; i++)
        add_text(&editor->console, OCT_CONSOLE_OUTPUT, run->printed.items[i].text);
    free_lines(&run->printed);
    if (command->state != OCT_TASK_DONE) {
        add_text(&editor->console, OCT_CONSOLE_ERROR,
                 command->state == OCT_TASK_FAILED ? command->error.message
                                                   : "Cancelled. Variables may have been cleared");
        oct_history_destroy(run->history);
        oct_shared_scene_release(run->clipboard);
        return;
    }
    const bool is_same =
        oct_history_version(run->history) == oct_history_version(editor->history) &&
        oct_history_is_current(editor->history, command->scene);
    oct_history_destroy(editor->history);
    editor->history = run->history;
    oct_shared_scene_replace(&editor->clipboard, run->clipboard);
    oct_editor_set_committed(editor, is_same ? editor->committed : command->result);
}

void oct_editor_run_lua(oct_editor *editor, const char *text) {
    static const oct_command_type type = {begin_run, interpret, end_run};
    const size_t bytes = strlen(text) + 1;
    oct_command *command = oct_command_create(editor, &type, "Lua", NULL, sizeof(lua_run) + bytes);
    if (command)
        memcpy(run_of(command)->text, text, bytes);
    oct_command_submit(editor, command);
}

// ---- The prompt's history

void oct_line_history_add(oct_line_history *history, const char *line) {
    history->depth = 0;
    if (!line[0] || (history->count > 0 && strcmp(history->lines[0], line) == 0))
        return;
    char *copy = oct_strdup(line);
    if (!copy)
        return;
    if (history->count == OCT_MAX_HISTORY_LINES)
        free(history->lines[--history->count]);
    for (int i = history->count++; i > 0; i--)
        history->lines[i] = history->lines[i - 1];
    history->lines[0] = copy;
}

const char *oct_line_history_step(oct_line_history *history, int step, const char *typed) {
    const int depth = history->depth - step;
    if (depth < 0 || depth > history->count)
        return NULL;
    if (history->depth == 0) {
        free(history->draft);
        history->draft = oct_strdup(typed);
    }
    history->depth = depth;
    return depth > 0 ? history->lines[depth - 1] : history->draft;
}

void oct_line_history_free(oct_line_history *history) {
    for (int i = 0; i < history->count; i++)
        free(history->lines[i]);
    free(history->draft);
    *history = (oct_line_history){0};
}
