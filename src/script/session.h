// A session's state, as the bindings see it.
#ifndef OCT_SCRIPT_SESSION_H
#define OCT_SCRIPT_SESSION_H

#include "os/path.h"
#include "script/heap.h"
#include "script/script.h"
#include "script/watchdog.h"
#include "tree/voxel_batch.h"

typedef struct oct_named_file {
    char path[OCT_MAX_PATH];
    oct_file_info info;
} oct_named_file;

// What library code is called with, between oct_begin_work and oct_end_work.
typedef struct oct_work {
    oct_scene *scene;
    oct_context context;
    oct_error error;
    oct_jump_target *held; // the watchdog's
} oct_work;

struct oct_session {
    oct_scene *scene; // changed in place
    oct_scene before; // restored if the chunk fails
    // voxel() calls are batched. The batch writes to `batched`, a copy of one layer's tree.
    oct_voxel_batch batch;
    oct_tree batched;
    int batched_layer;
    oct_open_options options;           // with the defaults filled in
    oct_history *history, *own_history; // NULL until the first chunk
    oct_scene *clipboard, own_clipboard;
    const oct_session *importer; // of an imported script: the session that imports it, and its file
    const oct_named_file *file;
    const char *chunk_name;
    oct_work work;
    bool is_in_edit; // shape{} is calling its function, which must not change the voxels

    oct_error raised; // the last error that a binding raised, since Lua keeps only the message

    lua_State *lua; // NULL until a chunk needs it
    oct_heap heap;
    oct_watchdog watchdog;
    size_t pool_bytes_at_start; // of the chunk
    size_t pool_limit;          // the caller's, restored after the chunk
};

static inline oct_session *oct_session_of(lua_State *lua) {
    return *(oct_session **)lua_getextraspace(lua);
}

// The bytes that the script may still take.
size_t oct_session_memory_left(const oct_session *session);
// For work that a script asks for, with the time and memory that the script has left.
oct_context oct_session_context(oct_session *session);
// Fails if that many calls of the Lua function passed as `key` cannot finish in the time left.
bool oct_session_check_calls(const oct_session *session, const char *key, uint64_t calls,
                             oct_error *error);
// Tells the user how to raise whichever memory limit is lower, the script's or the process's.
const char *oct_session_memory_advice(const oct_session *session);
// Limits the pool's growth to the memory left. Call it with the watchdog held, before making nodes.
void oct_session_limit_pool(const oct_session *session);
// Finds an ordinary file, relative to the chunk's folder.
bool oct_session_find_file(const oct_session *session, const char *name, oct_named_file *file,
                           oct_error *error);

// Opens the parts of Lua's library that cannot reach the operating system.
void oct_open_sandbox(lua_State *lua);

#endif
