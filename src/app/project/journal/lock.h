// Takes over the lock on a file from a process that has ended.
#ifndef OCT_APP_PROJECT_JOURNAL_LOCK_H
#define OCT_APP_PROJECT_JOURNAL_LOCK_H

#include <stdbool.h>

// Takes the file's exclusive flock. False at once if a living process has it. A killed one keeps it
// until its memory has been freed, which may take seconds, so that is waited for.
bool oct_lock_if_abandoned(int descriptor);

#endif
