// Lua scene scripts. A script cannot reach the operating system, and its time and memory are
// limited. The time limit takes a real-time signal, as octray.h says.
#ifndef OCT_SCRIPT_SCRIPT_H
#define OCT_SCRIPT_SCRIPT_H

#include "mesh/voxelize/options.h"
#include "os/file.h"
#include "scene/history.h"

enum { OCT_SCRIPT_DEFAULT_SECONDS = 60, OCT_SCRIPT_DEFAULT_MEGABYTES = 2048 };

// How a scene is opened, from a file or a script. Zero means the default.
typedef struct oct_open_options {
    double seconds;        // for each chunk
    size_t memory_bytes;   // for Lua's data and the voxels that the script adds, together
    oct_mesh_options mesh; // for a mesh that is opened, or imported with none of its own
    bool is_lazy;          // leave the voxels of an .octdb file on disk
    // Its warnings also get what a script prints. Its cancel is polled from a signal handler.
    oct_context context;
} oct_open_options;

// Runs chunks of Lua one after another, with the same global variables. One thread at a time uses
// it.
typedef struct oct_session oct_session;

// Borrows the scene, which others may change between chunks.
oct_session *oct_session_create(oct_scene *scene, const oct_open_options *options,
                                oct_error *error);
void oct_session_destroy(oct_session *session);
// Borrows an editor's history and clipboard (see scene/selection.h) in place of the session's own.
// Each call that changes the scene is a step, unless a group is open.
void oct_session_share(oct_session *session, oct_history *history, oct_scene *clipboard);

// A chunk that fails leaves the scene and the history as they were. One that runs out of time also
// clears the variables. `name` appears in errors, and file names in the chunk are relative to its
// folder.
bool oct_session_run(oct_session *session, const char *name, const char *text, oct_error *error);
// The same for all of an input's text, in any encoding that io/text.h reads.
bool oct_session_run_input(oct_session *session, oct_input *input, oct_error *error);

#endif
