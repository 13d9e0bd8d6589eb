// A session, as the vocabulary's functions see it.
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

struct oct_session {
    oct_scene *scene; // changed in place
    oct_scene before; // to go back to
    // Single voxels on their way to a layer. The batch's tree is `batched`, a copy of the layer's.
    oct_voxel_batch batch;
    oct_tree batched;
    int batched_layer;
    oct_script_options options;         // with the defaults filled in
    oct_history *history, *own_history; // NULL until the first chunk
    oct_scene *clipboard, own_clipboard;
    const oct_session *importer; // if this is an imported script's session, with that script
    const oct_named_file *file;
    const char *chunk_name;
    bool is_in_edit; // a shape's function is being asked, so the voxels must stay as they are

    lua_State *lua; // NULL until a chunk needs it
    oct_heap heap;
    oct_watchdog watchdog;
    size_t pool_bytes_at_start; // of the chunk
    size_t pool_limit;          // the caller's own
};

static inline oct_session *oct_session_of(lua_State *lua) {
    return *(oct_session **)lua_getextraspace(lua);
}

// The bytes that the script may still take.
size_t oct_session_room(const oct_session *session);
// For work that a script asks for, with the time and memory that the script has left.
oct_context oct_session_context(oct_session *session);
// Fails if so many calls of the function given as `key` surely cannot end in the time that is left.
bool oct_session_check_calls(const oct_session *session, const char *key, uint64_t calls,
                             oct_error *error);
// How to get more, by the limit that is the lower.
const char *oct_session_memory_advice(const oct_session *session);
// Lets the pool grow by that much. Call it within the watchdog's hold, before making nodes.
void oct_session_limit_pool(const oct_session *session);
// Finds an ordinary file, relative to the chunk's folder.
bool oct_session_find_file(const oct_session *session, const char *name, oct_named_file *file,
                           oct_error *error);

// Opens the parts of Lua's library that cannot reach the operating system.
void oct_open_sandbox(lua_State *lua);
void oct_open_sorted_pairs(lua_State *lua);

#endif
