#include "script/session.h"

#include "edit/size_estimate.h"
#include "io/text.h"
#include "os/clock.h"
#include "os/locale.h"
#include "script/bindings/bindings.h"

#include <inttypes.h>
#include <lauxlib.h>
#include <stdlib.h>
#include <string.h>

// A session's own history holds a share of the script's memory, and few steps: the nodes of older
// ones would have left the cache by the time that they are reused, which slows long scripts.
enum { UNDO_SHARE = 16, UNDO_STEPS = 100 };

enum { MAX_SCRIPT_BYTES = 256 << 20 };

// Several times the rate at which a fast processor calls an empty Lua function. The real function
// is not timed: its cost may vary from voxel to voxel, and a trial call could have side effects.
#define MAX_CALLS_PER_SECOND 1e8

bool oct_session_check_calls(const oct_session *session, const char *key, uint64_t calls,
                             oct_error *error) {
    return (double)calls <= (session->watchdog.deadline - oct_seconds()) * MAX_CALLS_PER_SECOND ||
           oct_fail(error, OCTRAY_TIMED_OUT,
                    "with %" PRIu64 " calls of '%s' the script would run for more than %g s: ask "
                    "for less, or raise the limit with --script-time SECONDS",
                    calls, key, session->options.seconds);
}

size_t oct_session_memory_left(const oct_session *session) {
    const size_t pool = oct_pool_bytes(session->scene->voxels.pool);
    const size_t start = session->pool_bytes_at_start, limit = session->options.memory_bytes;
    const size_t used = session->heap.bytes + (pool > start ? pool - start : 0);
    return used < limit ? limit - used : 0;
}

static bool is_out_of_time(void *session) {
    return ((const oct_session *)session)->watchdog.has_expired;
}

oct_context oct_session_context(oct_session *session) {
    const size_t room = oct_session_memory_left(session);
    return (oct_context){.cancel = {is_out_of_time, session},
                         .warnings = session->options.context.warnings,
                         .memory_bytes = room > 0 ? room : 1};
}

const char *oct_session_memory_advice(const oct_session *session) {
    const size_t ceiling = oct_memory_ceiling();
    if (ceiling >= session->options.memory_bytes)
        return "raise the limit with --script-memory MB";
    return ceiling < OCT_POOL_MAX_BYTES ? "raise the limit with `ulimit -d`"
                                        : "that is the most that voxels can take";
}

void oct_session_limit_pool(const oct_session *session) {
    oct_pool *pool = session->scene->voxels.pool;
    const size_t room = oct_session_memory_left(session), used = oct_pool_bytes(pool);
    const size_t limit = session->pool_limit;
    oct_pool_set_limit(pool, used < limit && room < limit - used ? used + room : limit);
}

bool oct_session_find_file(const oct_session *session, const char *name, oct_named_file *file,
                           oct_error *error) {
    const char *chunk_name = session->chunk_name;
    const int folder_length =
        oct_path_is_absolute(name) ? 0 : (int)(oct_path_name(chunk_name) - chunk_name);
    if (snprintf(file->path, OCT_MAX_PATH, "%.*s%s", folder_length, chunk_name, name) >=
        OCT_MAX_PATH)
        return oct_fail(error, OCTRAY_OVER_LIMIT, "the path is too long");
    if (!oct_path_check_exists(file->path, error))
        return false;
    // A pipe or a device could block the script past its time limit. So could a file of /proc,
    // whose size is 0.
    file->info = oct_path_info(file->path);
    if (file->info.kind != OCT_FILE_REGULAR)
        return oct_fail(error, OCTRAY_BAD_DATA, "%s: not an ordinary file", file->path);
    return file->info.size > 0 ||
           oct_fail(error, OCTRAY_BAD_DATA, "%s: the file is empty", file->path);
}

static void *allocate(void *user, void *memory, size_t old_size, size_t new_size) {
    oct_session *session = user;
    oct_jump_target *held = oct_watchdog_hold(&session->watchdog);
    void *resized = oct_heap_resize(&session->heap, memory, old_size, new_size,
                                    oct_session_memory_left(session));
    // Do not jump from here if time has run out: the hook soon will, and it knows the line.
    session->watchdog.target = held;
    return resized;
}

static void discard_lua(oct_session *session) {
    oct_heap_free_all(&session->heap);
    session->lua = NULL;
}

oct_session *oct_session_create(oct_scene *scene, const oct_open_options *options,
                                oct_error *error) {
    oct_session *session = calloc(1, sizeof *session);
    if (!session) {
        oct_fail(error, OCTRAY_NO_MEMORY, "out of memory for a script");
        return NULL;
    }
    session->scene = scene;
    session->clipboard = &session->own_clipboard;
    oct_scene_init(session->clipboard, scene->voxels.pool);
    if (options)
        session->options = *options;
    if (!(session->options.seconds > 0))
        session->options.seconds = OCT_SCRIPT_DEFAULT_SECONDS;
    if (session->options.memory_bytes == 0)
        session->options.memory_bytes = (size_t)OCT_SCRIPT_DEFAULT_MEGABYTES << 20;
    return session;
}

void oct_session_destroy(oct_session *session) {
    if (!session)
        return;
    discard_lua(session);
    oct_history_destroy(session->own_history);
    oct_scene_release(&session->own_clipboard);
    free(session);
}

void oct_session_share(oct_session *session, oct_history *history, oct_scene *clipboard) {
    session->history = history;
    session->clipboard = clipboard;
}

// ---- Running a chunk

typedef struct chunk_run {
    oct_session *session;
    const char *text;
    bool is_ready; // the state has its libraries
    int status;
    oct_error *error;
} chunk_run;

// Adds the file and line to an error that lacks them, such as error(nil).
static int add_location(lua_State *lua) {
    if (lua_isnil(lua, 1))
        lua_pushliteral(lua, "an error with no message");
    else
        luaL_tolstring(lua, 1, NULL);
    const char *message = lua_tostring(lua, -1), *name = NULL;
    const int line = oct_running_line(lua, &name);
    const char *colon = strchr(message, ':');
    const bool has_location = colon && colon[1] >= '1' && colon[1] <= '9';
    if (line > 0 && !has_location && strncmp(message, name, strlen(name)) != 0)
        lua_pushfstring(lua, "%s:%d: %s", name, line, message);
    return 1;
}

static int load_and_call(lua_State *lua) {
    chunk_run *job = lua_touserdata(lua, 1);
    if (!job->is_ready) {
        oct_open_sandbox(lua);
        oct_open_bindings(lua);
        job->is_ready = true;
    }
    const char *source_name = lua_pushfstring(lua, "@%s", job->session->chunk_name);
    if (luaL_loadbufferx(lua, job->text, strlen(job->text), source_name, "t") != LUA_OK) {
        const char *message = lua_tostring(lua, -1), *quotation = strstr(message, " near ");
        // The importer could read the file's text from the error.
        if (job->session->importer && quotation)
            lua_pushlstring(lua, message, (size_t)(quotation - message));
        // Lua shows a byte that is not ASCII as a bare number.
        if (strstr(lua_tostring(lua, -1), "near '<\\"))
            lua_pushfstring(lua, "%s: retype any no-break space or curly quote on that line",
                            lua_tostring(lua, -1));
        return lua_error(lua);
    }
    lua_call(lua, 0, 0);
    lua_pushcfunction(lua, oct_finish_voxels);
    lua_call(lua, 0, 0);
    return 0;
}

static void run_chunk(void *user) {
    chunk_run *job = user;
    oct_session *session = job->session;
    if (!session->lua) {
        session->lua = lua_newstate(allocate, session);
        if (!session->lua)
            return;
        *(oct_session **)lua_getextraspace(session->lua) = session;
        session->watchdog.lua = session->lua;
    }
    lua_State *lua = session->lua;
    lua_pushcfunction(lua, add_location);
    lua_pushcfunction(lua, load_and_call);
    lua_pushlightuserdata(lua, job);
    job->status = lua_pcall(lua, 1, 0, 1);
    if (job->status != LUA_OK) {
        const char *message = lua_tostring(lua, -1);
        const bool is_from_binding =
            session->raised.code != OCTRAY_OK && strcmp(message, session->raised.message) == 0;
        oct_fail(job->error, is_from_binding ? session->raised.code : OCTRAY_SCRIPT_FAILED, "%s",
                 message);
    }
    lua_settop(lua, 0);
}

static bool fail_out_of_time(const oct_session *session, oct_error *error) {
    if (oct_is_cancelled(&session->options.context))
        return oct_fail(error, OCTRAY_CANCELLED, "%s: the script was stopped", session->chunk_name);
    oct_fail(error, OCTRAY_TIMED_OUT,
             "the script ran for more than %g s: raise the limit with --script-time SECONDS",
             session->options.seconds);
    if (session->watchdog.line > 0)
        return oct_fail_in(error, "%s:%d", session->chunk_name, session->watchdog.line);
    return oct_fail_in(error, "%s", session->chunk_name);
}

static bool fail_out_of_memory(const oct_session *session, oct_error *error) {
    const size_t own = session->options.memory_bytes, ceiling = oct_memory_ceiling();
    return oct_fail(error, OCTRAY_NO_MEMORY,
                    "%s: the script ran out of memory, of which it may use %zu MB: %s",
                    session->chunk_name, (own < ceiling ? own : ceiling) >> 20,
                    oct_session_memory_advice(session));
}

// Lua shortens a long path to "...tail", and some of its errors name no file.
static bool name_the_chunk(const char *name, oct_error *error) {
    const oct_error cause = *error;
    const size_t length = strlen(name), kept = LUA_IDSIZE - sizeof "...";
    if (strncmp(cause.message, name, length) == 0)
        return false;
    if (length > kept && strncmp(cause.message, "...", 3) == 0 &&
        strncmp(cause.message + 3, name + length - kept, kept) == 0)
        return oct_fail(error, cause.code, "%s%s", name, cause.message + 3 + kept);
    return oct_fail_in(error, "%s", name);
}

static bool run_limited(oct_session *session, const char *text, oct_error *error) {
    chunk_run job = {session, text, session->lua != NULL, LUA_ERRMEM, error};
    if (!oct_watchdog_start(&session->watchdog, session->lua, &session->options, error))
        return oct_fail_in(error, "%s", session->chunk_name);
    const bool is_in_time = oct_watchdog_run(&session->watchdog, run_chunk, &job);
    oct_watchdog_stop(&session->watchdog);
    if (!is_in_time || !job.is_ready)
        discard_lua(session);
    if (!is_in_time)
        return fail_out_of_time(session, error);
    if (job.status == LUA_ERRMEM)
        return fail_out_of_memory(session, error);
    return job.status == LUA_OK || name_the_chunk(session->chunk_name, error);
}

// Records any changes made since the last chunk, and returns a backup of the history.
static oct_history *prepare_history(oct_session *session, oct_error *error) {
    if (!session->history) {
        session->history = session->own_history =
            oct_history_create(session->scene, session->options.memory_bytes / UNDO_SHARE, error);
        if (session->history)
            oct_history_limit_steps(session->history, UNDO_STEPS);
    }
    if (!session->history ||
        (!oct_history_is_current(session->history, session->scene) &&
         !oct_history_record(session->history, session->scene, "other changes", error)))
        return NULL;
    return oct_history_back_up(session->history, error);
}

bool oct_session_run(oct_session *session, const char *name, const char *text, oct_error *error) {
    oct_pool *pool = session->scene->voxels.pool;
    oct_history *backup = prepare_history(session, error);
    if (!backup)
        return oct_fail_in(error, "%s", name);
    session->chunk_name = name;
    oct_scene_copy(&session->before, session->scene);
    session->batched = (oct_tree){.pool = pool};
    session->pool_bytes_at_start = oct_pool_bytes(pool);
    session->pool_limit = oct_pool_set_limit(pool, SIZE_MAX);
    oct_session_limit_pool(session);

    // Lua prints numbers and compares text by the locale.
    const oct_locale host_locale = oct_locale_use_c();
    const bool is_done = run_limited(session, text, error);
    oct_locale_restore(host_locale);

    oct_pool_set_limit(pool, session->pool_limit);
    oct_voxel_batch_free(&session->batch);
    session->batch.tree = NULL;
    oct_tree_clear(&session->batched);
    oct_scene_replace_if(session->scene, &session->before, !is_done);
    if (is_done)
        oct_history_destroy(backup);
    else
        oct_history_restore(session->history, backup);
    return is_done;
}

// ---- Running a file

static char *read_source(oct_input *input, oct_error *error) {
    const size_t mark = strlen(LUA_SIGNATURE);
    if (input->size >= mark && memcmp(input->data, LUA_SIGNATURE, mark) == 0) {
        oct_fail(error, OCTRAY_BAD_DATA, "compiled Lua is not accepted: give the script's text");
        return NULL;
    }
    return oct_text_read(input, MAX_SCRIPT_BYTES, error);
}

bool oct_session_run_input(oct_session *session, oct_input *input, oct_error *error) {
    char *text = read_source(input, error);
    if (!text)
        return oct_fail_in(error, "%s", input->name);
    if (text[0] == '\0')
        oct_warn(&session->options.context, "%s: the script is empty", input->name);
    // As Lua's own interpreter does, pass over a first line such as "#!/usr/bin/env octray".
    const char *start = text[0] == '#' ? text + strcspn(text, "\n") : text;
    const bool is_done = oct_session_run(session, input->name, start, error);
    free(text);
    return is_done;
}
