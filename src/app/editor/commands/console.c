#include "app/editor/commands/console.h"

#include "app/editor/commands/clipboard.h"
#include "app/editor/state.h"
#include "script/script.h"

#include <lauxlib.h>
#include <stdio.h>

// Calls this with an expression's values. It has no line break, so that errors name the right line.
static const char show_values[] =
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

// A session borrows its scene for life, so each run's scene passes through this one.
typedef struct oct_interpreter {
    oct_scene scene;
    oct_session *session;
    oct_work *work; // the run under way
} oct_interpreter;

typedef struct run {
    oct_interpreter *interpreter;
    oct_history *history; // the editor's to come, since the interface goes on reading that
    const oct_held_scene *old_clipboard;
    oct_held_scene *clipboard;
    oct_console_lines printed;
    char text[];
} run;

static run *run_of(oct_work *work) {
    return work->data;
}

// ---- Lines

static void add_line(oct_console_lines *lines, oct_console_kind kind, const char *text,
                     size_t length) {
    if (lines->count == OCT_MAX_CONSOLE_LINES) {
        free(lines->items[0].text);
        memmove(lines->items, lines->items + 1, --lines->count * sizeof *lines->items);
    }
    const oct_console_line line = {kind, strndup(text, length)};
    if (line.text && !OCT_LIST_ADD(lines, line))
        free(line.text);
}

static void add_text(oct_console_lines *lines, oct_console_kind kind, const char *text) {
    do {
        const size_t length = strcspn(text, "\n");
        add_line(lines, kind, text, length);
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

static void receive(void *user, const char *text) {
    add_text(&run_of(((oct_interpreter *)user)->work)->printed, OCT_CONSOLE_OUTPUT, text);
}

static bool is_cancelled(void *user) {
    return oct_is_cancelled(&((oct_interpreter *)user)->work->context);
}

static oct_interpreter *create_interpreter(oct_pool *pool, oct_error *error) {
    oct_interpreter *interpreter = calloc(1, sizeof *interpreter);
    if (!interpreter) {
        oct_fail_no_memory(error);
        return NULL;
    }
    interpreter->scene.voxels.pool = pool; // the scene owns nothing between runs
    const oct_script_options options = {.seconds = INFINITY,
                                        .context.warnings = {receive, interpreter},
                                        .context.cancel = {is_cancelled, interpreter}};
    interpreter->session = oct_session_create(&interpreter->scene, &options, error);
    if (interpreter->session)
        return interpreter;
    free(interpreter);
    return NULL;
}

void oct_editor_forget_variables(oct_editor *editor) {
    if (editor->interpreter)
        oct_session_destroy(editor->interpreter->session);
    free(editor->interpreter);
    editor->interpreter = NULL;
}

// The chunk that prints the text's values. NULL if the text is no expression.
static char *as_expression(const char *text) {
    char *chunk = NULL;
    if (asprintf(&chunk, "%s(%s\n)", show_values, text) < 0)
        return NULL;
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

static const oct_held_scene *begin_run(oct_editor *editor, oct_work *work) {
    const oct_held_scene *scene = oct_editor_come_to_rest(editor);
    if (!editor->interpreter)
        editor->interpreter = create_interpreter(scene->scene.voxels.pool, &work->error);
    run *self = run_of(work);
    self->interpreter = editor->interpreter;
    self->old_clipboard = editor->clipboard;
    self->history = self->interpreter ? oct_history_back_up(editor->history, &work->error) : NULL;
    if (!self->history)
        work->state = OCT_TASK_FAILED;
    return self->history ? scene : NULL;
}

static void interpret(oct_work *work) {
    run *self = run_of(work);
    oct_interpreter *interpreter = self->interpreter;
    self->clipboard = oct_clipboard_for(work, self->old_clipboard);
    if (!self->clipboard)
        return;
    char *expression = as_expression(self->text);
    interpreter->work = work;
    interpreter->scene = *work->scene;
    oct_session_share(interpreter->session, self->history, &self->clipboard->scene);
    oct_history_begin_group(self->history, work->name);
    oct_work_check(work, oct_session_run(interpreter->session, "console",
                                         expression ? expression : self->text, &work->error));
    oct_history_end_group(self->history);
    *work->scene = interpreter->scene;
    free(expression);
}

static void end_run(oct_editor *editor, oct_work *work) {
    run *self = run_of(work);
    add_text(&editor->console, OCT_CONSOLE_INPUT, self->text);
    for (size_t i = 0; i < self->printed.count; i++)
        add_text(&editor->console, OCT_CONSOLE_OUTPUT, self->printed.items[i].text);
    free_lines(&self->printed);
    if (work->state != OCT_TASK_DONE) {
        add_text(&editor->console, OCT_CONSOLE_ERROR,
                 work->state == OCT_TASK_FAILED ? work->error.message
                                                : "Cancelled. Variables may have been cleared");
        oct_history_destroy(self->history);
        oct_held_scene_release(self->clipboard);
        return;
    }
    const bool is_same =
        oct_history_version(self->history) == oct_history_version(editor->history) &&
        oct_history_is_current(editor->history, work->scene);
    oct_history_destroy(editor->history);
    editor->history = self->history;
    oct_held_scene_replace(&editor->clipboard, self->clipboard);
    oct_editor_settle(editor, is_same ? editor->settled : work->result);
}

void oct_editor_run_lua(oct_editor *editor, const char *text) {
    static const oct_work_kind kind = {begin_run, interpret, end_run};
    const size_t bytes = strlen(text) + 1;
    oct_work *work = oct_work_create(editor, &kind, "Lua", NULL, sizeof(run) + bytes);
    if (work)
        memcpy(run_of(work)->text, text, bytes);
    oct_work_submit(editor, work);
}
