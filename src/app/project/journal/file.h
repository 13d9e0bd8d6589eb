// The journal files in the recovery folder. An editor keeps its own locked, so one that can be
// locked is an orphan: its editor has crashed.
#ifndef OCT_APP_PROJECT_JOURNAL_FILE_H
#define OCT_APP_PROJECT_JOURNAL_FILE_H

#include "base/context.h"
#include "base/list.h"
#include "os/path.h"

enum { OCT_MAX_ORPHANS = 32 };

// Zeroed, it is closed.
typedef struct oct_journal_file {
    char path[OCT_MAX_PATH];
    oct_handle handle; // for appending
} oct_journal_file;

static inline bool oct_journal_file_is_open(const oct_journal_file *file) {
    return file->path[0];
}

// Creates an empty temporary file, which no editor offers for recovery. Errors name the path.
bool oct_journal_file_create(oct_journal_file *temporary, oct_error *error);
// Makes a temporary file a journal. It atomically replaces `old`, if that is open, and closes it.
bool oct_journal_file_publish(oct_journal_file *temporary, oct_journal_file *old, oct_error *error);
// False if someone has deleted it.
bool oct_journal_file_is_in_place(const oct_journal_file *file);
// Both accept a closed file.
void oct_journal_file_close(oct_journal_file *file);
void oct_journal_file_remove(oct_journal_file *file);

typedef OCT_LIST(oct_journal_file) oct_journal_files;

// Locks the orphans, the latest first, and removes abandoned temporary files. Returns their count.
// `locked`, unless it is NULL, gets the journals that other editors hold, open.
int oct_journal_lock_orphans(oct_journal_file orphans[OCT_MAX_ORPHANS], oct_journal_files *locked);
// A killed editor keeps its lock until its memory is freed. This task function retries the locks of
// an oct_journal_files for ten seconds, and succeeds as soon as one is an orphan.
bool oct_journal_await_orphan(void *locked, const oct_context *context, oct_error *error);

#endif
