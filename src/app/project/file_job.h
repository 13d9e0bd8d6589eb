// The long parts of the project's work: reading and writing scenes, off the interface thread.
#ifndef OCT_APP_PROJECT_FILE_JOB_H
#define OCT_APP_PROJECT_FILE_JOB_H

#include "app/editor/editor.h"
#include "app/project/journal/file.h"
#include "app/project/journal/journal.h"
#include "base/list.h"

typedef enum oct_file_job_kind {
    OCT_JOB_OPEN,    // `origin` to `loaded`; with no path, an empty scene
    OCT_JOB_RECOVER, // the only claim to `loaded` and `origin`
    OCT_JOB_SURVEY,  // fills in the claims
    OCT_JOB_IMPORT,  // `origin` into the editor's scene
    OCT_JOB_SAVE,    // `scene` to `origin`
    OCT_JOB_EXPORT,
} oct_file_job_kind;

// A dead editor's journal.
typedef struct oct_claim {
    oct_journal_file file;
    oct_journal_summary summary; // its damage is also why it cannot be read at all
} oct_claim;

typedef OCT_LIST(oct_claim) oct_claims;
typedef OCT_LIST(char *) oct_notes;

// Past a generous count, the last note only says that there were more.
void oct_notes_add(void *notes, const char *text);
void oct_notes_clear(oct_notes *notes);

// While it runs, its owner leaves its results alone. The origin's path is a result of a recovery.
typedef struct oct_file_job {
    oct_file_job_kind kind;
    oct_origin origin;
    oct_script_options options;
    oct_held_scene *scene;
    oct_scene *loaded;
    oct_scene *source; // of an import, in the pool of `scene`
    oct_box bounds;    // of what an import brought
    oct_claims claims;
    oct_notes notes;
    oct_error error;
    _Atomic uint64_t bytes;
    oct_task *task;              // NULL for an import, which is the editor's task
    oct_task_state state;        // of one that has no task
    bool has_started, has_ended; // as far as polling has shown
    bool is_dropped;             // an import that no one waits for
    struct oct_file_job *next;   // for its owner
} oct_file_job;

// NULL if there is no memory.
oct_file_job *oct_file_job_create(oct_file_job_kind kind, const char *path,
                                  const oct_script_options *options);
// If it cannot start, it has failed.
void oct_file_job_start(oct_file_job *job, oct_editor *editor, oct_waker waker);
oct_task_state oct_file_job_poll(oct_file_job *job);
// Cancels it, and does not wait. NULL may be dropped too.
void oct_file_job_drop(oct_file_job *job);

#endif
