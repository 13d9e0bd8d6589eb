// A session, as the vocabulary's functions see it.
#ifndef OCT_SCRIPT_SESSION_H
#define OCT_SCRIPT_SESSION_H

#include "script/heap.h"
#include "script/script.h"
#include "script/watchdog.h"
#include "tree/voxel_batch.h"

#define OCT_MEMORY_ADVICE "raise the limit with --script-memory MB"

struct oct_session {
    oct_scene *scene; // changed in place
    oct_scene before; // to go back to
    // Single voxels on their way to a layer. The batch's tree is `batched`, a copy of the layer's.
    oct_voxel_batch batch;
    oct_tree batched;
    int batched_layer;
    oct_script_options options; // with the defaults filled in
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
// Lets the pool grow by that much. Call it within the watchdog's hold, before making nodes.
void oct_session_limit_pool(const oct_session *session);

// Opens the parts of Lua's library that cannot reach the operating system.
void oct_open_sandbox(lua_State *lua);

#endif
