// The wording of the project's questions, and what they own while they are open.
#ifndef OCT_APP_PROJECT_QUESTIONS_H
#define OCT_APP_PROJECT_QUESTIONS_H

#include "app/project/file_job.h"
#include "app/project/project.h"
#include "os/path.h"

// Zeroed, none is open.
typedef struct oct_asker {
    oct_question question;
    bool is_open;
    oct_file_job_kind purpose; // of a question about a file
    char path[OCT_MAX_PATH];   // of that file
    oct_recovery_offer offers[OCT_MAX_CLAIMS];
} oct_asker;

void oct_asker_close(oct_asker *asker);

// Each replaces the one that is open.
void oct_ask_failure(oct_asker *asker, oct_file_job_kind purpose, const char *cause);
void oct_ask_save_changes(oct_asker *asker, const oct_origin *origin);
void oct_ask_revert(oct_asker *asker, const oct_origin *origin);
void oct_ask_changed_on_disk(oct_asker *asker, const oct_origin *origin);
// `taken` is the file in the way: the path, or one that is written beside it.
void oct_ask_overwrite(oct_asker *asker, oct_file_job_kind purpose, const char *path,
                       const char *taken, const oct_origin *origin);
void oct_ask_open_or_import(oct_asker *asker, const char *path);
void oct_ask_import_several(oct_asker *asker, size_t count);
void oct_ask_stop_rendering(oct_asker *asker);
void oct_ask_mesh_options(oct_asker *asker, oct_file_job_kind purpose, const char *path,
                          const oct_mesh_options *mesh);
void oct_ask_file(oct_asker *asker, oct_file_job_kind purpose, const oct_origin *origin,
                  oct_settings *settings);
// Borrows the claims.
void oct_ask_recover(oct_asker *asker, const oct_claims *claims);

// So that the next file dialog starts where this one ended.
void oct_remember_choice(oct_settings *settings, oct_file_job_kind purpose, const char *path);

#endif
