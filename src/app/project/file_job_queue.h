// The inside of a project: the jobs that its commands have asked for, and the order they run in.
#ifndef OCT_APP_PROJECT_FILE_JOB_QUEUE_H
#define OCT_APP_PROJECT_FILE_JOB_QUEUE_H

#include "app/project/dirty_state.h"
#include "app/project/questions.h"

// What the user is leaving the scene for. It waits for writes, and for consent to lose changes.
typedef struct oct_departure {
    oct_file_job *job; // an open or a recovery; or NULL
    bool is_quit, is_reload;
    bool is_first;    // the desc's scene, without which the editor does not start
    bool awaits_save; // and so ends if that is cancelled
    bool has_consent; // for the changes up to the next count
    uint64_t change_count;
    bool may_stop_rendering;
} oct_departure;

struct oct_project {
    oct_editor *editor;
    oct_settings *settings;
    oct_waker waker;
    oct_script_options script; // its `mesh` follows the user's last choice
    oct_dirty_state ledger;
    oct_asker asker;

    oct_departure departure;
    oct_file_job *writes, *imports; // lists; only the first write runs
    oct_file_job *survey;           // it lasts while its claims are on offer
    bool wants_survey, must_report_survey;
    bool is_rendering;
    oct_notes arriving; // the paths of a drop that has not ended
    oct_notes dropped;  // those that wait for an answer

    uint64_t scene_serial, import_serial;
    oct_box imported;
    bool is_reloaded, has_quit;
    oct_error start_error, recovery_problem;
    oct_notes warnings;
};

// Adds a job. `mesh` may be NULL. An open or a recovery replaces the departure. If there is no
// memory, it tells the user and gives NULL.
oct_file_job *oct_file_job_queue_add(oct_project *project, oct_file_job_kind kind, const char *path,
                                     const oct_mesh_options *mesh);
// Collects the jobs that have ended, and starts those whose turn has come.
void oct_file_job_queue_advance(oct_project *project);
// The one whose progress to show; or NULL.
const oct_file_job *oct_file_job_queue_running(const oct_project *project);

void oct_file_job_queue_drop_departure(oct_project *project);
void oct_file_job_queue_drop_survey(oct_project *project);
// Stops the running job, and what waits for it.
void oct_file_job_queue_cancel(oct_project *project);
// Waits for the writes, and drops the rest.
void oct_file_job_queue_end(oct_project *project);

#endif
