// File jobs: reading and writing scenes and journals, off the interface thread.
#ifndef OCT_APP_PROJECT_FILE_JOB_H
#define OCT_APP_PROJECT_FILE_JOB_H

#include "app/editor/editor.h"
#include "app/project/journal/file.h"
#include "app/project/journal/journal.h"

typedef enum oct_file_job_kind {
    OCT_JOB_OPEN,    // `origin` to `loaded`; with no path, an empty scene
    OCT_JOB_RECOVER, // the only orphan to `loaded` and `origin`
    OCT_JOB_SCAN,    // fills in the orphans' summaries
    OCT_JOB_IMPORT,  // `origin` into the editor's scene
    OCT_JOB_SAVE,    // `scene` to `origin`
    OCT_JOB_EXPORT,
} oct_file_job_kind;

// The journal of an editor that has crashed.
typedef struct oct_orphan {
    oct_journal_file file;
    oct_journal_summary summary; // if it cannot be read at all, `damage` says why
} oct_orphan;

typedef OCT_LIST(oct_orphan) oct_orphans;
typedef OCT_LIST(char *) oct_string_list;

// Adds a copy. Past a limit, one last item says that there were more. It fits a warning callback.
void oct_string_list_add(void *user, const char *text);
void oct_string_list_clear(oct_string_list *list);

// While it runs, its owner must not touch its results, which for a recovery include `origin`.
typedef struct oct_file_job {
    oct_file_job_kind kind;
    oct_origin origin;
    oct_open_options options;
    oct_shared_scene *scene; // to write, or for an import to read into
    oct_scene *loaded;
    oct_box bounds; // of what an import brought
    oct_orphans orphans;
    oct_string_list warnings;
    oct_error error;
    oct_task *task;       // NULL for an import, which is the editor's task
    oct_task_state state; // at the last poll
    bool has_started;
    bool is_dropped;           // an import that no one waits for
    struct oct_file_job *next; // in the queue
} oct_file_job;

// NULL if there is no memory.
oct_file_job *oct_file_job_create(oct_file_job_kind kind, const char *path,
                                  const oct_open_options *options);
// If it cannot start, polling reports that it failed.
void oct_file_job_start(oct_file_job *job, oct_editor *editor, oct_wakeup wakeup);
oct_task_state oct_file_job_poll(oct_file_job *job);
// Cancels it, and does not wait. Accepts NULL.
void oct_file_job_drop(oct_file_job *job);

#endif
