// The project's private state, and its queue of file jobs.
#ifndef OCT_APP_PROJECT_FILE_JOB_QUEUE_H
#define OCT_APP_PROJECT_FILE_JOB_QUEUE_H

#include "app/project/dirty_state.h"
#include "app/project/questions.h"

// A request to close the scene, in order to open another, recover or quit. It waits for writes, and
// for consent to lose changes.
typedef struct oct_close_request {
    oct_file_job *job; // an open or a recovery; or NULL
    bool is_quit, is_reload;
    bool is_first;    // the scene named at startup: if it fails, the editor quits
    bool awaits_save; // it is dropped if that save fails or is cancelled
    bool has_consent; // to lose the changes up to `change_count`
    uint64_t change_count;
    bool may_stop_rendering;
} oct_close_request;

struct oct_project {
    oct_editor *editor;
    oct_settings *settings;
    oct_wakeup wakeup;
    oct_open_options script; // its `mesh` follows the user's last choice
    oct_dirty_state dirty;
    oct_prompt prompt;

    oct_close_request closing;
    oct_file_job *writes, *imports; // lists; only the first write runs
    oct_file_job *scan;             // kept while its orphans are on offer
    oct_journal_files locked;       // by other editors, at the last scan
    oct_task *lock_retry;           // waits for one of those to end
    bool wants_scan, must_report_scan;
    bool is_rendering;
    oct_string_list arriving; // the paths of a drop that has not ended
    oct_string_list dropped;  // dropped paths that wait for an answer

    uint64_t scene_serial, import_serial;
    oct_box imported;
    bool is_reloaded, has_quit;
    oct_error start_error, recovery_problem;
    oct_string_list warnings;
};

// Adds a job. `mesh` may be NULL. An open or a recovery replaces the close request. Without memory
// it tells the user and returns NULL.
oct_file_job *oct_file_job_queue_add(oct_project *project, oct_file_job_kind kind, const char *path,
                                     const oct_mesh_options *mesh);
// The job whose progress to show; or NULL.
oct_file_job *oct_file_job_queue_running(const oct_project *project);

void oct_file_job_queue_drop_close(oct_project *project);
void oct_file_job_queue_drop_scan(oct_project *project);
// Waits for the writes, and drops the rest.
void oct_file_job_queue_end(oct_project *project);

#endif
